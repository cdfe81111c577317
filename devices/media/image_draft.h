/* A new image, made under another name and put in place whole or not at all. */
#pragma once

#include "devices/media/image_file.h"
#include "mem/host_file.h"

typedef struct {
    ImageFile file; /* empty, writable, and called by its final name */
    OutputFile output;
    ImageFile replaced; /* held, so that nobody attaches what is about to vanish */
    bool replace;
} ImageDraft;

/* Without `replace`, an older file of that name is an error. One that is attached always is. */
bool image_draft_begin(ImageDraft *draft, const char *path, bool replace, Error *error);
/* Puts the image in place if it is `complete`, and discards it if not. True if it is in place. */
bool image_draft_end(ImageDraft *draft, bool complete, Error *error);
