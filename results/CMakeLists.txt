if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3 REQUIRED)
endif()
if(NOT TARGET pugixml::pugixml)
  find_package(pugixml REQUIRED)
endif()
find_package(Threads REQUIRED)
find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb REQUIRED)

set(web_folder ${CMAKE_CURRENT_SOURCE_DIR}/report/web)
set(web_source ${CMAKE_CURRENT_BINARY_DIR}/web_assets.cpp)
file(GLOB web_files CONFIGURE_DEPENDS ${web_folder}/*)
add_custom_command(
  OUTPUT ${web_source}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${web_folder} -DOUTPUT=${web_source}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/report/embed.cmake
  DEPENDS ${web_files} report/embed.cmake
  VERBATIM)

lightcts_sources(sources)
add_library(results STATIC ${sources} ${web_source})
lightcts_configure(results)
lightcts_precompile_headers(results)
target_include_directories(results SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(results PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml
                      Threads::Threads)
set_source_files_properties(${web_source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# libdeflate is the faster; zlib is to be had everywhere.
find_path(DEFLATE_INCLUDE_DIR libdeflate.h)
find_library(DEFLATE_LIBRARY deflate)
if(DEFLATE_INCLUDE_DIR AND DEFLATE_LIBRARY)
  target_compile_definitions(results PRIVATE LIGHTCTS_HAVE_LIBDEFLATE)
  target_include_directories(results SYSTEM PRIVATE ${DEFLATE_INCLUDE_DIR})
  target_link_libraries(results PRIVATE ${DEFLATE_LIBRARY})
else()
  find_package(ZLIB REQUIRED)
  target_link_libraries(results PRIVATE ZLIB::ZLIB)
endif()

lightcts_unit_tests(results)
if(LIGHTCTS_BUILD_TESTS)
  add_library(results_samples STATIC tests/samples.cpp tests/young_driver.cpp)
  lightcts_configure(results_samples)
  lightcts_compile_quickly(results_samples)
  lightcts_precompile_headers(results_samples)
  target_link_libraries(results_samples PUBLIC results fmt::fmt)

  add_executable(results_tool tests/tool.cpp)
  lightcts_configure(results_tool)
  lightcts_compile_quickly(results_tool)
  lightcts_precompile_headers(results_tool)
  target_link_libraries(results_tool PRIVATE results_samples)

  target_link_libraries(results_tests PRIVATE results_samples pugixml::pugixml Threads::Threads)
  target_compile_definitions(results_tests
                             PRIVATE RESULTS_TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/tests")
  lightcts_python_tests(results tests)
endif()
