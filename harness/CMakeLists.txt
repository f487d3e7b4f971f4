include(cmake/dependencies.cmake)

lightcts_sources(sources)
add_library(harness STATIC ${sources})
lightcts_configure(harness)
lightcts_unity_by_folder(harness)
target_link_libraries(harness PUBLIC reference results
                      PRIVATE glad glfw lightcts_uv CLI11::CLI11 fmt::fmt GTest::gtest
                              nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(harness PRIVATE LIGHTCTS_VERSION="${PROJECT_VERSION}")

lightcts_unit_tests(harness)
