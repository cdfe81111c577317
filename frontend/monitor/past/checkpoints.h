/* Copies of the machine at past moments, in bounded memory.
 *
 * Checkpoints share the blocks of storage that did not change between them. When there are too
 * many, they are thinned so that the gaps grow with their distance from the present. */
#pragma once

#include "asm/module.h"
#include "devices/io.h"
#include "mem/allocate.h"

enum {
    CHECKPOINT_LIMIT = 256,
    CHECKPOINT_MEMORY_LIMIT = 128 << 20, /* bytes */
};

/* A boundary between steps, or a cycle within a wait. */
typedef struct {
    uint64_t cycles, instructions;
} Moment;

static inline Moment moment_of(const Cpu *cpu)
{
    return (Moment){cpu->state.clock.now, cpu->state.instructions};
}

static inline bool moment_before(Moment a, Moment b)
{
    return a.cycles != b.cycles ? a.cycles < b.cycles : a.instructions < b.instructions;
}

typedef struct Block Block;

typedef struct {
    Moment moment;
    bool altered; /* by the operator, so that running up to this moment does not give it */
    uint64_t journal_position;
    ByteArray state; /* processor, channels and keys */
    Block **blocks;  /* NULL for one of zeros */
} Checkpoint;

typedef struct {
    Io *io;
    ARRAY(Checkpoint) list; /* oldest first */
    size_t block_count;
    Block **current; /* storage, but for the blocks that it says have changed */
    Block **marked;  /* storage at checkpoints_mark */
    size_t memory;
} Checkpoints;

void checkpoints_open(Checkpoints *checkpoints, Io *io);
void checkpoints_close(Checkpoints *checkpoints);

/* Adds the present. There must be none of this moment. It may thin the others. */
void checkpoints_take(Checkpoints *checkpoints, bool altered, uint64_t journal_position);
void checkpoints_load(Checkpoints *checkpoints, const Checkpoint *checkpoint);
/* Drops those of this moment and later. */
void checkpoints_drop_from(Checkpoints *checkpoints, Moment moment);

/* How many are no later than this moment. */
size_t checkpoints_up_to(const Checkpoints *checkpoints, Moment moment);

/* Remembers storage as it is, for checkpoints_compare. */
void checkpoints_mark(Checkpoints *checkpoints);
/* Gives each run of bytes that now differs from the mark, for as long as `found` returns true. */
void checkpoints_compare(Checkpoints *checkpoints, bool (*found)(void *context, Extent extent),
                         void *context);
