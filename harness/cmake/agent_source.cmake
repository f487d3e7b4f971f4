# Writes the agent as one C file: cmake -DROOT=the/sources -DOUTPUT=FILE -P agent_source.cmake
cmake_minimum_required(VERSION 3.18)

# A shape is a C prototype, by letters: harness/remote/agent_executor.cpp makes the same.
set(shapes "")
foreach(table commands.def forms/forms.def)
  file(STRINGS ${ROOT}/reference/${table} rows REGEX "^COMMAND")
  foreach(row IN LISTS rows)
    string(REGEX REPLACE "^[^\"]*\"([^\"]*)\".*" "v\\1" shape "${row}")
    string(REGEX REPLACE "^v[=+]" "r" shape ${shape})
    foreach(change "[embc]:u" "x:i" "l:w" "[0A-Z]:p")
      string(REPLACE ":" ";" change ${change})
      string(REGEX REPLACE ${change} shape ${shape})
    endforeach()
    list(APPEND shapes ${shape})
  endforeach()
endforeach()
list(REMOVE_DUPLICATES shapes)

set(form_u unsigned bits)
set(form_n unsigned bits)
set(form_i int bits)
set(form_y "signed char" bits)
set(form_h "unsigned char" bits)
set(form_s short bits)
set(form_w "unsigned short" bits)
set(form_z ptrdiff_t bits)
set(form_f float single)
set(form_d double twice)
set(form_p "void*" pointer)

set(cases "")
foreach(shape IN LISTS shapes)
  string(REGEX MATCHALL "." letters ${shape})
  list(POP_FRONT letters result)
  set(types "")
  set(values "")
  foreach(letter IN LISTS letters)
    list(LENGTH types place)
    list(GET form_${letter} 0 type)
    list(GET form_${letter} 1 member)
    list(APPEND types ${type})
    string(REPLACE "ptrdiff_t" "int32_t" cast ${type})
    list(APPEND values "(${cast})a[${place}].${member}")
  endforeach()
  if(NOT types)
    set(types void)
  endif()
  list(JOIN types ", " types)
  list(JOIN values ", " values)
  list(FIND shapes ${shape} number)
  set(call "(LIGHTCTS_APIENTRY*)(${types}))function)(${values})")
  if(result STREQUAL "r")
    string(APPEND cases "    case ${number}: return ((unsigned${call};\n")
  else()
    string(APPEND cases "    case ${number}: ((void${call}; break;\n")
  endif()
endforeach()
list(JOIN shapes "\",\n  \"" names)
set(agent_shapes.inc "/* The C prototypes of the commands that lightcts calls. */
static const char* const lightcts_shapes[] = {
  \"${names}\"};

static uint32_t lightcts_call(lightcts_function function, int shape,
                              const union lightcts_argument* a) {
  switch (shape) {
${cases}    default: break;
  }
  return 0;
}
")

file(READ ${ROOT}/harness/agent/agent.c text)
foreach(part agent_frames.h agent_port.h agent_protocol.h)
  file(READ ${ROOT}/harness/agent/${part} ${part})
endforeach()
file(READ ${ROOT}/harness/plugins/lightcts_platform.h lightcts_platform.h)
foreach(part agent_frames.h agent_port.h agent_protocol.h lightcts_platform.h agent_shapes.inc)
  string(REPLACE "#include \"${part}\"\n" "${${part}}" text "${text}")
endforeach()
file(WRITE ${OUTPUT} "${text}")
