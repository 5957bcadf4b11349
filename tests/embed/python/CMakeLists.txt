if(NOT TARGET lcdsim_python)
  lcdsim_skipped_tests(python "the Python package is not built")
  return()
endif()

set(venv "${PROJECT_BINARY_DIR}/python-venv")
add_test(NAME python.venv COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/venv.sh" "${LCDSIM_PYTHON}" "${venv}")
set_tests_properties(python.venv PROPERTIES FIXTURES_SETUP python)

set(environment "PYTHONPATH=${PROJECT_BINARY_DIR}/python"
                "PYTHONPYCACHEPREFIX=${PROJECT_BINARY_DIR}/python-cache"
                "LCDSIM_CACHE=${PROJECT_BINARY_DIR}/test-cache")
foreach(name model program icarus ghdl verilator vunit fusesoc)
  add_test(NAME python.${name} COMMAND "${venv}/bin/python" -m pytest -q -rs -p no:cacheprovider
           "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
  set_tests_properties(python.${name} PROPERTIES FIXTURES_REQUIRED python LABELS end-to-end
    ENVIRONMENT "${environment}" SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in ")
endforeach()
