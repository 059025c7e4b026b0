find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ablate_bench ${sources})
target_link_libraries(ablate_bench PRIVATE ablate_app CLI11::CLI11 nlohmann_json::nlohmann_json)

# The tests assert what this measures.
file(GLOB sources CONFIGURE_DEPENDS proofs/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ablate_proofs STATIC ${sources})
target_link_libraries(ablate_proofs PUBLIC ablate_engine)
add_executable(ablate_verify proofs/main.cpp)
target_link_libraries(ablate_verify PRIVATE ablate_proofs ablate_app CLI11::CLI11
                                            nlohmann_json::nlohmann_json)
