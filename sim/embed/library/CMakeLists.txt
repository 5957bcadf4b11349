# liblcdsim.so. It exports only what this folder defines; callers get the model as a static library.
add_library(lcdsim_library SHARED lcd.cpp lcd_c.cpp open_models.cpp vhpi_direct.cpp)
target_include_directories(lcdsim_library PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:include>")
target_link_libraries(lcdsim_library PUBLIC lcdsim_model PRIVATE lcdsim_output)
target_link_options(lcdsim_library PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
set_target_properties(lcdsim_library PROPERTIES
  OUTPUT_NAME lcdsim
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  VISIBILITY_INLINES_HIDDEN ON
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
lcdsim_target_defaults(lcdsim_library)
