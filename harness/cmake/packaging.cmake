# `cmake --install` and `cpack`. The layout is fixed, since the program finds the rest from bin/.

install(TARGETS lightcts RUNTIME DESTINATION bin)
if(WIN32)
  # vcpkg copies every DLL beside the program, also those that CMake does not know as DLLs.
  install(DIRECTORY $<TARGET_FILE_DIR:lightcts>/ DESTINATION bin FILES_MATCHING PATTERN *.dll)
  install(FILES $<TARGET_RUNTIME_DLLS:lightcts> DESTINATION bin)
else()
  install(TARGETS osmesa LIBRARY DESTINATION lib/lightcts)
endif()
install(FILES harness/plugins/lightcts_platform.h DESTINATION include)
install(DIRECTORY ${shipped_baselines} DESTINATION share/lightcts)
install(DIRECTORY ${build_share}/ctest DESTINATION share/lightcts FILES_MATCHING PATTERN *.cmake
        PATTERN Testing EXCLUDE PATTERN lightcts-out EXCLUDE)
install(FILES README.md DESTINATION share/doc/lightcts)
install(DIRECTORY docs DESTINATION share/doc/lightcts)
install(FILES results/results.schema.json DESTINATION share/doc/lightcts/results)

if(WIN32)
  set(CPACK_GENERATOR ZIP)
elseif(EXISTS /etc/debian_version)
  set(CPACK_GENERATOR TGZ DEB)
else()
  set(CPACK_GENERATOR TGZ)
endif()
set(CPACK_PACKAGE_CONTACT "The lightcts project")
set(CPACK_PACKAGE_VENDOR "The lightcts project")
set(CPACK_PACKAGE_DESCRIPTION "Tests a driver's lighting against the specification, and reports.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
# These two are loaded at run time, so the linker's list lacks them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libgl1")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, libosmesa6")
if(CMAKE_CROSSCOMPILING AND CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
  # dpkg knows only the libraries of the machine that builds.
  set(CPACK_SYSTEM_NAME Linux-arm64)
  set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE arm64)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libc6, libstdc++6, libglfw3, libuv1, "
         "libfmt${fmt_VERSION_MAJOR}, libpugixml1v5, libdeflate0")
else()
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
include(CPack)
