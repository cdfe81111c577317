/* The directory of a partitioned data set: the names of its members, and where each begins. */
#pragma once

#include "devices/media/labels.h"

enum {
    MEMBER_NAME_SIZE = 8,
    DIRECTORY_BLOCK_SIZE = 256,
    DIRECTORY_LIMIT = 1 << 20, /* "members in a directory" */
};

typedef struct {
    char name[EBCDIC_TEXT_SIZE(MEMBER_NAME_SIZE)];
    uint32_t address; /* a track within the data set, and in the low byte a record */
    bool is_alias;
    bool found; /* by directory_find */
} DirectoryEntry;

/* All zeros is an empty one, and free(entries.items) ends it. */
typedef struct {
    ARRAY(DirectoryEntry) entries;
    bool complete; /* its last entry has been seen */
} Directory;

bool directory_add_block(Directory *directory, const uint8_t *block, size_t length, Error *error);
/* In a complete directory, the `count` names of what begins there, aliases last; or NULL. */
const DirectoryEntry *directory_find(Directory *directory, uint32_t address, size_t *count);
