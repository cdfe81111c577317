pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_library(u90_test_main OBJECT support/unit.c)
target_link_libraries(u90_test_main PUBLIC PkgConfig::CHECK)

# One Check program, NAME, of the C files in the calling folder; the other arguments are libraries.
function(u90_unit_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.c)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE u90_test_main ${ARGN})
  target_compile_definitions(test_${name} PRIVATE TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

# One test for each test_*.py in the calling folder. These use the built commands as a user does.
function(u90_command_tests)
  get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    string(REPLACE "test_" "${folder}." name ${name})
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script})
    set_tests_properties(${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
      "U90=${PROJECT_BINARY_DIR}/u90;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support")
  endforeach()
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${lists})
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
