# Our own assembler turns the guest software into constant data; roms.h says which file becomes what.
add_executable(embed_roms embed.c)
target_link_libraries(embed_roms PRIVATE u90_asm)
set_target_properties(embed_roms PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *.asm)
file(GLOB procedures CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} procedures/*.asm)
file(GLOB sources CONFIGURE_DEPENDS *.asm procedures/*.asm include/*.asm)

set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded.c)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND embed_roms ${embedded} roms/include ${procedures} -- ${programs}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  DEPENDS embed_roms ${sources}
  COMMENT "Assembling the ROMs"
  VERBATIM)

add_library(u90_roms STATIC ${embedded})
target_link_libraries(u90_roms PUBLIC u90_asm)
