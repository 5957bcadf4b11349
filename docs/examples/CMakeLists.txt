# One example for each way of embedding, as an outside project would write it:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=/where/lcdsim/is/installed
#   cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.21)
project(lcdsim_examples C CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(lcdsim 0.1 REQUIRED)
find_package(verilator REQUIRED)
find_package(Catch2 REQUIRED)
find_program(GHDL ghdl)
enable_testing()

lcdsim_add_scenarios(ctest)

add_executable(cpp cpp/hello_test.cpp)
verilate(cpp SOURCES hello.sv)
target_link_libraries(cpp PRIVATE lcdsim::lcdsim Catch2::Catch2WithMain)
add_test(NAME cpp COMMAND cpp)

add_executable(c c/main.c)
target_link_libraries(c PRIVATE lcdsim::lcdsim)
add_test(NAME c COMMAND c)

add_executable(systemverilog)
verilate(systemverilog PREFIX Vtestbench TOP_MODULE testbench
  SOURCES "${lcdsim_HDL_DIR}/lcdsim_lcd.sv" systemverilog/testbench.sv hello.sv
  VERILATOR_ARGS --timing --main --timescale 1ns/1ps)
target_link_libraries(systemverilog PRIVATE lcdsim::lcdsim)
add_test(NAME systemverilog COMMAND systemverilog)

if(TARGET lcdsim::systemc)
  add_executable(systemc_example systemc/main.cpp)
  verilate(systemc_example SYSTEMC SOURCES hello.sv)
  target_link_libraries(systemc_example PRIVATE lcdsim::systemc)
  add_test(NAME systemc COMMAND systemc_example)
endif()

if(GHDL)
  set(library "$<TARGET_FILE_DIR:lcdsim::lcdsim>")
  set(vhdl "${lcdsim_HDL_DIR}/lcdsim_lcd.vhd" "${PROJECT_SOURCE_DIR}/vhdl/hello.vhd"
           "${PROJECT_SOURCE_DIR}/vhdl/testbench.vhd")
  execute_process(COMMAND "${GHDL}" --version OUTPUT_VARIABLE ghdl_version)
  if(ghdl_version MATCHES "mcode|JIT")
    add_test(NAME vhdl COMMAND "${GHDL}" -c ${vhdl} -r testbench --stop-time=70ms)
  else()
    # The LLVM back end makes a program.
    add_custom_target(vhdl ALL VERBATIM
      COMMAND "${GHDL}" -c "-Wl,-L${library}" -Wl,-llcdsim ${vhdl} -e testbench)
    add_test(NAME vhdl COMMAND ./testbench --stop-time=70ms)
  endif()
  set_tests_properties(vhdl PROPERTIES ENVIRONMENT "LD_LIBRARY_PATH=${library}")
endif()
