# A project of its own, since it needs clang and nothing of lightcts but results/.
cmake_minimum_required(VERSION 3.22)
project(lightcts_parser_fuzzing CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined
                    -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)

get_filename_component(PROJECT_SOURCE_DIR ../../.. ABSOLUTE)
include(${PROJECT_SOURCE_DIR}/harness/cmake/targets.cmake)
find_package(fmt REQUIRED)
add_subdirectory(${PROJECT_SOURCE_DIR}/results results)

add_executable(fuzz_parsers parsers.cpp)
target_link_libraries(fuzz_parsers PRIVATE results)
