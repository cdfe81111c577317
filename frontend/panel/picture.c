#include <png.h>
#include <stdlib.h>

#include "frontend/panel/window.h"
#include "mem/bytes.h"
#include "mem/host_file.h"

enum {
    PNG_PIXEL_SIZE = 3
};

bool picture_resize(Picture *picture, int width, int height)
{
    if (picture->width == width && picture->height == height) {
        return false;
    }
    picture_free(picture);
    const size_t count = (size_t)width * height;
    *picture = (Picture){width, height, allocate(count, sizeof(Colour)),
                         allocate(count, sizeof(Colour)), -1};
    return true;
}

void picture_free(Picture *picture)
{
    free(picture->pixels);
    free(picture->backdrop);
}

static bool encode_png(const Picture *picture, FILE *stream)
{
    const size_t count = (size_t)picture->width * picture->height;
    uint8_t *bytes = allocate(count, PNG_PIXEL_SIZE);
    for (size_t i = 0; i < count; i++) {
        store_be24(bytes + i * PNG_PIXEL_SIZE, picture->pixels[i]);
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture->width,
                       .height = picture->height,
                       .format = PNG_FORMAT_RGB};
    const bool encoded = png_image_write_to_stdio(&image, stream, false, bytes, 0, NULL);
    free(bytes);
    return encoded;
}

bool picture_write_png(const Picture *picture, const char *path, Error *error)
{
    OutputFile file;
    if (!output_file_open(&file, path, error)) {
        return false;
    }
    /* The commit knows best why a write failed. */
    if (!encode_png(picture, file.stream) && !ferror(file.stream)) {
        output_file_abandon(&file);
        return error_set(error, "%s: the picture could not be encoded", path);
    }
    return output_file_commit(&file, error);
}
