find_package(Vulkan REQUIRED)
find_program(GLSLANG glslangValidator REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(ablate_gpu STATIC ${sources})
target_link_libraries(ablate_gpu PUBLIC ablate_engine PRIVATE Vulkan::Headers ${CMAKE_DL_LIBS})
target_compile_definitions(ablate_gpu PRIVATE VULKAN_HPP_NO_SPACESHIP_OPERATOR)
target_precompile_headers(ablate_gpu PRIVATE ${common_headers} <vulkan/vulkan_raii.hpp>)

set(from ${PROJECT_SOURCE_DIR}/shaders)
set(to ${CMAKE_CURRENT_BINARY_DIR}/shaders)
file(GLOB_RECURSE includes CONFIGURE_DEPENDS ${from}/*.glsl)
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS RELATIVE ${from} ${from}/*.comp ${from}/*.vert
     ${from}/*.frag)
file(MAKE_DIRECTORY ${to}/compute ${to}/render ${to}/ultrasound)
foreach(shader IN LISTS shaders)
  add_custom_command(
    OUTPUT ${to}/${shader}
    COMMAND ${GLSLANG} --quiet --target-env vulkan1.1 -o ${to}/${shader} ${from}/${shader}
    DEPENDS ${from}/${shader} ${includes}
    COMMENT "Compiling ${shader}"
    VERBATIM)
  list(APPEND compiled ${to}/${shader})
endforeach()
embed_files(ablate_gpu embedded_shaders ${to} ${compiled})
