/* The host file behind a tape or disc. Every change to an image is an image_file_write or an
 * image_file_truncate, so one observer sees them all and can keep what they destroy.
 *
 * Nothing is buffered: a write that has returned is the host's, and outlives this process. A file
 * is locked while it is open for writing, and opening one never changes it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "mem/error.h"

typedef enum {
    IMAGE_READ,   /* it must exist */
    IMAGE_UPDATE, /* it must exist */
    IMAGE_CREATE, /* like IMAGE_UPDATE, but a missing file is made, empty */
} ImageMode;

typedef struct ImageFile ImageFile;

struct ImageFile {
    char *path;
    int descriptor;
    uint64_t size;
    bool writable;
    /* Not 0 if writing was asked for and the host allows only reading: the errno of its refusal.
     * The file still counts as writable, and every change fails with that reason. */
    int refusal;
    uint64_t changes; /* goes up with each one, so that a cache can tell that it is stale */

    /* Called before `length` bytes at `offset` are overwritten, added or cut off. `size` is still
     * the old size. False refuses the change. May be NULL. */
    bool (*before_change)(void *observer, ImageFile *file, uint64_t offset, uint64_t length,
                          Error *error);
    void *observer;
};

bool image_file_open(ImageFile *file, const char *path, ImageMode mode, Error *error);
/* Opens an ordinary file for reading, and no other kind: a pipe cannot be read twice. */
bool image_file_peek(ImageFile *file, const char *path);
void image_file_close(ImageFile *file);

/* All of the bytes must exist. */
bool image_file_read(const ImageFile *file, uint64_t offset, void *bytes, size_t length,
                     Error *error);
/* A write that fails leaves the file at its old size. */
bool image_file_write(ImageFile *file, uint64_t offset, const void *bytes, size_t length,
                      Error *error);
bool image_file_truncate(ImageFile *file, uint64_t size, Error *error);

/* The CRC-32 of the whole file. */
bool image_file_checksum(const ImageFile *file, uint32_t *checksum, Error *error);

/* Whether a write of these bytes happens whole or not at all when the process is killed. */
bool image_write_is_atomic(uint64_t offset, size_t length);

/* Sets "PATH: damaged at byte offset N: ..." and returns false. */
bool image_file_damaged(const ImageFile *file, uint64_t offset, Error *error, const char *format,
                        ...) __attribute__((format(printf, 4, 5)));
