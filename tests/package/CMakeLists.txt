if(NOT PROJECT_IS_TOP_LEVEL OR LCDSIM_SANITIZE)
  lcdsim_skipped_tests(package "only a plain top-level build can be installed")
  return()
endif()

lcdsim_tests(package END_TO_END
  SOURCES installation.cpp install_test.cpp manual_test.cpp outside_test.cpp
  USES lcdsim_fstapi
  APART examples fetch-content hidden vhdl)
target_compile_definitions(package_tests PRIVATE
  LCDSIM_CMAKE="${CMAKE_COMMAND}" LCDSIM_CTEST="${CMAKE_CTEST_COMMAND}")
add_dependencies(package_tests lcdsim_installable)

# These two compile a good deal. Leave them out with: ctest -LE slow
set_tests_properties(package.examples package.fetch-content PROPERTIES LABELS "end-to-end;slow")
set_tests_properties(package.fetch-content PROPERTIES COST 100)
