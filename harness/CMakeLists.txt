lightcts_sources(sources)
add_library(harness STATIC ${sources})
lightcts_configure(harness)
target_link_libraries(harness PUBLIC reference results PRIVATE glad fmt::fmt GTest::gtest)

lightcts_unit_tests(harness)
