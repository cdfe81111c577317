/* Whole host files. The path "-" is standard input or standard output. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "mem/allocate.h"
#include "mem/error.h"

/* Whether the path is "-". */
bool host_file_is_standard(const char *path);
/* Whether it exists and can be read more than once, unlike a pipe or a device. */
bool host_file_is_ordinary(const char *path);

/* $TMPDIR, or else /tmp. */
const char *host_scratch_folder(void);

/* What to call an input in messages: its path, or "<stdin>". */
const char *host_file_name(const char *path);

/* A descriptor of the caller's own, or -1. A folder is refused. */
int host_file_open(const char *path, Error *error);

/* Sets `bytes`, for the caller to free; on failure they are empty. */
bool host_file_read(const char *path, size_t limit, ByteArray *bytes, Error *error);

/* These set the error, and return false. `cause` is an errno. */
bool host_file_cannot_read(const char *name, int cause, Error *error);
bool host_file_refuse_size(const char *name, size_t limit, Error *error);

/* A file that is written whole or not at all: an older one stays as it is until the commit, and
 * keeps its permissions and the symbolic links to it. A device, a pipe or an open descriptor such
 * as /dev/stdout cannot be replaced, and is written directly. */
typedef struct {
    FILE *stream;
    char *name;
    char *temporary, *destination; /* NULL if it is written directly */
} OutputFile;

bool output_file_open(OutputFile *file, const char *path, Error *error);
/* Either of these ends it. The commit reports any write to the stream that failed. */
bool output_file_commit(OutputFile *file, Error *error);
void output_file_abandon(OutputFile *file);

/* Open, write and commit. */
bool host_file_write(const char *path, const void *bytes, size_t length, Error *error);

/* Whether writing `output` would change the ordinary file `other`, by whatever links. Neither need
 * exist, so it also tells whether two outputs collide. An `other` of "-" is standard input. */
bool host_file_would_overwrite(const char *output, const char *other);
/* The same as an error that names both; a NULL on either side passes. */
bool host_file_check_output(const char *output, const char *input, Error *error);
