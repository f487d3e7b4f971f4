lightcts_sources(sources)
add_library(reference STATIC ${sources})
lightcts_configure(reference)
target_link_libraries(reference PUBLIC gl_constants PRIVATE fmt::fmt)
add_dependencies(reference glad)

lightcts_unit_tests(reference)
