# Included in the copy that tree.py builds. A mutant then costs one small compilation and a link.
function(lcdsim_prepare_mutated_files)
  list(TRANSFORM LCDSIM_MUTATED_FILES PREPEND "${PROJECT_SOURCE_DIR}/")
  set_source_files_properties(${LCDSIM_MUTATED_FILES} TARGET_DIRECTORY ${LCDSIM_MUTATED_TARGETS}
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -w)
  foreach(target IN LISTS LCDSIM_MUTATED_TARGETS)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <bitset> <chrono> <cmath> <deque>
      <filesystem> <functional> <map> <memory> <optional> <set> <string> <variant> <vector>)
  endforeach()
endfunction()
cmake_language(DEFER CALL lcdsim_prepare_mutated_files)
