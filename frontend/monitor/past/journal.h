/* The undo journal of tapes and discs. Before each change to an image, what the change destroys is
 * put on a stack in a scratch file; winding back takes changes off it. */
#pragma once

#include "devices/configuration.h"
#include "devices/media/image_file.h"
#include "frontend/monitor/past/scratch_file.h"

/* Zero is an empty one. It must not move while it observes an image. */
typedef struct {
    ScratchFile file;
    uint64_t size;
    uint64_t position; /* a count of changes */
    uint64_t oldest;   /* the lowest position that it can wind back to */
    ImageFile *images[UNIT_COUNT];
    bool failed; /* a change went unrecorded, and the journal has been emptied */
    Error failure;
} Journal;

void journal_close(Journal *journal);

/* A drive has another image, or none. This empties the journal. */
void journal_observe(Journal *journal, unsigned unit, ImageFile *image);

/* The images as they now stand get this position. Older ones stay in reach if there is room for
 * them below it. */
void journal_renumber(Journal *journal, uint64_t position);

static inline bool journal_reaches(const Journal *journal, uint64_t position)
{
    return position >= journal->oldest && position <= journal->position;
}

bool journal_wind_back(Journal *journal, uint64_t position, Error *error);

typedef struct {
    uint64_t size;
    uint32_t checksum;
} Fingerprint;

/* What a drive's image would be if it were wound back. Nothing is changed. */
bool journal_fingerprint(const Journal *journal, unsigned unit, uint64_t position,
                         Fingerprint *fingerprint, Error *error);
