/* What a volume holds: its files, named by their labels, and the members of those that are
 * libraries, whether on a disc or unloaded by IEBCOPY. It is all read in one pass. */
#pragma once

#include "devices/media/directory.h"
#include "devices/media/volume.h"

typedef enum {
    PART_DATA,
    PART_LABELS,
    PART_LIBRARY, /* its members begin and end before it does */
    PART_MEMBER,
} PartKind;

typedef struct {
    PartKind kind;
    uint64_t file;               /* the first is 1; labels and empty files count */
    DataSetLabel label;          /* a member has its library's name, and its own format */
    const DirectoryEntry *names; /* of a member: its own, then its aliases */
    size_t name_count;
    uint64_t blocks, bytes; /* so far */
    size_t shortest, longest;
} Part;

/* Any of these may be NULL. A part that has begun always ends, unless `begin` failed; `whole` is
 * false if the walk is failing. Empty files without a name are passed over. */
typedef struct {
    bool (*begin)(void *context, const Part *part, Error *error);
    bool (*block)(void *context, const Part *part, const uint8_t *bytes, size_t length,
                  Error *error);
    bool (*end)(void *context, const Part *part, bool whole, Error *error);
    void *context;
    bool raw; /* every file is PART_DATA, with no name */
} Visitor;

/* Starts from the volume's beginning. */
bool contents_walk(Volume *volume, const Visitor *visitor, Error *error);
