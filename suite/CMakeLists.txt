lightcts_sources(sources)
set(shared ${sources})
list(FILTER shared INCLUDE REGEX "^(support/|rules)")
list(REMOVE_ITEM sources ${shared})

add_library(case_support STATIC ${shared})
lightcts_configure(case_support)
lightcts_compile_quickly(case_support)
lightcts_precompile_headers(case_support)
target_link_libraries(case_support PUBLIC harness fmt::fmt)

# Objects, since nothing refers to a case, and a linker would leave it in a library.
list(REMOVE_ITEM sources main.cpp)
add_library(cases OBJECT ${sources})
lightcts_configure(cases)
lightcts_compile_quickly(cases)
lightcts_precompile_headers(cases)
target_link_libraries(cases PUBLIC case_support)
lightcts_unit_tests(cases)

add_executable(lightcts main.cpp)
lightcts_configure(lightcts)
target_link_libraries(lightcts PRIVATE cases)
# Its traits have the names of the cases' own types.
set_source_files_properties(blame.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(MSVC)
  target_sources(lightcts PRIVATE ${PROJECT_SOURCE_DIR}/harness/cmake/windows/utf8.manifest)
elseif(WIN32)
  enable_language(RC)
  target_sources(lightcts PRIVATE ${PROJECT_SOURCE_DIR}/harness/cmake/windows/utf8.rc)
endif()

if(LIGHTCTS_BUILD_TESTS)
  add_subdirectory(tests/layer)
endif()
lightcts_python_tests(end_to_end tests)
lightcts_python_tests(detection tests/detection)
lightcts_python_tests(catalogue tests/catalogue)
