include(cmake/dependencies.cmake)

lightcts_sources(sources)
add_library(harness STATIC ${sources})
lightcts_configure(harness)
target_link_libraries(harness PUBLIC reference results
                      PRIVATE glad glfw lightcts_uv CLI11::CLI11 fmt::fmt GTest::gtest
                              Threads::Threads)

lightcts_unit_tests(harness)
