lightcts_sources(sources)
add_library(results STATIC ${sources})
lightcts_configure(results)

lightcts_unit_tests(results)
