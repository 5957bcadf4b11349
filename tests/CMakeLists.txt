find_package(Catch2 2 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(ZLIB REQUIRED)

add_subdirectory(harness)

# lcdsim_tests(NAME [END_TO_END] SOURCES file... [USES library...]): the Catch2 tests of one folder.
# END_TO_END tests start the program and its simulators; the others also run under the sanitizers.
add_custom_target(unit_tests)
function(lcdsim_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "END_TO_END" "" "SOURCES;USES")
  add_executable(${name}_tests ${arg_SOURCES})
  target_link_libraries(${name}_tests PRIVATE lcdsim_test_harness ${arg_USES})
  # Optimising Catch2's macros takes longer than running them.
  target_compile_options(${name}_tests PRIVATE -O0)
  lcdsim_target_defaults(${name}_tests)
  add_test(NAME ${name} COMMAND ${name}_tests)
  if(arg_END_TO_END)
    add_dependencies(${name}_tests lcdsim)
    set_tests_properties(${name} PROPERTIES LABELS end-to-end)
  else()
    add_dependencies(unit_tests ${name}_tests)
    set_tests_properties(${name} PROPERTIES LABELS unit)
  endif()
  # Tests of the public samples stand apart, so that CTest can show them as skipped.
  foreach(source IN LISTS arg_SOURCES)
    if(source MATCHES "samples_test")
      add_test(NAME ${name}.samples COMMAND ${name}_tests [samples])
      set_tests_properties(${name}.samples PROPERTIES SKIP_RETURN_CODE 77 LABELS samples)
      break()
    endif()
  endforeach()
endfunction()

add_subdirectory(cpp_model)
add_subdirectory(diagnosis)
