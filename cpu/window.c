#include "cpu/window.h"

static Run longest_run(const Storage *storage, uint8_t key, Access access)
{
    Run longest = {0};
    uint32_t start = 0;
    for (uint32_t end = BLOCK_SIZE; end <= storage->size; end += BLOCK_SIZE) {
        if (!storage_allows(storage, key, end - BLOCK_SIZE, 1, access)) {
            start = end;
        } else if (end - start > longest.size) {
            longest = (Run){start, end - start};
        }
    }
    return longest;
}

static void find_runs(OpenRuns *runs, const Storage *storage, uint8_t key)
{
    if (runs->key_changes != storage->key_changes) {
        runs->key_changes = storage->key_changes;
        runs->known = 0;
    }
    if (!(runs->known & 1U << key)) {
        const Run all = {0, storage->size};
        runs->known |= 1U << key;
        runs->readable[key] = key == 0 ? all : longest_run(storage, key, ACCESS_READ);
        runs->writable[key] = key == 0 ? all : longest_run(storage, key, ACCESS_WRITE);
    }
}

static Window window_on(const Cpu *cpu, Run run, uint32_t relative_flag, uint32_t indirect_flag)
{
    const uint32_t offset = relocation_offset(cpu->state.relocation, relative_flag);
    const bool shut = cpu->state.relocation & indirect_flag;
    return (Window){cpu->storage->bytes + run.address, offset - run.address, shut ? 0 : run.size,
                    offset};
}

void windows_open(Windows *windows, OpenRuns *runs, const Cpu *cpu)
{
    const uint8_t key = cpu->state.psw.key;
    find_runs(runs, cpu->storage, key);
    /* Reads do not look at a byte's marks, so while any is watched they all go the long way. */
    const Run readable = cpu->storage->reads_watched ? (Run){0} : runs->readable[key];
    windows->origin = window_on(cpu, readable, RELOCATION_RO, RELOCATION_IO);
    windows->examined = window_on(cpu, readable, RELOCATION_RD, RELOCATION_ID);
    windows->stored = window_on(cpu, runs->writable[key], RELOCATION_RD, RELOCATION_ID);
}
