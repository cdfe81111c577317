/* The window, and the pictures that are drawn for it. */
#pragma once

#include <SDL.h>

#include "frontend/panel/paint/canvas.h"
#include "mem/error.h"

enum {
    SMALLEST_WIDTH = 683,
    SMALLEST_HEIGHT = 350,
    LARGEST_SIDE = 8192,
};

/* Zero is one with no size. */
typedef struct {
    int width, height;
    Colour *pixels;
    Colour *backdrop;  /* what is the same in every frame */
    int backdrop_kind; /* which arrangement that is of, or -1 */
} Picture;

/* False if it has that size already. */
bool picture_resize(Picture *picture, int width, int height);
void picture_free(Picture *picture);
bool picture_write_png(const Picture *picture, const char *path, Error *error);

typedef struct {
    SDL_Window *frame;
    Fonts *fonts;
    Picture picture;
} Window;

/* Close it even if this fails. */
bool window_open(Window *window, Error *error);
void window_close(Window *window);

/* Gives the picture the window's size in pixels. */
void window_fit_picture(Window *window);
void window_present(Window *window);
/* From the place of a mouse event to the picture's pixels. */
SDL_FPoint window_pixel(const Window *window, int x, int y);
