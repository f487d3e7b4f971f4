# ctest hides what a passing entry prints, and the verdict must be seen.
set(here "${CMAKE_CURRENT_LIST_DIR}")
include("${here}/programs.cmake")
set(CTEST_CUSTOM_POST_TEST "\"${cmake}\" -DSTEP=show -P \"${here}/steps.cmake\"")
