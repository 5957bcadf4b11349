cmake_minimum_required(VERSION 3.21)
project(lcdsim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Co-simulation testbench and waveform checker for HD44780-class LCD modules")

option(LCDSIM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LCDSIM_WERROR "Treat compiler warnings as errors" OFF)
option(LCDSIM_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(LCDSIM_FUZZ "Build the libFuzzer targets; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Targets.cmake)
if(LCDSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
endif()

add_subdirectory(cpp_model)
add_subdirectory(rtl)
add_subdirectory(sim)
include(cmake/Package.cmake)

if(LCDSIM_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(LCDSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
