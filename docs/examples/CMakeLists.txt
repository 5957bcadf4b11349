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
  add_test(NAME vhdl
    COMMAND "${CMAKE_COMMAND}" -E env "LD_LIBRARY_PATH=$<TARGET_FILE_DIR:lcdsim::lcdsim>"
            "${GHDL}" -c "${lcdsim_HDL_DIR}/lcdsim_lcd.vhd" "${PROJECT_SOURCE_DIR}/vhdl/hello.vhd"
            "${PROJECT_SOURCE_DIR}/vhdl/testbench.vhd" -r testbench --stop-time=70ms)
endif()
