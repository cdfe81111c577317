/* Checkpoints stay within their limits, and those that are kept stay right. */
#include <stdlib.h>

#include "frontend/monitor/past/checkpoints.h"
#include "mem/bytes.h"
#include "tests/support/unit.h"

typedef struct {
    Storage storage;
    Cpu cpu;
    Io io;
    Checkpoints checkpoints;
} Bench;

static Bench *bench_open(uint32_t size)
{
    Bench *bench = allocate(1, sizeof *bench);
    const CpuConfig config = cpu_default_config();
    Error error;
    ck_assert(storage_open(&bench->storage, size, &error));
    ck_assert(cpu_open(&bench->cpu, &config, &bench->storage, &error));
    io_open(&bench->io, &bench->cpu, (Host){0});
    checkpoints_open(&bench->checkpoints, &bench->io);
    return bench;
}

static void bench_close(Bench *bench)
{
    checkpoints_close(&bench->checkpoints);
    cpu_close(&bench->cpu);
    storage_close(&bench->storage);
    free(bench);
}

/* At each cycle, its number is stored in that many blocks. */
static void live(Bench *bench, uint32_t cycles, uint32_t blocks, bool altered)
{
    for (uint32_t cycle = 1; cycle <= cycles; cycle++) {
        bench->cpu.state.clock.now = cycle;
        for (uint32_t block = 0; block < blocks; block++) {
            storage_write_word(&bench->storage, block * BLOCK_SIZE, cycle);
        }
        checkpoints_take(&bench->checkpoints, altered, 0);
    }
    ck_assert_uint_le(bench->checkpoints.memory, CHECKPOINT_MEMORY_LIMIT);
    ck_assert_uint_le(bench->checkpoints.list.count, CHECKPOINT_LIMIT);
}

static uint64_t check_checkpoint(Bench *bench, size_t index, uint32_t blocks)
{
    const Checkpoint *checkpoint = &bench->checkpoints.list.items[index];
    checkpoints_load(&bench->checkpoints, checkpoint);
    ck_assert_uint_eq(bench->cpu.state.clock.now, checkpoint->moment.cycles);
    ck_assert_uint_eq(load_be32(bench->storage.bytes + (blocks - 1) * BLOCK_SIZE),
                      checkpoint->moment.cycles);
    return checkpoint->moment.cycles;
}

TEST(thinning_keeps_the_start_and_the_recent_past)
{
    Bench *bench = bench_open(STORAGE_SMALLEST);
    live(bench, 3000, 2, false);
    ck_assert_uint_eq(check_checkpoint(bench, 0, 2), 1);
    for (size_t back = 0; back < 10; back++) {
        ck_assert_uint_eq(check_checkpoint(bench, CHECKPOINT_LIMIT - 1 - back, 2), 3000 - back);
    }
    bench_close(bench);
}

TEST(alterations_go_only_from_the_start)
{
    Bench *bench = bench_open(STORAGE_SMALLEST);
    live(bench, CHECKPOINT_LIMIT + 50, 1, true);
    for (size_t i = 0; i < CHECKPOINT_LIMIT; i++) {
        ck_assert_uint_eq(check_checkpoint(bench, i, 1), 51 + i);
    }
    bench_close(bench);
}

TEST(memory_is_bounded_when_all_of_storage_keeps_changing)
{
    Bench *bench = bench_open(STORAGE_LARGEST);
    live(bench, 10, BLOCK_COUNT, false);
    const size_t count = bench->checkpoints.list.count;
    ck_assert_uint_lt(count, 10);
    ck_assert_uint_eq(check_checkpoint(bench, 0, BLOCK_COUNT), 1);
    ck_assert_uint_eq(check_checkpoint(bench, count - 1, BLOCK_COUNT), 10);
    bench_close(bench);
}
