/* Finds the name that a misspelt word was meant to be:
 *
 *     Nearest nearest = nearest_to(word);
 *     for (each name) { nearest_consider(&nearest, name); }
 *     if (nearest.name != NULL) { ... }
 *
 * Case is ignored, and of equally near names the first wins. */
#pragma once

typedef struct {
    const char *word;
    const char *name;  /* NULL while none is near enough */
    unsigned distance; /* what the next name must beat */
} Nearest;

Nearest nearest_to(const char *word);
void nearest_consider(Nearest *nearest, const char *name);
