find_package(CLI11 REQUIRED)
find_package(Vulkan REQUIRED)
find_package(Qt5 5.15 REQUIRED COMPONENTS Multimedia Widgets)
# Qwt's pkg-config file would ask for Qt modules that are not used.
find_path(QWT_INCLUDE qwt_plot.h PATH_SUFFIXES qwt REQUIRED)
find_library(QWT qwt-qt5 REQUIRED)
pkg_check_modules(sdl REQUIRED IMPORTED_TARGET sdl2)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(ablate_app STATIC ${sources})
target_link_libraries(
  ablate_app
  PUBLIC ablate_gpu Qt5::Widgets
  PRIVATE CLI11::CLI11 Qt5::Multimedia ${QWT} Vulkan::Headers PkgConfig::sdl)
target_include_directories(ablate_app SYSTEM PRIVATE ${QWT_INCLUDE})
target_compile_definitions(ablate_app PUBLIC QT_NO_KEYWORDS)
target_precompile_headers(ablate_app PRIVATE ${common_headers} <QAction> <QBoxLayout> <QComboBox>
                          <QLabel> <QMenu> <QPainter> <QSpinBox> <QToolBar> <QWidget>)
# Qwt 6.1's headers are not valid C++20.
set_source_files_properties(widgets/strip_chart.cpp PROPERTIES COMPILE_OPTIONS -std=c++17
                                                               SKIP_PRECOMPILE_HEADERS ON)

add_executable(ablate main.cpp)
target_link_libraries(ablate PRIVATE ablate_app)

# The program looks for its manual beside itself.
set(manual ${PROJECT_BINARY_DIR}/share/ablate/manual)
file(MAKE_DIRECTORY ${manual})
foreach(name README.md docs assets)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${manual}/${name} SYMBOLIC)
endforeach()
