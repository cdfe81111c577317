#include "frontend/panel/model/lamps.h"

#include <string.h>

#include "frontend/monitor/view.h"
#include "mem/bytes.h"

static uint64_t working_channels(const IoState *io)
{
    uint64_t channels = 0;
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        channels |= (uint64_t)(io->devices[unit].phase != PHASE_IDLE)
                    << channel_of(UNITS[unit].address);
    }
    return channels;
}

static uint64_t status_word(const Machine *machine, const Monitor *monitor, const CpuState *shown)
{
    const bool running = monitor_is_running(monitor);
    const bool check = !running && monitor_pause(monitor)->kind == PAUSE_CHECK;
    return running << LAMP_RUN | machine->cpu.state.psw.wait << LAMP_WAIT |
           (shown->halt == HALT_HALTED) << LAMP_HPR | !running << LAMP_STOP | check << LAMP_CHECK |
           working_channels(&machine->io.state) << LAMP_CHANNEL |
           1U << (LAMP_SET + shown->psw.problem_registers);
}

/* The machine keeps these two only for HPR. At other times they show the next instruction. */
static void read_instruction(const Machine *machine, const CpuState *state, Reading *reading)
{
    if (state->halt == HALT_NONE) {
        uint8_t bytes[LONGEST_INSTRUCTION];
        view_fetch(machine, state->psw.address, bytes);
        reading->words[WORD_STORAGE_ADDRESS] = state->psw.address;
        reading->words[WORD_OPERATION_CODE] = load_be16(bytes);
    } else {
        reading->words[WORD_STORAGE_ADDRESS] = state->halt_address;
        reading->words[WORD_OPERATION_CODE] = INSTRUCTIONS[OP_HPR].opcode << 8 | state->halt_code;
    }
}

Reading reading_take(const Machine *machine, const Monitor *monitor)
{
    const CpuState state = view_state(machine);
    Reading reading = {{
        [WORD_STATUS] = status_word(machine, monitor, &state),
        [WORD_PSW] = psw_pack(&state.psw),
        [WORD_RELOCATION] = state.relocation,
    }};
    read_instruction(machine, &state, &reading);
    memcpy(&reading.words[WORD_FLOATING], state.floating, sizeof state.floating);
    for (unsigned i = 0; i < WORD_COUNT - WORD_GENERAL; i++) {
        reading.words[WORD_GENERAL + i] = state.general[i / 16][i % 16];
    }
    return reading;
}

void exposure_add(Exposure *exposure, const Reading *reading, uint64_t cycles)
{
    exposure->cycles += cycles;
    for (LampWord word = 0; word < WORD_COUNT; word++) {
        for (uint64_t bits = reading->words[word]; bits != 0; bits &= bits - 1) {
            exposure->cycles_on[word][__builtin_ctzll(bits)] += cycles;
        }
    }
}

void lamps_develop(Lamps *lamps, const Reading *reading, Exposure *exposure)
{
    if (exposure->cycles == 0) {
        exposure_add(exposure, reading, 1);
    }
    lamps->reading = *reading;
    const double level_of_cycle = (double)UINT8_MAX / (double)exposure->cycles;
    for (LampWord word = 0; word < WORD_COUNT; word++) {
        for (unsigned bit = 0; bit < 64; bit++) {
            const double level = (double)exposure->cycles_on[word][bit] * level_of_cycle;
            lamps->levels[word][bit] = (uint8_t)__builtin_lrint(level);
        }
    }
    memset(exposure, 0, sizeof *exposure);
}
