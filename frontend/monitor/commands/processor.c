/* Commands that show the processor. */
#include <inttypes.h>

#include "frontend/monitor/commands/table.h"
#include "frontend/monitor/show/explain.h"
#include "frontend/monitor/show/stop.h"
#include "frontend/monitor/view.h"

static void print_general(const Monitor *monitor, RegisterSet set, char letter)
{
    for (unsigned r = 0; r < ZERO_REGISTER; r++) {
        monitor_say(monitor, "%c%-2u %08X%s", letter, r,
                    monitor->machine->cpu.state.general[set][r], r % 4 == 3 ? "\n" : "  ");
    }
}

static void print_floating(const Monitor *monitor, bool even_zeros)
{
    const CpuState *state = &monitor->machine->cpu.state;
    for (unsigned r = 0; r < COUNT_OF(state->floating); r++) {
        if (even_zeros || state->floating[r] != 0) {
            monitor_say(monitor, "f%-2u %016" PRIX64 "  %.16Lg\n", 2 * r, state->floating[r],
                        real_from_bits(state->floating[r]));
        }
    }
}

static bool do_regs(Monitor *monitor, const char *text, Error *error)
{
    const bool all = take_keyword(&text, "all");
    if (!expect_end(text, error)) {
        return false;
    }
    const CpuState state = view_state(monitor->machine);
    const bool problem = state.psw.problem_registers;
    print_general(monitor, problem, 'r');
    if (all) {
        print_general(monitor, !problem, problem ? 's' : 'p');
    }
    print_floating(monitor, all);
    monitor_say(monitor, "ia  %s  cc %u  psw %016" PRIX64 "  %s registers\n",
                view_place(monitor->machine, state.psw.address).text, state.psw.condition_code,
                psw_pack(&state.psw), problem ? "problem" : "supervisor");
    monitor_say(monitor, "cycles %" PRIu64 " (a model)  instructions %" PRIu64 "  time %.6f s\n",
                state.clock.now, state.instructions, (double)clock_nanoseconds(&state.clock) / 1e9);
    return true;
}

static Sentence admitted_classes(const Psw *psw)
{
    uint32_t classes = 0;
    for (unsigned i = 0; i < INTERRUPTION_COUNT; i++) {
        classes |= (psw->system_mask & INTERRUPTION_CLASSES[i].system_mask) != 0 ? 1U << i : 0;
    }
    Sentence words = {""};
    describe_interruptions(classes, &words);
    return classes != 0 ? words : (Sentence){"all masked"};
}

/* The names of the bits that are on; the first name is that of the highest bit. */
static Sentence name_bits(unsigned bits, const char *const *names, unsigned count)
{
    Sentence words = {""};
    for (unsigned i = 0; i < count; i++) {
        if (bits >> (count - 1 - i) & 1) {
            sentence_add(&words, "%s%s", words.text[0] != '\0' ? ", " : "", names[i]);
        }
    }
    return words.text[0] != '\0' ? words : (Sentence){"none"};
}

static void print_psw(const Monitor *monitor, const Psw *psw)
{
    static const char *const MODES[] = {"native", "9400-compatible", "IBM native", "invalid"};
    static const char *const MASKS[] = {"fixed overflow", "decimal overflow", "exponent underflow",
                                        "significance"};
    monitor_say(monitor, "psw                %016" PRIX64 "\n", psw_pack(psw));
    monitor_say(monitor, "system mask        %04X: %s\n", psw->system_mask,
                admitted_classes(psw).text);
    monitor_say(monitor, "register set       %s\n",
                psw->problem_registers ? "problem" : "supervisor");
    monitor_say(monitor, "wait               %s\n", psw->wait ? "yes" : "no");
    monitor_say(monitor, "state              %s\n", psw->problem_state ? "problem" : "supervisor");
    monitor_say(monitor, "character code     %s\n", psw->ascii ? "ASCII" : "EBCDIC");
    monitor_say(monitor, "mode               %s\n", MODES[psw->mode]);
    monitor_say(monitor, "key                %X\n", psw->key);
    monitor_say(monitor, "interruption code  %02X\n", psw->interruption_code);
    monitor_say(monitor, "length code        %u\n", psw->length_code);
    monitor_say(monitor, "condition code     %u\n", psw->condition_code);
    monitor_say(monitor, "program mask       %X: %s\n", psw->program_mask,
                name_bits(psw->program_mask, MASKS, COUNT_OF(MASKS)).text);
    monitor_say(monitor, "address            @0%05X: %s\n", psw->address,
                view_place(monitor->machine, psw->address).text);
}

static bool do_psw(Monitor *monitor, const char *text, Error *error)
{
    static const char *const FLAGS[] = {"RI", "ID", "RD", "IO", "RO"};
    const CpuState state = view_state(monitor->machine);
    Value value = value_number(psw_pack(&state.psw));
    if (*text != '\0' && !expression_whole(monitor->machine, text, &value, error)) {
        return false;
    }
    const Psw psw = psw_unpack((uint64_t)value.integer);
    print_psw(monitor, &psw);
    if (*text == '\0') {
        monitor_say(monitor, "relocation         %08X: offset %06X, flags %s\n", state.relocation,
                    state.relocation & RELOCATION_OFFSET,
                    name_bits(state.relocation >> 24, FLAGS, COUNT_OF(FLAGS)).text);
    }
    return true;
}

static bool do_where(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    show_position(monitor->machine, monitor->face.output);
    return true;
}

static bool do_explain(Monitor *monitor, const char *text, Error *error)
{
    if (!do_where(monitor, text, error)) {
        return false;
    }
    explain_next_instruction(monitor->machine, monitor->face.output);
    return true;
}

static const MonitorCommand COMMANDS[] = {
    {"where", NULL, "", "show the next instruction and its source line", NULL, do_where},
    {"regs", "r", "[all]", "show the registers in use, or all",
     "Floating-point registers that are zero are left out, but for 'all'.\n", do_regs},
    {"psw", NULL, "[EXPRESSION]", "show the PSW by field, or any value as one",
     "For example, 'psw bytes(@040,8)' shows the program old PSW.\n", do_psw},
    {"explain", NULL, "", "show how the next instruction's addresses come about",
     "Displacement, base, index, each IACW, relocation, and whether the key opens it.\n",
     do_explain},
};

const CommandGroup PROCESSOR_COMMANDS = {"Looking at the processor", COMMANDS, COUNT_OF(COMMANDS)};
