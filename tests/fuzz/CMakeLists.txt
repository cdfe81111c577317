add_library(u90_fuzz_targets STATIC targets.c bench.c machine.c media.c monitor.c programs.c)
target_link_libraries(u90_fuzz_targets PUBLIC u90_frontend)
target_compile_definitions(u90_fuzz_targets PRIVATE TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_executable(replay replay.c)
target_link_libraries(replay PRIVATE u90_fuzz_targets)
u90_command_tests()

if(U90_FUZZ)
  add_executable(fuzzer libfuzzer.c)
  target_link_libraries(fuzzer PRIVATE u90_fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
