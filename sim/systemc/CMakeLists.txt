include("${PROJECT_SOURCE_DIR}/cmake/lcdsimSystemC.cmake")
lcdsim_add_systemc_target(lcdsim_library "${CMAKE_CURRENT_SOURCE_DIR}/include")
if(NOT TARGET lcdsim::systemc)
  message(STATUS "lcdsim: no SystemC (libsystemc-dev), so lcdsim::systemc and its tests are left out")
endif()

# `lcdsim run --kernel systemc`. The driver is compiled when it is needed, with each design.
lcdsim_component(systemc_kernel SOURCES systemc_kernel.cpp USES lcdsim_verilator)
lcdsim_embed(lcdsim_systemc_kernel systemc_runtime_files runtime/systemc_driver.cpp)
