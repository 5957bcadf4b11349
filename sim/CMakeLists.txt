find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
include("${PROJECT_SOURCE_DIR}/cmake/Fstapi.cmake")

# Each folder may use only those above it.
add_subdirectory(support)
add_subdirectory(profile)
add_subdirectory(pins)
add_subdirectory(judge)
add_subdirectory(report)
add_subdirectory(cli)
