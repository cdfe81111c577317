add_executable(instruction_page instruction_page.c)
target_link_libraries(instruction_page PRIVATE u90_cpu)
set_target_properties(instruction_page PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(page ${PROJECT_SOURCE_DIR}/docs/instructions.md)
add_custom_target(instruction-page COMMAND instruction_page > ${page})
add_test(NAME reference COMMAND sh -c [[
  "$0" | diff -u "$1" - || { echo "The page is stale: build the target instruction-page."; exit 1; }
  ]] $<TARGET_FILE:instruction_page> ${page})
