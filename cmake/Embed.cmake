# Writes OUTPUT, which defines FUNCTION to return FILES by their paths below ROOT.

set(arrays "")
set(entries "")
set(index 0)
foreach(file IN LISTS FILES)
  file(RELATIVE_PATH name ${ROOT} ${file})
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND arrays "alignas(4) static const char file_${index}[] = \"${bytes}\";\n")
  string(APPEND entries "    {\"${name}\", {file_${index}, sizeof(file_${index}) - 1}},\n")
  math(EXPR index "${index} + 1")
endforeach()

file(WRITE ${OUTPUT} "#include \"engine/base/embedded.hpp\"
${arrays}
const ablate::EmbeddedFiles& ablate::${FUNCTION}() {
  static const EmbeddedFiles files{
${entries}  };
  return files;
}
")
