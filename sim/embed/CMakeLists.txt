add_subdirectory(library)
lcdsim_data(hdl dpi/lcdsim_lcd.sv vhdl/lcdsim_lcd.vhd)

include("${PROJECT_SOURCE_DIR}/cmake/lcdsimSystemC.cmake")
lcdsim_add_systemc_target(lcdsim_library "${CMAKE_CURRENT_SOURCE_DIR}/systemc/include")
if(NOT TARGET lcdsim::systemc)
  message(STATUS "lcdsim: no SystemC (libsystemc-dev), so lcdsim::systemc and its tests are left out")
endif()

# Outside a wheel, only the tests need it. Python could not load a sanitized library.
if(SKBUILD OR (LCDSIM_TESTS AND NOT LCDSIM_SANITIZE))
  add_subdirectory(python)
endif()
