# `ctest -L conformance`, in the build tree and in an installed one. The entries are listed when
# ctest starts, so the build needs no context and the installed folder names no absolute path.

set(ctest_scripts ${CMAKE_CURRENT_LIST_DIR}/ctest)
if(LIGHTCTS_CTEST_BASELINE)
  set(ctest_baseline auto)
else()
  set(ctest_baseline none)
endif()

# The build tree is laid out as an installed one, so the program finds its baselines in one way.
set(build_share ${PROJECT_BINARY_DIR}/share/lightcts)
set(shipped_baselines ${PROJECT_SOURCE_DIR}/results/baselines)
file(MAKE_DIRECTORY ${build_share})
if(CMAKE_HOST_WIN32)
  file(COPY ${shipped_baselines} DESTINATION ${build_share})
else()
  file(CREATE_LINK ${shipped_baselines} ${build_share}/baselines SYMBOLIC)
endif()

foreach(script CTestTestfile.cmake programs.cmake)
  configure_file(${ctest_scripts}/${script}.in ${build_share}/ctest/${script} @ONLY)
endforeach()
foreach(script CTestCustom.cmake steps.cmake)
  configure_file(${ctest_scripts}/${script} ${build_share}/ctest/${script} COPYONLY)
endforeach()

if(NOT CMAKE_CROSSCOMPILING)
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES
               ${build_share}/ctest/CTestTestfile.cmake)
  file(WRITE ${PROJECT_BINARY_DIR}/CTestCustom.cmake
       "include([[${build_share}/ctest/CTestCustom.cmake]])\n")
endif()
