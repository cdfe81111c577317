#include "frontend/panel/paint/fonts.h"

#include <SDL_ttf.h>
#include <stdlib.h>
#include <sys/param.h>

#include "mem/allocate.h"
#include "mem/utf8.h"

enum {
    PAGE_GLYPHS = 256,
    PAGE_COUNT = 256, /* the Basic Multilingual Plane */
    LARGEST_SIZE = 400,
};

struct Font {
    TTF_Font *outlines; /* NULL if the file could not be read; nothing is drawn then */
    Glyph *pages[PAGE_COUNT];
};

struct Fonts {
    char *paths[FACE_COUNT];
    Font *sizes[FACE_COUNT][LARGEST_SIZE + 1];
};

static const char *const FILES[FACE_COUNT] = {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf",
                                              "DejaVuSansMono.ttf", "DejaVuSansMono-Bold.ttf"};

static const char *const FOLDERS[] = {
    "/usr/share/fonts/truetype/dejavu",
    "/usr/share/fonts/dejavu-sans-fonts",
    "/usr/share/fonts/dejavu-sans-mono-fonts",
    "/usr/share/fonts/dejavu",
    "/usr/share/fonts/truetype",
    "/usr/share/fonts/TTF",
    "/usr/local/share/fonts/dejavu",
};

static char *font_in(const char *folder, const char *file)
{
    char *path = format_string("%s/%s", folder, file);
    TTF_Font *trial = TTF_OpenFont(path, 10);
    if (trial == NULL) {
        free(path);
        return NULL;
    }
    TTF_CloseFont(trial);
    return path;
}

static char *find_font(const char *file, Error *error)
{
    const char *chosen = getenv("U90_FONTS");
    if (chosen != NULL && *chosen != '\0') {
        error_set(error, "there is no font %s in %s, which U90_FONTS names", file, chosen);
        return font_in(chosen, file);
    }
    char *path = NULL;
    for (size_t i = 0; path == NULL && i < COUNT_OF(FOLDERS); i++) {
        path = font_in(FOLDERS[i], file);
    }
    error_set(error,
              "the panel needs the font %s: install fonts-dejavu-core, or name its folder in "
              "U90_FONTS",
              file);
    return path;
}

Fonts *fonts_open(Error *error)
{
    if (TTF_Init() != 0) {
        error_set(error, "cannot draw text: %s", TTF_GetError());
        return NULL;
    }
    Fonts *fonts = allocate(1, sizeof *fonts);
    for (Face face = 0; face < FACE_COUNT; face++) {
        fonts->paths[face] = find_font(FILES[face], error);
        if (fonts->paths[face] == NULL) {
            fonts_close(fonts);
            return NULL;
        }
    }
    return fonts;
}

static void free_font(Font *font)
{
    if (font == NULL) {
        return;
    }
    for (unsigned page = 0; page < PAGE_COUNT; page++) {
        for (unsigned i = 0; font->pages[page] != NULL && i < PAGE_GLYPHS; i++) {
            free(font->pages[page][i].coverage);
        }
        free(font->pages[page]);
    }
    TTF_CloseFont(font->outlines);
    free(font);
}

void fonts_forget(Fonts *fonts)
{
    for (Face face = 0; face < FACE_COUNT; face++) {
        for (unsigned size = 0; size <= LARGEST_SIZE; size++) {
            free_font(fonts->sizes[face][size]);
            fonts->sizes[face][size] = NULL;
        }
    }
}

void fonts_close(Fonts *fonts)
{
    if (fonts == NULL) {
        return;
    }
    fonts_forget(fonts);
    for (Face face = 0; face < FACE_COUNT; face++) {
        free(fonts->paths[face]);
    }
    free(fonts);
    TTF_Quit();
}

Font *fonts_get(Fonts *fonts, Face face, int pixels)
{
    pixels = MIN(MAX(pixels, 1), LARGEST_SIZE);
    if (fonts->sizes[face][pixels] == NULL) {
        Font *font = allocate(1, sizeof *font);
        font->outlines = TTF_OpenFont(fonts->paths[face], pixels);
        fonts->sizes[face][pixels] = font;
    }
    return fonts->sizes[face][pixels];
}

static void keep_coverage(Glyph *glyph, const SDL_Surface *picture)
{
    glyph->width = picture->w;
    glyph->height = picture->h;
    glyph->coverage = allocate(picture->w, picture->h);
    for (int y = 0; y < picture->h; y++) {
        memcpy(glyph->coverage + y * picture->w, (uint8_t *)picture->pixels + y * picture->pitch,
               picture->w);
    }
}

/* A shaded rendering's palette indexes are its coverage. */
static Glyph render_glyph(TTF_Font *outlines, uint32_t character)
{
    Glyph glyph = {0};
    int left = 0;
    int top = 0;
    SDL_Surface *picture = NULL;
    if (outlines != NULL &&
        TTF_GlyphMetrics32(outlines, character, &left, NULL, NULL, &top, &glyph.advance) == 0) {
        picture = TTF_RenderGlyph32_Shaded(outlines, character, (SDL_Color){255, 255, 255, 255},
                                           (SDL_Color){0, 0, 0, 255});
    }
    if (picture == NULL) {
        glyph.coverage = allocate(1, 1);
        return glyph;
    }
    glyph.left = MIN(left, 0);
    glyph.top = -MAX(TTF_FontAscent(outlines), top);
    keep_coverage(&glyph, picture);
    SDL_FreeSurface(picture);
    return glyph;
}

const Glyph *font_glyph(Font *font, uint32_t character)
{
    if (character >= PAGE_COUNT * PAGE_GLYPHS || unicode_is_control(character)) {
        character = character == '\t' ? ' ' : UNICODE_REPLACEMENT;
    }
    Glyph **page = &font->pages[character / PAGE_GLYPHS];
    if (*page == NULL) {
        *page = allocate(PAGE_GLYPHS, sizeof **page);
    }
    Glyph *glyph = &(*page)[character % PAGE_GLYPHS];
    if (glyph->coverage == NULL) {
        *glyph = render_glyph(font->outlines, character);
    }
    return glyph;
}
