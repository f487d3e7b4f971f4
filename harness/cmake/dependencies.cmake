# The libraries that the harness needs, from the system's packages or from vcpkg.

find_package(glfw3 3.3 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

find_package(libuv CONFIG QUIET)
add_library(lightcts_uv INTERFACE)
if(TARGET libuv::uv_a)
  target_link_libraries(lightcts_uv INTERFACE libuv::uv_a)
elseif(TARGET libuv::uv)
  target_link_libraries(lightcts_uv INTERFACE libuv::uv)
elseif(TARGET uv_a)
  target_link_libraries(lightcts_uv INTERFACE uv_a)
else()
  # Debian's libuv comes without CMake files.
  find_path(UV_INCLUDE_DIR uv.h REQUIRED)
  find_library(UV_LIBRARY uv REQUIRED)
  target_include_directories(lightcts_uv SYSTEM INTERFACE ${UV_INCLUDE_DIR})
  target_link_libraries(lightcts_uv INTERFACE ${UV_LIBRARY})
endif()
