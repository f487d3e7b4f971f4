# A project of its own, since it needs clang and only the parts of lightcts that read input.
cmake_minimum_required(VERSION 3.22)
project(lightcts_parser_fuzzing C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
string(APPEND CMAKE_CXX_FLAGS " -O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined"
                              " -fno-sanitize-recover=all")
add_link_options(-fsanitize=fuzzer,address,undefined)

get_filename_component(PROJECT_SOURCE_DIR ../../.. ABSOLUTE)
include(${PROJECT_SOURCE_DIR}/harness/cmake/targets.cmake)
find_package(fmt REQUIRED)
add_subdirectory(${PROJECT_SOURCE_DIR}/results results)
include(${PROJECT_SOURCE_DIR}/harness/cmake/glad.cmake)
add_subdirectory(${PROJECT_SOURCE_DIR}/reference reference)

set(calls calls/binding calls/lexer calls/reader calls/values calls/writer reproducer/c_text
          reproducer/call_text reproducer/enum_names gl/trace)
list(TRANSFORM calls REPLACE .+ ${PROJECT_SOURCE_DIR}/harness/\\0.cpp)
add_executable(fuzz_parsers parsers.cpp ${calls})
add_dependencies(fuzz_parsers glad)
target_link_libraries(fuzz_parsers PRIVATE results reference fmt::fmt)

set(link remote/agent_device remote/agent_executor remote/agent_link remote/agent_memory
         remote/frames context/checked_platform gl/flight_record)
list(TRANSFORM link REPLACE .+ ${PROJECT_SOURCE_DIR}/harness/\\0.cpp)
execute_process(COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
                        -DOUTPUT=${CMAKE_BINARY_DIR}/lightcts_agent.c
                        -P ${PROJECT_SOURCE_DIR}/harness/cmake/agent_source.cmake)
add_executable(fuzz_link link.cpp link_agent.c ${link})
add_dependencies(fuzz_link glad)
target_include_directories(fuzz_link PRIVATE ${CMAKE_BINARY_DIR})
target_link_libraries(fuzz_link PRIVATE results reference fmt::fmt)
set_source_files_properties(link_agent.c PROPERTIES COMPILE_FLAGS "${CMAKE_CXX_FLAGS}")
