find_package(Python3 3.11 QUIET COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT TARGET lcdsim_manual OR NOT LCDSIM_VERILATOR_VERSION)
  lcdsim_skipped_tests(manual "it needs a top-level build, Python 3.11 and Verilator")
  return()
endif()

add_test(NAME manual.generated
  COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/generate.py" "${PROJECT_BINARY_DIR}" --check)
set_tests_properties(manual.generated PROPERTIES LABELS end-to-end)
