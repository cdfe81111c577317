/* Memory that is taken in small pieces and given back all at once. Zero is an empty arena. */
#pragma once

#include "asm/common/syntax.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    ArenaBlock *newest;
    size_t used;
} Arena;

void *arena_copy(Arena *arena, const void *item, size_t size);
/* These add a NUL. */
char *arena_string(Arena *arena, Span span);
char *arena_upper_case(Arena *arena, Span span);

#define ARENA_KEEP(arena, item) ((typeof(item) *)arena_copy(arena, &(item), sizeof(item)))

/* Empties it, but keeps a block for next time. */
void arena_clear(Arena *arena);
void arena_free(Arena *arena);
