#include "asm/common/arena.h"

#include <stdlib.h>

enum {
    FIRST_BLOCK = 4096,
    LARGEST_BLOCK = 1 << 20,
    ALIGNMENT = sizeof(uint64_t),
};

struct ArenaBlock {
    ArenaBlock *older;
    size_t size;
    _Alignas(ALIGNMENT) char bytes[];
};

static void add_block(Arena *arena, size_t needed)
{
    size_t size = arena->newest == NULL ? FIRST_BLOCK : 2 * arena->newest->size;
    size = size < LARGEST_BLOCK ? size : LARGEST_BLOCK;
    size = size > needed ? size : needed;
    ArenaBlock *block = reallocate(NULL, 1, sizeof *block + size);
    block->older = arena->newest;
    block->size = size;
    *arena = (Arena){block, 0};
}

static void *take(Arena *arena, size_t size)
{
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (arena->newest == NULL || size > arena->newest->size - arena->used) {
        add_block(arena, size);
    }
    arena->used += size;
    return arena->newest->bytes + arena->used - size;
}

void *arena_copy(Arena *arena, const void *item, size_t size)
{
    return memcpy(take(arena, size), item, size);
}

char *arena_string(Arena *arena, Span span)
{
    char *string = take(arena, span.length + 1);
    if (span.length > 0) {
        memcpy(string, span.text, span.length);
    }
    string[span.length] = '\0';
    return string;
}

char *arena_upper_case(Arena *arena, Span span)
{
    char *string = arena_string(arena, span);
    for (size_t i = 0; i < span.length; i++) {
        string[i] = upper_case(string[i]);
    }
    return string;
}

static void free_blocks(ArenaBlock *block)
{
    while (block != NULL) {
        ArenaBlock *older = block->older;
        free(block);
        block = older;
    }
}

void arena_clear(Arena *arena)
{
    if (arena->newest != NULL) {
        free_blocks(arena->newest->older);
        arena->newest->older = NULL;
        arena->used = 0;
    }
}

void arena_free(Arena *arena)
{
    free_blocks(arena->newest);
    *arena = (Arena){0};
}
