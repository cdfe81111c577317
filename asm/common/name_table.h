/* A hash table from names to pointers. Zero is an empty one that ignores case. It owns neither its
 * names nor what they stand for. */
#pragma once

#include "asm/common/syntax.h"

typedef struct {
    const char *name; /* NULL in an empty slot */
    void *item;
    uint32_t length, hash;
} NameSlot;

typedef struct {
    NameSlot *slots;
    size_t count, capacity;
    bool heeds_case;
} NameTable;

/* NULL if it is not there. */
void *name_table_find(const NameTable *table, Span name);
/* Adds or replaces. */
void name_table_put(NameTable *table, Span name, void *item);
void name_table_free(NameTable *table);
