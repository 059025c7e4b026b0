find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

sources_in(sources .)
add_executable(ablate_bench ${sources})
target_link_libraries(ablate_bench PRIVATE ablate_app CLI11::CLI11 nlohmann_json::nlohmann_json)
