/* The parts of a volume that a command line names: by a file's number, a data set's name, a
 * member's name or alias, or both as DATA.SET(MEMBER) or DATA.SET/MEMBER, in either case. */
#pragma once

#include "devices/media/contents.h"

typedef struct {
    const char *const *names; /* none chooses all but the labels */
    size_t count;
} Selection;

typedef struct {
    char text[128];
} PartName;

/* "DATA.SET", or "file2" for one without a name; a member is "DATA.SET/MEMBER". Each step is a
 * plain file name, whatever the medium says. */
PartName part_name(const Part *part);

/* A library is never chosen itself, only its members. */
bool selection_has(const Selection *selection, const Part *part);
/* Reads the volume, to see that each name chooses something, and if `single` that one part is. */
bool selection_check(const Selection *selection, Volume *volume, bool raw, bool single,
                     Error *error);
