include(cmake/dependencies.cmake)

lightcts_sources(sources)
add_library(harness STATIC ${sources})
lightcts_configure(harness)
lightcts_precompile_headers(harness)
lightcts_unity_by_folder(harness)
target_link_libraries(harness PUBLIC reference results
                      PRIVATE glad glfw lightcts_uv CLI11::CLI11 fmt::fmt GTest::gtest
                              nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(harness PRIVATE LIGHTCTS_VERSION="${PROJECT_VERSION}")

# CLI11 takes longer to optimise than all else in its folder, and runs once.
set_source_files_properties(cli/arguments.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Og>)

lightcts_unit_tests(harness)

# The frames of the C programs that repeat failures.
foreach(part program contexts)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS reproducer/${part}.c.in)
  file(READ reproducer/${part}.c.in template)
  file(CONFIGURE OUTPUT generated/${part}_template.hpp @ONLY CONTENT
       "inline constexpr char @part@_template[] = R\"c(@template@)c\";\n")
endforeach()
target_include_directories(harness SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# The agent is shipped as one file, and built from that.
set(agent_folder ${PROJECT_BINARY_DIR}/share/lightcts/agent)
file(GLOB agent_parts CONFIGURE_DEPENDS agent/agent*)
add_custom_command(
  OUTPUT ${agent_folder}/lightcts_agent.c
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=${agent_folder}/lightcts_agent.c
          -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/agent_source.cmake
  DEPENDS ${agent_parts} plugins/lightcts_platform.h cmake/agent_source.cmake
          ../reference/commands.def ../reference/forms/forms.def
  COMMENT "Writing the agent as one file"
  VERBATIM)
add_custom_target(agent_source ALL DEPENDS ${agent_folder}/lightcts_agent.c)

if(UNIX)
  add_executable(lightcts-agent agent/posix_main.c)
  add_dependencies(lightcts-agent agent_source)
  target_include_directories(lightcts-agent PRIVATE ${agent_folder} plugins)
  target_link_libraries(lightcts-agent PRIVATE ${CMAKE_DL_LIBS})
  target_compile_options(lightcts-agent PRIVATE -Wall -Wextra -pedantic
                         $<$<BOOL:${LIGHTCTS_WERROR}>:-Werror>)
  set_target_properties(lightcts-agent PROPERTIES C_STANDARD 99 UNITY_BUILD OFF)

  add_library(osmesa MODULE plugins/osmesa.c)
  target_link_libraries(osmesa PRIVATE ${CMAKE_DL_LIBS})
  target_compile_options(osmesa PRIVATE -Wall -Wextra $<$<BOOL:${LIGHTCTS_WERROR}>:-Werror>)
  set_target_properties(osmesa PROPERTIES PREFIX "" SUFFIX .so UNITY_BUILD OFF
                        LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib/lightcts>)
endif()
