# Checks of the source tree itself.
add_test(NAME tree.includes
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/includes.sh" WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
add_test(NAME tree.includes.planted COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/includes_test.sh")

# The scenarios/ tests run these files. That they are still the released ones makes those tests a
# promise to users with stored scenarios. So put a new case in a new file, and never edit the list.
add_test(NAME tree.released
  COMMAND sha256sum --check --strict --quiet "${CMAKE_CURRENT_SOURCE_DIR}/released-0.1.0.sha256"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
