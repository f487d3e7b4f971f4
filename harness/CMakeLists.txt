include(cmake/dependencies.cmake)

lightcts_sources(sources)
add_library(harness STATIC ${sources})
lightcts_configure(harness)
lightcts_unity_by_folder(harness)
target_link_libraries(harness PUBLIC reference results
                      PRIVATE glad glfw lightcts_uv CLI11::CLI11 fmt::fmt GTest::gtest
                              nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(harness PRIVATE LIGHTCTS_VERSION="${PROJECT_VERSION}")

# CLI11 takes longer to optimise than all else in its folder, and runs once.
set_source_files_properties(cli/arguments.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Og>)

lightcts_unit_tests(harness)

# The frame of the C programs that repeat failures.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS reproducer/program.c.in)
file(READ reproducer/program.c.in program_template)
file(CONFIGURE OUTPUT generated/program_template.hpp @ONLY CONTENT
     "inline constexpr char program_template[] = R\"c(@program_template@)c\";\n")
target_include_directories(harness SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
