# What the project's targets have in common.

function(lightcts_configure target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  if(WIN32)
    target_compile_definitions(${target} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN
                               _CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
  endif()
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /wd5030 /utf-8 /bigobj
                           $<$<BOOL:${LIGHTCTS_WERROR}>:/WX>)
  else()
    # Designated initialisers leave fields at their defaults on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                           $<$<BOOL:${LIGHTCTS_WERROR}>:-Werror>)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
      # GCC 12 sees overlaps and overflows in `"text" + std::string` (its bug 105329).
      target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow)
    endif()
    # Messages name a case's file from the repository's root, wherever that was.
    target_compile_options(${target} PRIVATE -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
  endif()
endfunction()

# Parsing these is a third of a unit's time. A build file by file does without, so that it shows a
# missing include.
function(lightcts_precompile_headers target)
  if(NOT CMAKE_UNITY_BUILD OR NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU" OR WIN32
     OR CMAKE_DISABLE_PRECOMPILE_HEADERS)
    return()
  endif()
  if(NOT TARGET common_headers)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/common_headers.cpp CONTENT "")
    add_library(common_headers OBJECT ${PROJECT_BINARY_DIR}/common_headers.cpp)
    lightcts_configure(common_headers)
    target_link_libraries(common_headers PRIVATE fmt::fmt)
    target_precompile_headers(common_headers PRIVATE <algorithm> <array> <chrono> <cmath> <deque>
      <filesystem> <fstream> <functional> <map> <memory> <numeric> <optional> <set> <span> <sstream>
      <string> <unordered_map> <unordered_set> <vector> <fmt/format.h> <fmt/ranges.h>)
  endif()
  target_link_libraries(${target} PRIVATE fmt::fmt)
  target_precompile_headers(${target} REUSE_FROM common_headers)
endfunction()

# For code that hardly runs, or that waits for the driver, optimising costs more than it saves.
function(lightcts_compile_quickly target)
  target_compile_options(${target} PRIVATE
    $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 24)
endfunction()

# In a unity build, gives each of the target's folders a unit of its own, so that what one folder
# includes, windows.h above all, stays out of the others.
function(lightcts_unity_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    string(REGEX MATCH "^[^/]*" folder ${source})
    string(MAKE_C_IDENTIFIER ${target}/${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Every source below the current folder, but for its tests.
function(lightcts_sources result)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "^tests/")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Builds the current folder's tests/*_test.cpp into one program that tests `library`.
function(lightcts_unit_tests library)
  file(GLOB sources CONFIGURE_DEPENDS tests/*_test.cpp)
  if(NOT LIGHTCTS_BUILD_TESTS OR NOT sources)
    return()
  endif()
  add_executable(${library}_tests ${sources})
  lightcts_configure(${library}_tests)
  lightcts_compile_quickly(${library}_tests)
  lightcts_precompile_headers(${library}_tests)
  target_link_libraries(${library}_tests PRIVATE ${library} fmt::fmt GTest::gmock
                                                 GTest::gtest_main)
  add_test(NAME unit.${library} COMMAND ${library}_tests --gtest_brief=1)
  set_tests_properties(unit.${library} PROPERTIES LABELS project)
endfunction()

# Makes a ctest entry, named `prefix`.NAME, of each test_NAME.py in `folder`.
function(lightcts_python_tests prefix folder)
  if(NOT LIGHTCTS_BUILD_TESTS OR CMAKE_CROSSCOMPILING)
    return()
  endif()
  # The system's own Python is the one that has the system's pytest.
  find_program(LIGHTCTS_PYTHON python3 HINTS /usr/bin REQUIRED)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/test_*.py)
  foreach(file IN LISTS files)
    string(REGEX REPLACE ".*/test_(.*)\\.py" "${prefix}.\\1" name ${file})
    add_test(NAME ${name} COMMAND ${LIGHTCTS_PYTHON} -B -m pytest -q -rsf -p no:cacheprovider
                                  ${file})
    set_tests_properties(${name} PROPERTIES
      LABELS project ENVIRONMENT LIGHTCTS_BUILD=${PROJECT_BINARY_DIR}
      SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in ")
    # `./quickstart test` leaves these to CI. They start first, so that no core waits at the end.
    if(name MATCHES "\\.(reproducers|fuzz|findings|surviving|releases|agent|table|[a-z]+_report)$")
      set_tests_properties(${name} PROPERTIES LABELS "project;slow" COST 1000)
    endif()
  endforeach()
endfunction()
