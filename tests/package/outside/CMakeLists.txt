# A user's project, which gets lcdsim from LCDSIM_URL or else from an installation.
# The test puts the examples' files beside it.
cmake_minimum_required(VERSION 3.21)
project(outside C CXX)

if(LCDSIM_URL)
  include(FetchContent)
  FetchContent_Declare(lcdsim GIT_REPOSITORY "${LCDSIM_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(lcdsim)
else()
  find_package(lcdsim REQUIRED)
endif()

enable_testing()
lcdsim_add_scenarios(examples/ctest)
lcdsim_add_scenarios(examples/ctest/hello.toml PREFIX faulty. FLAGS --expect-row "2=Not there")
set_tests_properties(faulty.hello PROPERTIES PASS_REGULAR_EXPRESSION "not \"Not there\"")

add_executable(user user.cpp)
target_link_libraries(user PRIVATE lcdsim::lcdsim)
add_test(NAME user COMMAND user "${lcdsim_HDL_DIR}/lcdsim_lcd.sv")
