/* A processor and its storage, without channels, for tests that drive it directly. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "cpu/cpu.h"
#include "mem/allocate.h"
#include "mem/bytes.h"

typedef struct {
    Storage storage;
    Cpu cpu;
} Rig;

static inline Rig *rig_open(uint32_t storage_size, bool unaligned)
{
    Rig *rig = allocate(1, sizeof *rig);
    CpuConfig config = cpu_default_config();
    config.unaligned = unaligned;
    Error error;
    if (!storage_open(&rig->storage, storage_size, &error) ||
        !cpu_open(&rig->cpu, &config, &rig->storage, &error)) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
    return rig;
}

static inline void rig_close(Rig *rig)
{
    cpu_close(&rig->cpu);
    storage_close(&rig->storage);
    free(rig);
}

static inline void rig_deposit_doubleword(Rig *rig, uint32_t address, uint64_t value)
{
    uint8_t bytes[8];
    store_be64(bytes, value);
    storage_deposit(&rig->storage, address, bytes, sizeof bytes);
}
