# Turns glad's HEADER into rows of ENUM(name, value) and FUNCTION(name) in OUTPUT.
file(STRINGS ${HEADER} enums REGEX "^#define GL_[A-Za-z0-9_]+ (0x[0-9A-Fa-f]+|[0-9]+)$")
list(FILTER enums EXCLUDE REGEX "_TIMEOUT_IGNORED|^#define GL_(VERSION_[0-9E]|[A-Z0-9]+_[A-Za-z0-9_]*[a-z].* 1$)")
list(TRANSFORM enums REPLACE "#define ([^ ]+) (.*)" "ENUM(\"\\1\", \\2)")
file(STRINGS ${HEADER} functions REGEX "^#define gl[A-Za-z0-9_]+ glad_")
list(TRANSFORM functions REPLACE "#define ([^ ]+) .*" "FUNCTION(\"\\1\")")
list(APPEND enums ${functions})
list(JOIN enums "\n" rows)
file(WRITE ${OUTPUT} "${rows}\n")
