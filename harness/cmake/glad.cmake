# Generates glad's loaders from the XML that glad ships, so the build needs no network.

function(lightcts_is_glad_2 result program)
  execute_process(COMMAND ${program} --help OUTPUT_VARIABLE help ERROR_QUIET)
  if(help MATCHES "--merge")
    set(${result} TRUE PARENT_SCOPE)
  else()
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

# A glad 1 may be in the cache, or come first on the path, after glad 2 has been installed.
find_program(GLAD_PROGRAM glad)
cmake_path(CONVERT "$ENV{PATH}" TO_CMAKE_PATH_LIST glad_folders)
lightcts_is_glad_2(has_glad_2 ${GLAD_PROGRAM})
foreach(folder IN LISTS glad_folders)
  if(NOT has_glad_2)
    unset(GLAD_PROGRAM CACHE)
    find_program(GLAD_PROGRAM glad PATHS ${folder} NO_DEFAULT_PATH)
    lightcts_is_glad_2(has_glad_2 ${GLAD_PROGRAM})
  endif()
endforeach()
if(NOT has_glad_2)
  message(FATAL_ERROR "The glad 2 generator is needed: install python3-glad 2.0 or later, or "
                      "`pip install glad2`, or name it with -DGLAD_PROGRAM=PATH.")
endif()

set(glad_folder ${PROJECT_BINARY_DIR}/glad)
set(glad_apis gl:compatibility=4.6,gles1=1.0,egl=1.5)
set(glad_extensions
    GL_ARB_fragment_program GL_ARB_vertex_program GL_EXT_compiled_vertex_array
    GL_EXT_direct_state_access GL_EXT_vertex_array GL_IBM_multimode_draw_arrays GL_NV_half_float
    GL_NV_light_max_exponent
    EGL_EXT_device_base EGL_EXT_device_drm EGL_EXT_platform_base EGL_EXT_platform_device
    EGL_KHR_create_context EGL_MESA_platform_surfaceless)
list(JOIN glad_extensions "," glad_extensions)

add_custom_command(
  OUTPUT ${glad_folder}/src/gl.c ${glad_folder}/src/egl.c ${glad_folder}/include/glad/gl.h
  COMMAND ${GLAD_PROGRAM} --quiet --reproducible --merge --api ${glad_apis}
          --extensions ${glad_extensions} --out-path ${glad_folder} c
  DEPENDS ${CMAKE_CURRENT_LIST_FILE}
  COMMENT "Generating the GL and EGL loaders"
  VERBATIM)

# Every name of the registry, for files of calls.
add_custom_command(
  OUTPUT ${glad_folder}/include/glad/names.inc
  COMMAND ${GLAD_PROGRAM} --quiet --reproducible --merge --api gl:compatibility=4.6,gles1=1.0
          --out-path ${glad_folder}/whole c
  COMMAND ${CMAKE_COMMAND} -DHEADER=${glad_folder}/whole/include/glad/gl.h
          -DOUTPUT=${glad_folder}/include/glad/names.inc -P ${CMAKE_CURRENT_LIST_DIR}/names.cmake
  DEPENDS ${CMAKE_CURRENT_LIST_FILE} ${CMAKE_CURRENT_LIST_DIR}/names.cmake
  COMMENT "Listing the names of GL"
  VERBATIM)

add_library(glad STATIC ${glad_folder}/src/gl.c ${glad_folder}/src/egl.c
                        ${glad_folder}/include/glad/names.inc)
set_target_properties(glad PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)

# Types and enum values alone, for code that must not link GL.
add_library(gl_constants INTERFACE)
target_include_directories(gl_constants SYSTEM INTERFACE ${glad_folder}/include)
target_compile_definitions(gl_constants INTERFACE EGL_NO_X11)
target_link_libraries(glad PUBLIC gl_constants)
