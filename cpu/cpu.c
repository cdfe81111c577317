#include "cpu/cpu.h"

#include <stdlib.h>

#include "cpu/low_storage.h"
#include "cpu/threaded/decode_cache.h"
#include "mem/allocate.h"

const ModelFacts MODELS[2] = {
    [MODEL_90_70] = {"90/70", 120, 1024 * 1024},
    [MODEL_90_60] = {"90/60", 150, 512 * 1024},
};

CpuConfig cpu_default_config(void)
{
    return (CpuConfig){.model = MODEL_90_70,
                       .floating_point = true,
                       .direct_control = true,
                       .timing = timing_default()};
}

bool cpu_open(Cpu *cpu, const CpuConfig *config, Storage *storage, Error *error)
{
    DecodeCache *cache = allocate(1, sizeof *cache);
    if (!decode_cache_open(cache, storage, error)) {
        free(cache);
        return false;
    }
    variable_costs_prepare(&cache->context.costs, &config->timing);
    storage_mark(storage, LOW_TIMER, 4, MARK_TIMER);
    *cpu = (Cpu){.config = *config, .storage = storage, .threaded = true, .cache = cache};
    cache->context.cpu = cpu;
    cpu->state.clock.cycle_nanoseconds = MODELS[config->model].cycle_nanoseconds;
    return true;
}

void cpu_close(Cpu *cpu)
{
    if (cpu->cache != NULL) {
        decode_cache_close(cpu->cache);
        free(cpu->cache);
        cpu->cache = NULL;
    }
}

void cpu_reset(Cpu *cpu)
{
    CpuState *state = &cpu->state;
    state->psw = (Psw){0};
    state->relocation = 0;
    state->requests = 0;
    state->halt = HALT_NONE;
    state->exception = EXCEPTION_NONE;
    state->clock =
        (Clock){.now = state->clock.now, .cycle_nanoseconds = state->clock.cycle_nanoseconds};
}

void cpu_set_breakpoint(Cpu *cpu, uint32_t address, bool set)
{
    if (storage_holds(cpu->storage, address, 1)) {
        (set ? storage_mark : storage_unmark)(cpu->storage, address, 1, MARK_BREAKPOINT);
        /* Any branch may have remembered the way there. */
        decode_cache_forget(cpu->cache, 0, cpu->storage->size);
    }
}
