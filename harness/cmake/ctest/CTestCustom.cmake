# ctest hides what a passing entry prints, and the verdict must be seen.
set(CTEST_CUSTOM_POST_TEST "cmake -DSTEP=show -P \"${CMAKE_CURRENT_LIST_DIR}/steps.cmake\"")
