#include "cpu/interruption.h"

#include "cpu/low_storage.h"
#include "cpu/threaded/decode_cache.h"
#include "mem/bytes.h"

#define PSW_BIT(bit) (0x8000 >> (bit))

const InterruptionClass INTERRUPTION_CLASSES[INTERRUPTION_COUNT] = {
    [INTERRUPTION_MACHINE_CHECK] = {"machine_check", PSW_BIT(1), 0x30},
    [INTERRUPTION_PROGRAM] = {"program", PSW_BIT(0), 0x40},
    [INTERRUPTION_SVC] = {"svc", 0, 0x50},
    [INTERRUPTION_EXTERNAL] = {"external", PSW_BIT(2), 0x70},
    [INTERRUPTION_TIMER] = {"timer", PSW_BIT(3), 0x60},
    [INTERRUPTION_READ_DIRECT] = {"read_direct", PSW_BIT(4), 0x80},
    [INTERRUPTION_SELECTOR_1] = {"selector1", PSW_BIT(5), 0x110},
    [INTERRUPTION_SELECTOR_2] = {"selector2", PSW_BIT(6), 0x120},
    [INTERRUPTION_SELECTOR_3] = {"selector3", PSW_BIT(7), 0x130},
    [INTERRUPTION_SELECTOR_4] = {"selector4", PSW_BIT(8), 0x140},
    [INTERRUPTION_MULTIPLEXER] = {"multiplexer", PSW_BIT(11), 0x100},
    [INTERRUPTION_STATUS_TABLE] = {"status_table", PSW_BIT(12), 0x20},
};

bool interruption_is_enabled(const Cpu *cpu, Interruption interruption)
{
    const uint16_t bit = INTERRUPTION_CLASSES[interruption].system_mask;
    return (cpu->state.psw.system_mask & bit) == bit;
}

Interruption interruption_next(const Cpu *cpu)
{
    for (uint32_t requests = cpu->state.requests; requests != 0; requests &= requests - 1) {
        const Interruption interruption = (Interruption)__builtin_ctz(requests);
        if (interruption < INTERRUPTION_COUNT && interruption_is_enabled(cpu, interruption)) {
            return interruption;
        }
    }
    return INTERRUPTION_COUNT;
}

static uint8_t grant(Cpu *cpu, Interruption interruption)
{
    cpu_withdraw(cpu, interruption);
    if (interruption == INTERRUPTION_PROGRAM) {
        return cpu->state.fault.code;
    }
    if (interruption == INTERRUPTION_SVC) {
        return cpu->state.svc_code;
    }
    if (interruption < INTERRUPTION_SELECTOR_1 || interruption > INTERRUPTION_MULTIPLEXER ||
        cpu->port.grant_interruption == NULL) {
        return 0;
    }
    const unsigned channel =
        interruption == INTERRUPTION_MULTIPLEXER ? 0 : interruption - INTERRUPTION_SELECTOR_1 + 1;
    return cpu->port.grant_interruption(cpu->port.channels, channel);
}

void interruption_take(Cpu *cpu, Interruption interruption)
{
    Storage *storage = cpu->storage;
    const uint32_t old_psw = INTERRUPTION_CLASSES[interruption].old_psw;
    cpu->state.psw.interruption_code = grant(cpu, interruption);
    storage_touch(storage, old_psw, 8, ACCESS_WRITE);
    store_be64(storage->bytes + old_psw, psw_pack(&cpu->state.psw));
    storage_touch(storage, old_psw + 8, 8, ACCESS_READ);
    cpu_load_psw(cpu, load_be64(storage->bytes + old_psw + 8));
    cpu->state.clock.now += cpu->cache->context.costs.interruption_cycles;
    cpu->interruptions_taken |= 1U << interruption;
}

void cpu_load_psw(Cpu *cpu, uint64_t psw)
{
    cpu->state.psw = psw_unpack(psw);
    cpu->state.relocation =
        storage_read_word(cpu->storage, LOW_RELOCATION + 4 * cpu->state.psw.key);
}
