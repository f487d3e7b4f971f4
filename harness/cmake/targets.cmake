# What the project's targets have in common.

function(lightcts_configure target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /utf-8 $<$<BOOL:${LIGHTCTS_WERROR}>:/WX>)
  else()
    # Designated initialisers leave fields at their defaults on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                           $<$<BOOL:${LIGHTCTS_WERROR}>:-Werror>)
  endif()
endfunction()

# Every source below the current folder, but for its tests.
function(lightcts_sources result)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "^tests/")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Builds the current folder's tests/*_test.cpp into one program that tests `library`.
function(lightcts_unit_tests library)
  file(GLOB sources CONFIGURE_DEPENDS tests/*_test.cpp)
  if(NOT LIGHTCTS_BUILD_TESTS OR NOT sources)
    return()
  endif()
  add_executable(${library}_tests ${sources})
  lightcts_configure(${library}_tests)
  target_link_libraries(${library}_tests PRIVATE ${library} GTest::gmock GTest::gtest_main)
  add_test(NAME unit.${library} COMMAND ${library}_tests --gtest_brief=1)
  set_tests_properties(unit.${library} PROPERTIES LABELS project)
endfunction()
