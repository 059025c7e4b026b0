# Compiler settings and helpers that every target shares.

option(ABLATE_WARNINGS_AS_ERRORS "Fail on any compiler warning" ON)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(ABLATE_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
add_link_options(LINKER:--as-needed)

set(ABLATE_SANITIZE "" CACHE STRING "What -fsanitize is given, such as address,undefined")
if(ABLATE_SANITIZE)
  add_compile_options(-fsanitize=${ABLATE_SANITIZE} -fno-sanitize-recover=all -g1 -w)
  add_link_options(-fsanitize=${ABLATE_SANITIZE})
endif()
if(ABLATE_SANITIZE STREQUAL thread)
  add_compile_definitions(ABLATE_PLAIN_THREADS)
elseif(ABLATE_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -D_GLIBCXX_ASSERTIONS")
endif()

find_program(CCACHE ccache)
if(CCACHE)
  # These two settings let ccache keep what is compiled with a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=pch_defines,time_macros
                                  ${CCACHE})
endif()

find_package(PkgConfig REQUIRED)

# Parsing these takes most of the time of a small file, so each target precompiles them. clang-tidy
# runs without them, and so finds a file that forgets to include one.
set(common_headers <algorithm> <cmath> <filesystem> <functional> <future> <map> <memory> <optional>
                   <set> <span> <string> <variant> <vector> <fmt/format.h> <glm/glm.hpp>)

# Compiles the files into the target as `ablate::FUNCTION()`, by their paths below `root`.
function(embed_files target function root)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  set(script ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${function} -DROOT=${root}
            "-DFILES=${ARGN}" -P ${script}
    DEPENDS ${ARGN} ${script}
    COMMENT "Embedding ${function}"
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()
