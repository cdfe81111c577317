pkg_check_modules(PANEL_LIBRARIES IMPORTED_TARGET sdl2>=2.0.18 SDL2_ttf>=2.0.18 libpng>=1.6)
if(NOT PANEL_LIBRARIES_FOUND)
  message(NOTICE "The console panel is left out: it needs SDL2, SDL2_ttf and libpng")
  return()
endif()

# The model needs no window, so the unit tests can link it.
u90_library(u90_panel_model model u90_frontend)

file(GLOB sources CONFIGURE_DEPENDS *.c paint/*.c scene/*.c)
add_executable(u90-panel ${sources})
target_link_libraries(u90-panel PRIVATE u90_panel_model PkgConfig::PANEL_LIBRARIES m)
target_compile_options(u90-panel PRIVATE -fno-math-errno)
