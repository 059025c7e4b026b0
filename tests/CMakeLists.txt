find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Qt5 5.15 REQUIRED COMPONENTS Test)
find_library(RAPIDCHECK rapidcheck REQUIRED)

sources_in(sources support engine gpu app)
add_executable(ablate_tests ${sources})
add_dependencies(ablate_tests ablate)
target_link_libraries(ablate_tests PRIVATE ablate_app ablate_proofs GTest::gmock nlohmann_json::nlohmann_json
                                           Qt5::Test ${RAPIDCHECK})
target_compile_options(ablate_tests PRIVATE -O1)
set_property(
  SOURCE support/files.cpp PROPERTY COMPILE_DEFINITIONS ABLATE_SOURCE="${PROJECT_SOURCE_DIR}"
                                    ABLATE_PROGRAM="${PROJECT_BINARY_DIR}/ablate")

# A suite whose name begins with Long runs only under ./dev test --long.
include(GoogleTest)
set(discovery NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
gtest_discover_tests(ablate_tests TEST_FILTER -Long*:Window* ${discovery} PROPERTIES TIMEOUT 600)
gtest_discover_tests(ablate_tests TEST_FILTER Window* ${discovery} PROPERTIES RESOURCE_LOCK display)
gtest_discover_tests(ablate_tests TEST_FILTER Long* ${discovery} PROPERTIES LABELS long TIMEOUT 3600)
