lightcts_sources(sources)
add_executable(lightcts ${sources})
lightcts_configure(lightcts)
target_link_libraries(lightcts PRIVATE harness)

if(LIGHTCTS_BUILD_TESTS)
  add_subdirectory(tests/layer)
endif()
