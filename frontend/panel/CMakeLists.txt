pkg_check_modules(PANEL_LIBRARIES IMPORTED_TARGET sdl2>=2.0.18 SDL2_ttf>=2.0.18 libpng>=1.6)
if(NOT PANEL_LIBRARIES_FOUND)
  message(NOTICE "The console panel is left out: it needs SDL2, SDL2_ttf and libpng")
  return()
endif()

# Everything but main, so that the tests can share it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
add_library(u90_panel STATIC ${sources})
target_link_libraries(u90_panel PUBLIC u90_frontend PkgConfig::PANEL_LIBRARIES m)
target_compile_options(u90_panel PRIVATE -fno-math-errno)

add_executable(u90-panel main.c)
target_link_libraries(u90-panel PRIVATE u90_panel)
