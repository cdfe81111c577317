u90_library(u90_cpu . u90_mem)

# The handlers rely on the compiler to fold each row's constants and to make tail calls, so they are
# optimised in every build. Each starts a host cache line, which is what the host fetches at once.
file(GLOB threaded_sources CONFIGURE_DEPENDS threaded/*.c)
set(threaded_options -O2 -falign-functions=64 -fno-tree-vectorize -fno-stack-protector)
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  list(APPEND threaded_options --param=builtin-expect-probability=99)
endif()
if(U90_SANITIZE)
  target_compile_definitions(u90_cpu PRIVATE SHARED_PERFORMERS)
  list(APPEND threaded_options -O1)
endif()
set_source_files_properties(${threaded_sources} PROPERTIES COMPILE_OPTIONS "${threaded_options}")
