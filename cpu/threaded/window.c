#include "cpu/threaded/window.h"

#include "cpu/low_storage.h"
#include "cpu/timer.h"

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
    const uint32_t relocation = cpu->state.relocation;
    return (Window){.bytes = cpu->storage->bytes + run.address,
                    .bias = relocation_offset(relocation, relative_flag) - run.address,
                    .size = relocation & indirect_flag ? 0 : run.size};
}

void windows_follow_marks(Windows *windows, const Cpu *cpu)
{
    const Run stored = windows->writable;
    const uint32_t end = stored.address + stored.size;
    const uint32_t above = (cpu->storage->marks_end + 7) & ~7U;
    const uint32_t start = above > end ? end : above > stored.address ? above : stored.address;
    windows->below_unmarked = start - stored.address;
    windows->unmarked = window_on(cpu, (Run){start, end - start}, RELOCATION_RD, RELOCATION_ID);
}

/* Reads do not look at a byte's marks. So while any is watched they all go the long way; and so
 * does one of the timer word, which lags behind the clock. */
static Run safe_to_read(const Cpu *cpu, Run run)
{
    const uint32_t above_timer = (LOW_TIMER + 4 + 7) & ~7U;
    if (cpu->storage->reads_watched) {
        return (Run){0};
    }
    return timer_is_running(cpu) && run.address == 0 && run.size != 0
               ? (Run){above_timer, run.size - above_timer}
               : run;
}

void windows_open(Windows *windows, const Cpu *cpu)
{
    const uint8_t key = cpu->state.psw.key;
    if (windows->are_open && windows->key == key && windows->relocation == cpu->state.relocation) {
        return;
    }
    windows->are_open = true;
    windows->key = key;
    windows->relocation = cpu->state.relocation;
    find_runs(&windows->runs, cpu->storage, key);
    windows->readable = safe_to_read(cpu, windows->runs.readable[key]);
    windows->writable = windows->runs.writable[key];
    windows->origin = window_on(cpu, windows->readable, RELOCATION_RO, RELOCATION_IO);
    windows->examined = window_on(cpu, windows->readable, RELOCATION_RD, RELOCATION_ID);
    windows->stored = window_on(cpu, windows->writable, RELOCATION_RD, RELOCATION_ID);
    windows_follow_marks(windows, cpu);
}

bool windows_would_allow(const Cpu *cpu, uint32_t address, uint32_t length, Access access)
{
    const Storage *storage = cpu->storage;
    const bool has_timer = address < LOW_TIMER + 4 && address + length > LOW_TIMER;
    return storage_holds(storage, address, length) && !has_timer &&
           (access != ACCESS_READ || !storage->reads_watched) &&
           storage_allows(storage, cpu->state.psw.key, address, length, access);
}
