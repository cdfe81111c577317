/* The vectors of some files and folders. All are read before any is run, so that a malformed one
 * stops the command before it has reported anything. */
#pragma once

#include "frontend/vectors/vector.h"

typedef struct {
    ReadOptions options;
    ARRAY(char *) files;
    ARRAY(Vector) vectors;
    json_t *originals; /* when recording: an array with the JSON of each vector */
} VectorSuite;

/* A folder gives every .json file in and below it that is not hidden, in the order of their names.
 */
bool suite_add(VectorSuite *suite, const char *path, Error *error);
void suite_free(VectorSuite *suite);
