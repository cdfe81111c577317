pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(EDIT REQUIRED libedit) # for its header: monitor/libedit.h says why

# Everything but the two executables' own files, so that the panel and the tests can share it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/frontend/(cli/main\\.c|panel/(model/|paint/|scene/)?[^/]*)$")
add_library(u90_frontend STATIC ${sources})
target_link_libraries(u90_frontend PUBLIC u90_devices u90_roms u90_asm PkgConfig::JANSSON ${CMAKE_DL_LIBS})
target_include_directories(u90_frontend SYSTEM PRIVATE ${EDIT_INCLUDE_DIRS})

add_executable(u90 cli/main.c)
target_compile_definitions(u90 PRIVATE U90_VERSION="${PROJECT_VERSION}")
target_link_libraries(u90 PRIVATE u90_frontend)

if(U90_PANEL)
  add_subdirectory(panel)
endif()
