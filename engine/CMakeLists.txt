find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_path(NANOFLANN nanoflann.hpp REQUIRED)
find_package(ZLIB REQUIRED)
# Debian's package file for OpenIGTLink would set global compiler flags.
find_path(IGTL_HEADERS igtlMessageBase.h PATH_SUFFIXES openigtlink REQUIRED)
find_library(IGTL OpenIGTLink REQUIRED)
find_package(ITK 5 REQUIRED COMPONENTS ITKDistanceMap ITKIOImageBase ITKIOMeta ITKIONRRD)
find_path(GDCM_HEADERS gdcmPixmapReader.h PATH_SUFFIXES gdcm-3.0 REQUIRED)
find_package(VTK 9 REQUIRED COMPONENTS CommonCore CommonDataModel FiltersCore IOLegacy IOXML)
pkg_check_modules(archive REQUIRED IMPORTED_TARGET libarchive)
pkg_check_modules(deflate REQUIRED IMPORTED_TARGET libdeflate)
pkg_check_modules(assimp REQUIRED IMPORTED_TARGET assimp)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(ablate_engine STATIC ${sources})
set_property(SOURCE base/version.cpp PROPERTY COMPILE_DEFINITIONS
                                              ABLATE_VERSION="${PROJECT_VERSION}")
# These loop over whole fields, which -O2 does not vectorise.
set_property(SOURCE anatomy/smooth_mask.cpp coupling/solvers.cpp fields/gas.cpp
                    energy/microwave/band_matrix.cpp
                    physics/heat_solver.cpp PROPERTY COMPILE_OPTIONS -O3)
target_include_directories(ablate_engine PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(ablate_engine SYSTEM PRIVATE ${ITK_INCLUDE_DIRS} ${GDCM_HEADERS} ${IGTL_HEADERS})
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang) # For the fuzzers: Debian's ITK expects g++.
  target_compile_definitions(ablate_engine PRIVATE ITK_COMPILER_DETECTION_H ITK_NOEXCEPT=noexcept)
endif()
target_link_libraries(
  ablate_engine
  PUBLIC fmt::fmt glm::glm
  PRIVATE nlohmann_json::nlohmann_json TBB::tbb PkgConfig::highway PkgConfig::toml ${ITK_LIBRARIES}
          VTK::CommonCore VTK::CommonDataModel VTK::FiltersCore VTK::IOLegacy VTK::IOXML
          PkgConfig::assimp PkgConfig::nlopt ZLIB::ZLIB PkgConfig::archive PkgConfig::deflate
          dcmdata oflog ofstd gdcmMSFF gdcmDSED gdcmCommon Eigen3::Eigen ${IGTL})

file(GLOB_RECURSE assets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/*.toml
     ${PROJECT_SOURCE_DIR}/assets/*.svg)
embed_files(ablate_engine embedded_assets ${PROJECT_SOURCE_DIR}/assets ${assets})
target_precompile_headers(ablate_engine PRIVATE ${common_headers})
