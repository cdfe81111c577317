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

static inline void open_window(Window *window, const Cpu *cpu, Run run, uint32_t relative_flag,
                               uint32_t indirect_flag)
{
    window->run = run;
    window->bytes = cpu->storage->bytes + run.address;
    window->offset = relocation_offset(cpu->state.relocation, relative_flag);
    window->bias = window->offset - run.address;
    window->direct_size = cpu->state.relocation & indirect_flag ? 0 : run.size;
}

void windows_follow_marks(Windows *windows, const Cpu *cpu)
{
    const Run stored = windows->stored.run;
    const uint32_t end = stored.address + stored.size;
    const uint32_t above = (cpu->storage->marks_end + 7) & ~7U;
    const uint32_t start = above > end ? end : above > stored.address ? above : stored.address;
    open_window(&windows->unmarked, cpu, (Run){start, end - start}, RELOCATION_RD, RELOCATION_ID);
}

void windows_open(Windows *windows, OpenRuns *runs, const Cpu *cpu)
{
    const uint8_t key = cpu->state.psw.key;
    find_runs(runs, cpu->storage, key);
    /* Reads do not look at a byte's marks, so while any is watched they all go the long way. */
    const Run readable = cpu->storage->reads_watched ? (Run){0} : runs->readable[key];
    open_window(&windows->origin, cpu, readable, RELOCATION_RO, RELOCATION_IO);
    open_window(&windows->examined, cpu, readable, RELOCATION_RD, RELOCATION_ID);
    open_window(&windows->stored, cpu, runs->writable[key], RELOCATION_RD, RELOCATION_ID);
    windows_follow_marks(windows, cpu);
}
