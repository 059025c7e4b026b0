# `cmake --install`, and the Debian package. Assets are inside the program, so any prefix will do.

include(GNUInstallDirs)
set(from ${PROJECT_SOURCE_DIR}/packaging)
set(made ${PROJECT_BINARY_DIR}/packaging)
set(share ${CMAKE_INSTALL_DATADIR})

# Debian wants these two compressed, and without a time in the archive.
file(MAKE_DIRECTORY ${made})
foreach(name ablate.1 changelog)
  configure_file(${from}/${name} ${made}/${name} @ONLY)
  execute_process(COMMAND gzip -9nc ${made}/${name} OUTPUT_FILE ${made}/${name}.gz
                  COMMAND_ERROR_IS_FATAL ANY)
endforeach()

set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ
                                                GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
install(TARGETS ablate)
install(FILES ${from}/ablate.desktop DESTINATION ${share}/applications)
install(FILES ${from}/ablate.xml DESTINATION ${share}/mime/packages)
install(FILES assets/icon.svg DESTINATION ${share}/icons/hicolor/scalable/apps RENAME ablate.svg)
install(FILES ${from}/ablate.bash DESTINATION ${share}/bash-completion/completions RENAME ablate)
install(FILES ${made}/ablate.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${from}/copyright ${made}/changelog.gz TYPE DOC)
# The window shows the manual, so it is not among the docs, which a system may leave out.
install(FILES README.md DESTINATION ${share}/ablate/manual)
install(DIRECTORY docs assets DESTINATION ${share}/ablate/manual)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Ablate project <maintainers@ablate.example.org>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "simulator for training the ablation of liver tumours")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Trainees place a radiofrequency needle under ultrasound or CT, burn, and get
a debrief. Current, heat and deformation are solved by finite elements.
Instructors write exercises, replay them, and export video and reports.

It is for training, and is no medical device.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded or started at run time, which the linker does not know of.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libvulkan1, mesa-vulkan-drivers | vulkan-icd, libqt5svg5, libqt5multimedia5-plugins, qtwayland5, fonts-inter, ffmpeg"
)
include(CPack)
