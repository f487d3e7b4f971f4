cmake_minimum_required(VERSION 3.22)
project(lightcts VERSION 3.0.0 LANGUAGES C CXX
        DESCRIPTION "Conformance suite for OpenGL's fixed-function lighting")

option(LIGHTCTS_BUILD_TESTS "Build the project's own tests" OFF)
option(LIGHTCTS_WERROR "Treat compiler warnings as errors" OFF)
option(LIGHTCTS_CTEST_BASELINE "Let ctest -L conformance apply the driver's shipped baseline" ON)
option(CMAKE_UNITY_BUILD "Compile files in batches, which halves a first build" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/bin>)

enable_testing()
include(harness/cmake/targets.cmake)
include(harness/cmake/glad.cmake)
find_package(fmt REQUIRED)
find_package(GTest REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

add_subdirectory(reference)
add_subdirectory(results)
add_subdirectory(harness)
add_subdirectory(suite)

include(harness/cmake/conformance.cmake)
include(harness/cmake/packaging.cmake)
