#include "frontend/panel/window.h"

#include <string.h>
#include <sys/param.h>

#include "frontend/panel/paint/fonts.h"

enum {
    USUAL_WIDTH = 1366,
    USUAL_HEIGHT = 768,
    TITLE_BAR = 40,
};

/* With no display SDL falls back on a driver that shows nothing, which is of use only on request.
 */
static bool has_display(void)
{
    const char *driver = SDL_GetCurrentVideoDriver();
    const char *asked = SDL_getenv("SDL_VIDEODRIVER");
    return (asked != NULL && *asked != '\0') ||
           (strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0);
}

static bool open_display(Error *error)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    /* Where it cannot even look for its server, Wayland's library prints an error of its own. */
    if (SDL_getenv("XDG_RUNTIME_DIR") == NULL && SDL_getenv("WAYLAND_DISPLAY") == NULL) {
        SDL_SetHint("SDL_VIDEODRIVER", "x11,kmsdrm");
    }
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || !has_display()) {
        return error_set(error, "there is no display for the panel's window; 'u90 debug' has the "
                                "same commands in a terminal");
    }
    /* Only Wayland needs OpenGL to show finished pixels, and elsewhere it may be emulated. */
    if (strcmp(SDL_GetCurrentVideoDriver(), "wayland") != 0) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return true;
}

/* Most of a large screen, and all of a small one. */
static SDL_Point first_size(void)
{
    SDL_Rect screen = {.w = USUAL_WIDTH, .h = USUAL_HEIGHT + TITLE_BAR};
    SDL_GetDisplayUsableBounds(0, &screen);
    const int roomy = MIN(screen.w, screen.h * USUAL_WIDTH / USUAL_HEIGHT) * 5 / 6;
    const int width = MIN(MAX(roomy, USUAL_WIDTH), screen.w);
    return (SDL_Point){width, MIN(width * USUAL_HEIGHT / USUAL_WIDTH, screen.h - TITLE_BAR)};
}

bool window_open(Window *window, Error *error)
{
    if (!open_display(error)) {
        return false;
    }
    window->fonts = fonts_open(error);
    if (window->fonts == NULL) {
        return false;
    }
    const SDL_Point size = first_size();
    window->frame =
        SDL_CreateWindow("u90 panel", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x,
                         size.y, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window->frame == NULL || SDL_GetWindowSurface(window->frame) == NULL) {
        return error_set(error, "cannot open the panel's window: %s; try 'u90 debug'",
                         SDL_GetError());
    }
    SDL_SetWindowMinimumSize(window->frame, SMALLEST_WIDTH, SMALLEST_HEIGHT);
    window_fit_picture(window);
    return true;
}

void window_close(Window *window)
{
    picture_free(&window->picture);
    fonts_close(window->fonts);
    if (window->frame != NULL) {
        SDL_DestroyWindow(window->frame);
    }
    SDL_Quit();
}

void window_fit_picture(Window *window)
{
    const SDL_Surface *surface = SDL_GetWindowSurface(window->frame);
    if (surface != NULL && picture_resize(&window->picture, surface->w, surface->h)) {
        fonts_forget(window->fonts);
    }
}

void window_present(Window *window)
{
    const Picture *picture = &window->picture;
    SDL_Surface *source =
        SDL_CreateRGBSurfaceWithFormatFrom(picture->pixels, picture->width, picture->height, 32,
                                           picture->width * sizeof(Colour), SDL_PIXELFORMAT_RGB888);
    if (SDL_BlitSurface(source, NULL, SDL_GetWindowSurface(window->frame), NULL) == 0) {
        SDL_UpdateWindowSurface(window->frame);
    }
    SDL_FreeSurface(source);
}

SDL_FPoint window_pixel(const Window *window, int x, int y)
{
    int width;
    int height;
    SDL_GetWindowSize(window->frame, &width, &height);
    return (SDL_FPoint){(float)x * window->picture.width / width,
                        (float)y * window->picture.height / height};
}
