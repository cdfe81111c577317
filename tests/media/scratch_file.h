/* One scratch file for a test, and the states in which a kill could leave it. */
#pragma once

#include "devices/media/image_file.h"
#include "mem/allocate.h"

typedef struct {
    char folder[256];
    char path[300];
} Scratch;

/* The file does not exist yet. */
Scratch scratch_begin(const char *name);
void scratch_end(const Scratch *scratch);
void scratch_put(const Scratch *scratch, const void *bytes, size_t length);
ByteArray scratch_get(const Scratch *scratch);
void scratch_assert_holds(const Scratch *scratch, const void *bytes, size_t length);

/* Bytes that differ with the seed and do not compress. */
void fill_noise(uint8_t *bytes, size_t length, unsigned seed);

/* Observes an image, and puts into `torn` in turn each state that a kill could leave: after each
 * change, and at each page boundary within one. */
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
