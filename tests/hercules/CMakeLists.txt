file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(hercules_cases ${sources})
target_link_libraries(hercules_cases PRIVATE u90_cpu)
set_target_properties(hercules_cases PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_test(NAME hercules
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/compare.py --build ${PROJECT_BINARY_DIR})
set_tests_properties(hercules PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
