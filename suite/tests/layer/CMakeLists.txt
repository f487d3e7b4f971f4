# A stand-in for libEGL.so.1 that turns a real driver into a faulty, hostile or merely unusual one.
# Tests reach it through LD_LIBRARY_PATH. It is never installed.

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

find_library(LIGHTCTS_REAL_EGL EGL REQUIRED)
file(REAL_PATH ${LIGHTCTS_REAL_EGL} real_egl)

lightcts_sources(sources)
add_library(layer SHARED ${sources})
lightcts_configure(layer)
add_dependencies(layer glad)
target_link_libraries(layer PRIVATE gl_constants ${CMAKE_DL_LIBS})
target_compile_definitions(layer PRIVATE LIGHTCTS_REAL_EGL="${real_egl}")
# Plain C programs and Python load it, and they have no sanitiser runtime.
target_compile_options(layer PRIVATE -O2 -fno-sanitize=all)
target_link_options(layer PRIVATE -fno-sanitize=all LINKER:-Bsymbolic LINKER:-z,nodelete)
set_target_properties(layer PROPERTIES
  OUTPUT_NAME EGL
  SOVERSION 1
  LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/layer>
  CXX_VISIBILITY_PRESET hidden
  UNITY_BUILD ON
  UNITY_BUILD_BATCH_SIZE 0)
