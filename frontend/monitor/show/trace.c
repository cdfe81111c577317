#include "frontend/monitor/show/trace.h"

#include <inttypes.h>

#include "devices/inspect.h"
#include "frontend/monitor/show/changes.h"
#include "frontend/monitor/view.h"
#include "mem/bytes.h"

void trace_begin_step(const Machine *machine, TracedStep *step)
{
    step->before = machine->cpu.state;
    const uint32_t address = step->before.psw.address;
    step->disassembly = address < machine->storage.size ? view_disassemble(machine, address)
                                                        : (Disassembly){.mnemonic = "?"};
    for (unsigned i = 0; i < COUNT_OF(step->stored); i++) {
        step->stored[i] = view_operand(machine, i + 1, ACCESS_WRITE);
    }
}

static Sentence describe_changes(const Machine *machine, const TracedStep *step)
{
    CpuState after = machine->cpu.state;
    if (machine->cpu.interruptions_taken != 0) {
        after.psw = view_psw_after_step(machine);
        after.relocation = step->before.relocation;
    }
    Changes changes;
    Sentence words = {""};
    changes_compare_registers(&changes, &step->before, &after);
    changes_add_registers(&changes, &after, step->before.psw.problem_registers, &words);
    for (unsigned i = 0; i < COUNT_OF(step->stored); i++) {
        const Extent stored = step->stored[i];
        if (stored.length > 0 && storage_holds(&machine->storage, stored.address, stored.length)) {
            changes_add_storage(machine, stored, &words);
        }
    }
    return words;
}

void trace_instruction(const Machine *machine, const TracedStep *step, FILE *output)
{
    const uint32_t address = step->before.psw.address;
    const Sentence changes = describe_changes(machine, step);
    fprintf(output, "%10" PRIu64 " %7s %-12s %-*s%s\n", step->before.clock.now,
            view_address(machine, address).text, view_name(machine, address).text,
            changes.text[0] != '\0' ? 28 : 0, disassembly_text(&step->disassembly, 5).text,
            changes.text);
}

void trace_interruptions(const Machine *machine, bool had_instruction, FILE *output)
{
    const CpuState *state = &machine->cpu.state;
    if (had_instruction && state->exception != EXCEPTION_NONE) {
        fprintf(output, "%10" PRIu64 " -- %s exception\n", state->clock.now,
                exception_name(state->exception));
    }
    for (uint32_t taken = machine->cpu.interruptions_taken; taken != 0; taken &= taken - 1) {
        const Interruption class = (Interruption)__builtin_ctz(taken);
        const Psw old = machine_old_psw(machine, class);
        fprintf(output, "%10" PRIu64 " -- %s interruption, code %02X, old PSW %016" PRIX64 "\n",
                state->clock.now, INTERRUPTION_CLASSES[class].name, old.interruption_code,
                psw_pack(&old));
    }
}

void trace_ccw(const Machine *machine, const TracedCcw *ccw, FILE *output)
{
    const uint8_t *bytes = ccw->bytes;
    fprintf(output,
            "%10" PRIu64 " -- device %03X CCW at %s: %02X (%s), data %06X, flags %02X, count %u\n",
            ccw->cycle, ccw->device, view_place(machine, ccw->address).text, bytes[0],
            io_command_name(ccw->device, bytes[0]), load_be24(bytes + 1), bytes[4],
            load_be16(bytes + 6));
}
