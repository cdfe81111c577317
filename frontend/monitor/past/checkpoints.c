#include "frontend/monitor/past/checkpoints.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/monitor/past/state_codec.h"

struct Block {
    size_t holders;
    uint8_t bytes[BLOCK_SIZE];
};

static const uint8_t ZEROS[BLOCK_SIZE];

static const uint8_t *block_bytes(const Block *block)
{
    return block != NULL ? block->bytes : ZEROS;
}

static void replace_block(Checkpoints *checkpoints, Block **slot, Block *block)
{
    if (block != NULL) {
        block->holders++;
    }
    if (*slot != NULL && --(*slot)->holders == 0) {
        checkpoints->memory -= sizeof(Block);
        free(*slot);
    }
    *slot = block;
}

static Block **new_table(Checkpoints *checkpoints)
{
    checkpoints->memory += checkpoints->block_count * sizeof(Block *);
    return allocate(checkpoints->block_count, sizeof(Block *));
}

static void free_table(Checkpoints *checkpoints, Block **table)
{
    for (size_t i = 0; i < checkpoints->block_count; i++) {
        replace_block(checkpoints, &table[i], NULL);
    }
    checkpoints->memory -= checkpoints->block_count * sizeof(Block *);
    free(table);
}

static void copy_block(Checkpoints *checkpoints, size_t index)
{
    const uint8_t *bytes = checkpoints->io->cpu->storage->bytes + index * BLOCK_SIZE;
    if (memcmp(bytes, block_bytes(checkpoints->current[index]), BLOCK_SIZE) != 0) {
        Block *block = allocate(1, sizeof *block);
        memcpy(block->bytes, bytes, BLOCK_SIZE);
        checkpoints->memory += sizeof *block;
        replace_block(checkpoints, &checkpoints->current[index], block);
    }
}

void checkpoints_open(Checkpoints *checkpoints, Io *io)
{
    *checkpoints = (Checkpoints){.io = io, .block_count = io->cpu->storage->size / BLOCK_SIZE};
    checkpoints->current = new_table(checkpoints);
    for (size_t i = 0; i < checkpoints->block_count; i++) {
        copy_block(checkpoints, i);
    }
    storage_track_changes(io->cpu->storage);
    checkpoints->marked = new_table(checkpoints);
    checkpoints_mark(checkpoints);
}

static void copy_storage(Checkpoints *checkpoints, Block **table)
{
    Storage *storage = checkpoints->io->cpu->storage;
    for (size_t i = 0; i < checkpoints->block_count; i++) {
        if (storage->changed[i]) {
            copy_block(checkpoints, i);
        }
        replace_block(checkpoints, &table[i], checkpoints->current[i]);
    }
    storage_track_changes(storage);
}

void checkpoints_mark(Checkpoints *checkpoints)
{
    copy_storage(checkpoints, checkpoints->marked);
}

void checkpoints_compare(Checkpoints *checkpoints, bool (*found)(void *context, Extent extent),
                         void *context)
{
    const Storage *storage = checkpoints->io->cpu->storage;
    for (size_t i = 0; i < checkpoints->block_count; i++) {
        if (!storage->changed[i] && checkpoints->current[i] == checkpoints->marked[i]) {
            continue;
        }
        const uint8_t *old = block_bytes(checkpoints->marked[i]);
        const uint8_t *new = storage->bytes + i *BLOCK_SIZE;
        for (uint32_t end = 0; end < BLOCK_SIZE; end++) {
            const uint32_t start = end;
            while (end < BLOCK_SIZE && old[end] != new[end]) {
                end++;
            }
            if (end > start && !found(context, (Extent){i * BLOCK_SIZE + start, end - start})) {
                return;
            }
        }
    }
}

static void drop(Checkpoints *checkpoints, size_t index)
{
    Checkpoint *checkpoint = &checkpoints->list.items[index];
    free_table(checkpoints, checkpoint->blocks);
    checkpoints->memory -= checkpoint->state.capacity;
    free(checkpoint->state.items);
    memmove(checkpoint, checkpoint + 1, (--checkpoints->list.count - index) * sizeof *checkpoint);
}

void checkpoints_drop_from(Checkpoints *checkpoints, Moment moment)
{
    for (size_t i = checkpoints->list.count; i > 0; i--) {
        if (!moment_before(checkpoints->list.items[i - 1].moment, moment)) {
            drop(checkpoints, i - 1);
        }
    }
}

void checkpoints_close(Checkpoints *checkpoints)
{
    checkpoints_drop_from(checkpoints, (Moment){0, 0});
    free_table(checkpoints, checkpoints->current);
    free_table(checkpoints, checkpoints->marked);
    free(checkpoints->list.items);
    *checkpoints = (Checkpoints){0};
}

size_t checkpoints_up_to(const Checkpoints *checkpoints, Moment moment)
{
    size_t count = checkpoints->list.count;
    while (count > 0 && moment_before(moment, checkpoints->list.items[count - 1].moment)) {
        count--;
    }
    return count;
}

static double cycles_between(Moment a, Moment b)
{
    return (double)(a.cycles > b.cycles ? a.cycles - b.cycles : b.cycles - a.cycles);
}

/* The one whose loss leaves the smallest gap for its distance from the present. If all but the
 * present's are alterations, the oldest has to go, and the past gets shorter. */
static size_t least_useful(const Checkpoints *checkpoints)
{
    const Checkpoint *list = checkpoints->list.items;
    const size_t last = checkpoints->list.count - 1;
    const Moment now = moment_of(checkpoints->io->cpu);
    size_t choice = moment_before(list[0].moment, now) ? 0 : last;
    double least = -1;
    for (size_t i = 1; i < last; i++) {
        const double distance = cycles_between(list[i].moment, now);
        if (list[i].altered || distance == 0) {
            continue;
        }
        const double loss = cycles_between(list[i - 1].moment, list[i + 1].moment) / distance;
        if (least < 0 || loss < least) {
            least = loss;
            choice = i;
        }
    }
    return choice;
}

static Checkpoint capture(Checkpoints *checkpoints)
{
    Cpu *cpu = checkpoints->io->cpu;
    Checkpoint checkpoint = {.moment = moment_of(cpu), .blocks = new_table(checkpoints)};
    copy_storage(checkpoints, checkpoint.blocks);
    Codec codec = codec_writing(&checkpoint.state);
    codec_state(&codec, &cpu->state, &checkpoints->io->state);
    codec_bytes(&codec, "keys", cpu->storage->keys, checkpoints->block_count);
    checkpoints->memory += checkpoint.state.capacity;
    return checkpoint;
}

void checkpoints_take(Checkpoints *checkpoints, bool altered, uint64_t journal_position)
{
    Checkpoint checkpoint = capture(checkpoints);
    checkpoint.altered = altered;
    checkpoint.journal_position = journal_position;

    const size_t index = checkpoints_up_to(checkpoints, checkpoint.moment);
    ARRAY_RESERVE(&checkpoints->list, checkpoints->list.count + 1);
    Checkpoint *slot = &checkpoints->list.items[index];
    memmove(slot + 1, slot, (checkpoints->list.count++ - index) * sizeof *slot);
    *slot = checkpoint;

    while (checkpoints->list.count > CHECKPOINT_LIMIT ||
           checkpoints->memory > CHECKPOINT_MEMORY_LIMIT) {
        drop(checkpoints, least_useful(checkpoints));
    }
}

void checkpoints_load(Checkpoints *checkpoints, const Checkpoint *checkpoint)
{
    Cpu *cpu = checkpoints->io->cpu;
    Codec codec = codec_reading(checkpoint->state.items, checkpoint->state.count);
    codec_state(&codec, &cpu->state, &checkpoints->io->state);
    for (size_t i = 0; i < checkpoints->block_count; i++) {
        Block *block = checkpoint->blocks[i];
        if (cpu->storage->changed[i] || block != checkpoints->current[i]) {
            storage_deposit(cpu->storage, i * BLOCK_SIZE, block_bytes(block), BLOCK_SIZE);
            replace_block(checkpoints, &checkpoints->current[i], block);
        }
        uint8_t key;
        codec_bytes(&codec, "keys", &key, 1);
        storage_set_key(cpu->storage, i * BLOCK_SIZE, key);
    }
    storage_track_changes(cpu->storage);
}
