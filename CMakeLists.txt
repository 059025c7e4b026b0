cmake_minimum_required(VERSION 3.25)
project(ablate VERSION 0.2.0 LANGUAGES C CXX) # ITK's and VTK's package files need C.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON) # Debian's Qt asks for it.
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE -O2) # Assertions stay on.

include(cmake/Tools.cmake)

# Each target links only those before it, so includes point one way.
add_subdirectory(engine)
add_subdirectory(gpu)
add_subdirectory(app)
include(cmake/Package.cmake)

option(ABLATE_TOOLS "Also build the tests and benchmarks" OFF)
if(ABLATE_TOOLS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
