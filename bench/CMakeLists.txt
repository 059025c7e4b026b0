find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

sources_in(sources .)
add_executable(ablate_bench ${sources})
target_link_libraries(ablate_bench PRIVATE ablate_app CLI11::CLI11 nlohmann_json::nlohmann_json)

# The tests assert what this measures.
sources_in(sources proofs)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ablate_proofs STATIC ${sources})
target_link_libraries(ablate_proofs PUBLIC ablate_engine)
add_executable(ablate_verify proofs/main.cpp)
target_link_libraries(ablate_verify PRIVATE ablate_proofs ablate_app CLI11::CLI11
                                            nlohmann_json::nlohmann_json)
