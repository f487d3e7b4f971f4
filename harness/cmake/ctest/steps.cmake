# What ctest does before and after the groups: cmake -DSTEP=start|merge|show -P steps.cmake
cmake_minimum_required(VERSION 3.16)

set(summary_file Testing/Temporary/lightcts-summary.txt)
get_filename_component(OUT "${OUT}" ABSOLUTE)

if(STEP STREQUAL "start")
  # An earlier run's groups must not be merged into this one.
  file(GLOB stale "${OUT}/groups/*/results.json")
  file(REMOVE ${stale} ${summary_file})
elseif(STEP STREQUAL "merge")
  file(GLOB parts "${OUT}/groups/*/results.json")
  if(NOT parts)
    message(FATAL_ERROR "No group left results. `lightcts info` says whether the driver starts.")
  endif()
  execute_process(COMMAND "${LIGHTCTS}" merge ${parts} --out "${OUT}" ${BASELINE_FLAG}
                  RESULT_VARIABLE code OUTPUT_VARIABLE summary ERROR_VARIABLE summary)
  file(WRITE ${summary_file} "${summary}")
  message("${summary}")
  # A new failure has already failed its own group.
  if(NOT code MATCHES "^[01]$" AND NOT summary MATCHES "\nEvery case was skipped")
    message(FATAL_ERROR "The groups' results do not make a whole run.")
  endif()
elseif(EXISTS "${CMAKE_CURRENT_BINARY_DIR}/${summary_file}")
  execute_process(COMMAND "${CMAKE_COMMAND}" -E cat ${summary_file})
  file(REMOVE ${summary_file})
endif()
