/* Observes an image, and puts into `torn` in turn each state that a kill could leave: after each
 * change, and at each page boundary within one. */
#pragma once

#include "devices/media/image_file.h"
#include "tests/media/scratch_file.h"

typedef struct {
    const Scratch *source;
    Scratch torn;
    void (*check)(const char *path, void *context);
    void *context;
    unsigned states;
    ByteArray before;
    uint64_t offset, length;
} Killer;

void killer_watch(Killer *killer, ImageFile *file);
/* Checks the change that is outstanding. */
void killer_settle(Killer *killer);
void killer_end(Killer *killer);
