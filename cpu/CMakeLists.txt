u90_library(u90_cpu . u90_mem)

# The threaded interpreter relies on the compiler to fold each row's constants, so it is optimised
# in every build. gcc would merge the handlers' jumps into one, which the host predicts badly.
set(threaded_options -O2 -fno-tree-slp-vectorize -fno-stack-protector)
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  list(APPEND threaded_options -fno-gcse -fno-crossjumping -fno-tree-vectorize -fno-tree-tail-merge
       -fno-var-tracking --param=max-goto-duplication-insns=100)
endif()
if(U90_SANITIZE)
  list(APPEND threaded_options -O1 -DSEPARATE_PERFORMERS)
endif()
set_source_files_properties(threaded.c indirect.c PROPERTIES COMPILE_OPTIONS "${threaded_options}")

# Even with the performers apart, clang takes five minutes to put the sanitizers' checks into that
# file. The general interpreter, which has the same semantics, keeps them; and CI uses gcc.
if(U90_SANITIZE AND CMAKE_C_COMPILER_ID MATCHES "Clang")
  set_property(SOURCE threaded.c APPEND PROPERTY COMPILE_OPTIONS -fno-sanitize=all -fno-sanitize=fuzzer-no-link)
endif()
