find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Qt5 5.15 REQUIRED COMPONENTS Test)
pkg_check_modules(sdl REQUIRED IMPORTED_TARGET sdl2)
find_library(RAPIDCHECK rapidcheck REQUIRED)

add_library(ablate_test_files STATIC support/files.cpp)
target_link_libraries(ablate_test_files PUBLIC ablate_engine)
target_compile_definitions(ablate_test_files PRIVATE ABLATE_SOURCE="${PROJECT_SOURCE_DIR}"
                                                     ABLATE_PROGRAM="${PROJECT_BINARY_DIR}/ablate")

add_library(faulty_gpu MODULE faulty_gpu/layer.cpp)
configure_file(faulty_gpu/layer.json faulty_gpu.json COPYONLY)

add_subdirectory(fuzz)

set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
add_custom_command(OUTPUT ${locales}/de_DE.UTF-8/LC_NUMERIC
                   COMMAND localedef -i de_DE -f UTF-8 ${locales}/de_DE.UTF-8)
add_custom_target(comma_locale DEPENDS ${locales}/de_DE.UTF-8/LC_NUMERIC)
set_property(SOURCE support/main.cpp PROPERTY COMPILE_DEFINITIONS ABLATE_LOCALES="${locales}")

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp engine/*.cpp gpu/*.cpp app/*.cpp)
list(FILTER sources EXCLUDE REGEX "/support/files\\.cpp$")
add_executable(ablate_tests ${sources})
add_dependencies(ablate_tests ablate faulty_gpu comma_locale)
target_link_libraries(
  ablate_tests PRIVATE ablate_app ablate_proofs ablate_test_files ablate_fuzz_entry GTest::gmock
                       nlohmann_json::nlohmann_json Qt5::Test ${RAPIDCHECK} dcmseg dcmiod PkgConfig::sdl)
target_compile_options(ablate_tests PRIVATE -O1)
target_precompile_headers(ablate_tests PRIVATE ${common_headers} <gmock/gmock.h>)

# Debian ships OpenIGTLink's examples as source. The tests of the link talk to two of them.
foreach(example Tracker/TrackerServer Receiver/ReceiveClient)
  set(example_source /usr/share/doc/openigtlink-examples/examples/${example}.cxx)
  cmake_path(GET example FILENAME program)
  if(EXISTS ${example_source})
    add_custom_command(OUTPUT ${program} COMMAND ${CMAKE_CXX_COMPILER} -w -I${IGTL_HEADERS}
                                                 ${example_source} ${IGTL} -o ${program})
    add_custom_target(example_${program} DEPENDS ${program})
    add_dependencies(ablate_tests example_${program})
  endif()
endforeach()

add_library(keep_libraries OBJECT sanitizers/keep_libraries.cpp)
set(slowness 1) # Stretches how long tests wait before they give up.
if(ABLATE_SANITIZE)
  set(slowness 10)
  target_link_libraries(ablate PRIVATE keep_libraries)
  target_link_libraries(ablate_tests PRIVATE keep_libraries)
endif()
set_property(SOURCE support/timeout.cpp PROPERTY COMPILE_DEFINITIONS ABLATE_SLOWNESS=${slowness})

# A suite whose name begins with Long runs only under ./dev test --long, and one with Sweep only
# under --sweeps. Tests of the window need the display's focus, so they take turns. They start first,
# and the others run beside them.
include(GoogleTest)
set(discovery NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
math(EXPR limit_s "600 * ${slowness}")
set(of_window RESOURCE_LOCK display COST 1000)
set(long LABELS long TIMEOUT 3600)
function(add_tests filter)
  gtest_discover_tests(ablate_tests TEST_FILTER ${filter} ${discovery} PROPERTIES ${ARGN})
endfunction()
add_tests(-Long*:Sweep*:Window*:ManualPictures.* TIMEOUT ${limit_s})
add_tests(Window* ${of_window})
add_tests(Long*-LongWindow* ${long} COST 500)
add_tests(LongWindow* ${long} ${of_window})
add_tests(Sweep* LABELS sweep TIMEOUT 14400)

# The tests of readers and writers run a second time where a decimal comma is the custom.
set(of_files "ImageImport.*:SurfaceImport.*:LesionExport.*:MeshFile.*:ProbeFile.*:ScenarioFile.*:Draft.*"
             ":DicomImport.Fills*:DicomImport.Reads*:SegExport.*:TissueGuessing.Reads*"
             ":TraceFile.*:Replay.*:FirstFormat.*:Export.Writes*:CommandLine.Run*")
list(JOIN of_files "" of_files)
gtest_discover_tests(ablate_tests TEST_FILTER "${of_files}" TEST_PREFIX DecimalComma.
                     EXTRA_ARGS --decimal-comma ${discovery} PROPERTIES TIMEOUT ${limit_s})
