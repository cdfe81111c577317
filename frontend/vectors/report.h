/* Results, as TAP and as JUnit XML. Whatever a name holds, it stays text. */
#pragma once

#include <stdio.h>

#include "frontend/vectors/vector.h"

void tap_print_plan(size_t count, FILE *stream);
/* `failure` is NULL, or the lines of trial_check. */
void tap_print_result(size_t number, const Vector *vector, const char *failure, FILE *stream);

/* A test suite for each file. */
void junit_print(const Vector *vectors, char *const *failures, size_t count, FILE *stream);

/* A list of vectors, laid out for people: one line for each half. */
void vectors_print(const json_t *vectors, FILE *stream);
