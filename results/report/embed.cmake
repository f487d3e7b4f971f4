# cmake -DFOLDER=... -DOUTPUT=... -P embed.cmake: defines web_asset() over the files in FOLDER.
file(GLOB names RELATIVE ${FOLDER} ${FOLDER}/*)
set(source "#include \"results/report/assets.hpp\"\n\n")
string(APPEND source "std::string_view lightcts::results::web_asset(std::string_view name) {\n")
foreach(name IN LISTS names)
  # Numbers, because MSVC limits the length of a string literal.
  file(READ ${FOLDER}/${name} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND source "  if (name == \"${name}\") {\n"
         "    static const unsigned char bytes[] = {${bytes}0};\n"
         "    return {reinterpret_cast<const char*>(bytes), sizeof bytes - 1};\n  }\n")
endforeach()
file(WRITE ${OUTPUT} "${source}  return {};\n}\n")
