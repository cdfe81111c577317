#include "frontend/machine/outcome.h"

#include <inttypes.h>

#include "devices/inspect.h"
#include "frontend/machine/supervisor.h"

enum {
    HPR_LENGTH = 4 /* and that of an EX which performs one */
};

const char *ending_name(Ending ending)
{
    static const char *const names[] = {
        [ENDING_END] = "end",
        [ENDING_HALT] = "halt",
        [ENDING_WAIT] = "wait",
        [ENDING_LIMIT] = "limit",
        [ENDING_EXCEPTION] = "exception",
        [ENDING_INTERRUPT] = "interrupt",
    };
    return names[ending];
}

/* The instruction by which the program last came to the supervisor. */
static uint32_t caller_address(const Machine *machine)
{
    const Psw psw = machine_program_psw(machine);
    return (psw.address - 2 * psw.length_code) & ADDRESS_MASK;
}

/* "pay.asm:41: WHAT at 0001A4 (CALC+C)" */
static Sentence happened_at(const Machine *machine, const Sentence *what, uint32_t address)
{
    Sentence sentence = sentence_about(machine, address);
    sentence_add(&sentence, "%s at ", what->text);
    sentence_add_address(&sentence, machine, address);
    return sentence;
}

static Outcome halted(const Machine *machine)
{
    const CpuState *state = &machine->cpu.state;
    const uint32_t address = machine_in_supervisor(machine)
                                 ? caller_address(machine)
                                 : (state->psw.address - HPR_LENGTH) & ADDRESS_MASK;
    Outcome outcome = {.ending = ENDING_HALT,
                       .status = state->halt_address == 0 ? STATUS_OK : STATUS_FAILED,
                       .words = happened_at(machine, &(Sentence){"halted by HPR"}, address)};
    sentence_add(&outcome.words, ", showing address %06X and code %02X", state->halt_address,
                 state->halt_code);
    return outcome;
}

static Outcome returned(const Machine *machine, uint32_t code)
{
    Outcome outcome = {ENDING_END, code == 0 ? STATUS_OK : STATUS_FAILED, (int32_t)code,
                       sentence_about(machine, caller_address(machine))};
    sentence_add(&outcome.words, "the program ended with return code %d", outcome.return_code);
    if (code != 0 && code == module_entry(&machine->program.module)) {
        sentence_add(&outcome.words, ": R15 still holds its entry address");
    }
    return outcome;
}

static const char *abend_cause(unsigned system_code)
{
    switch (system_code) {
    case 0x80A:
        return ": GETMAIN found too little storage; --storage gives more";
    case 0x90A:
        return ": FREEMAIN was given an address that is not on a double word";
    case 0xA0A:
        return ": FREEMAIN was given storage that GETMAIN did not give, or freed storage has "
               "been written on";
    case 0xD23:
        return ": the list of WTO is malformed, or asks for a reply";
    default:
        return "";
    }
}

static Sentence describe_abend(const Machine *machine, uint32_t code)
{
    const unsigned system_code = code >> 12 & 0xFFF;
    Sentence what = {""};
    if (system_code != 0) {
        sentence_add(&what, "ABEND with system code %03X", system_code);
    } else {
        sentence_add(&what, "ABEND with user code %u", code & 0xFFF);
    }
    Sentence sentence = happened_at(machine, &what, caller_address(machine));
    sentence_add(&sentence, "%s%s", abend_cause(system_code),
                 runtime_abend_cause(machine->program.runtime, code));
    /* SPITBOL takes every exception itself, so nothing else would tell of it. */
    if (machine->program.runtime == RUNTIME_SPITBOL &&
        machine->cpu.state.fault.code != EXCEPTION_NONE) {
        sentence_add(&sentence, "; the last exception: %s", machine_describe_fault(machine).text);
    }
    return sentence;
}

static void add_io_error(Sentence *sentence, const Machine *machine, const EndBlock *end)
{
    const uint8_t sense = end->detail >> 8;
    unsigned unit = 0;
    const bool exists = unit_at((uint16_t)end->code, &unit);
    const Mount mount = machine->io.state.devices[unit].mount;
    sentence_add(sentence, "%s %03X ", exists ? device_kind_name(UNITS[unit].kind) : "device",
                 end->code);
    if (sense & SENSE_INTERVENTION_REQUIRED) {
        sentence_add(sentence, "is not ready; give it a file with --attach %03X=FILE", end->code);
    } else if (sense & SENSE_COMMAND_REJECT) {
        sentence_add(sentence, "rejected the command%s",
                     mount == MOUNT_READ_ONLY ? "; it is attached read-only" : "");
    } else if (sense & SENSE_DATA_CHECK) {
        sentence_add(sentence, "had a data check: its medium is blank or unreadable there");
    } else if (sense & SENSE_EQUIPMENT_CHECK) {
        sentence_add(sentence, "had an equipment check");
    } else {
        sentence_add(sentence, "ended with %s",
                     io_status_words(end->detail >> 24, end->detail >> 16).text);
    }
    sentence_add(sentence, " (status %04X, sense %04X)", end->detail >> 16, end->detail & 0xFFFF);
}

static void add_refusal(Sentence *sentence, const Machine *machine, const EndBlock *end)
{
    switch (end->reason) {
    case END_UNKNOWN_SVC:
        return sentence_add(sentence, "the supervisor has no such call");
    case END_BAD_AREA:
        return sentence_add(sentence,
                            "the area of %d bytes at %06X is not within the program's storage, "
                            "which ends at %06X",
                            (int32_t)end->detail, end->code,
                            machine->storage.size - SUPERVISOR_ORIGIN);
    case END_BAD_NUMBER:
        return sentence_add(sentence, "the operand %d is out of range", (int32_t)end->code);
    case END_NO_DEVICE:
        return sentence_add(sentence, "there is no device %03X", end->code);
    case END_IO_ERROR:
        return add_io_error(sentence, machine, end);
    default:
        return sentence_add(sentence, "its operands do not follow it");
    }
}

static Sentence describe_refusal(const Machine *machine, const EndBlock *end)
{
    Sentence what = {""};
    sentence_add(&what, "%sSVC %u%s", end->reason == END_UNKNOWN_SVC ? "unknown " : "",
                 end->psw.interruption_code, end->reason == END_UNKNOWN_SVC ? "" : " failed");
    Sentence sentence = happened_at(machine, &what, caller_address(machine));
    sentence_add(&sentence, ": ");
    add_refusal(&sentence, machine, end);
    return sentence;
}

static Outcome excepted(const Machine *machine)
{
    return (Outcome){ENDING_EXCEPTION, STATUS_FAILED, 0, machine_describe_fault(machine)};
}

static Outcome supervisor_ended(const Machine *machine, const EndBlock *end)
{
    switch (end->reason) {
    case END_RETURNED:
        return returned(machine, end->code);
    case END_EXCEPTION:
        return excepted(machine);
    case END_ABEND:
        return (Outcome){ENDING_WAIT, STATUS_FAILED, 0, describe_abend(machine, end->code)};
    default:
        return (Outcome){ENDING_WAIT, STATUS_FAILED, 0, describe_refusal(machine, end)};
    }
}

static Outcome waiting(const Machine *machine)
{
    const Psw *psw = &machine->cpu.state.psw;
    const EndBlock end = supervisor_end_block(&machine->storage);
    if (machine_is_supervised(machine) && end.reason != END_NOT_YET) {
        return supervisor_ended(machine, &end);
    }
    if (machine_in_supervisor(machine)) {
        const Sentence what = {"a wait that nothing can end, in the supervisor call"};
        return (Outcome){ENDING_WAIT, STATUS_FAILED, 0,
                         happened_at(machine, &what, caller_address(machine))};
    }
    Outcome outcome = {ENDING_WAIT, psw->address == 0 ? STATUS_OK : STATUS_FAILED, 0,
                       sentence_about(machine, psw->address)};
    sentence_add(&outcome.words,
                 "a wait that nothing can end, with PSW %016" PRIX64 " and instruction address ",
                 psw_pack(psw));
    sentence_add_address(&outcome.words, machine, psw->address);
    return outcome;
}

/* The program has been stopped from outside, wherever it had got to. */
static Sentence cut_short(const Machine *machine, Sentence what)
{
    const Psw *psw = &machine->cpu.state.psw;
    const bool starting =
        machine_in_supervisor(machine) && machine_program_psw(machine).length_code == 0;
    if (machine->io.state.loading || starting) {
        Sentence sentence = {""};
        sentence_add(&sentence, "u90: %s during the %s", what.text,
                     machine->io.state.loading ? "initial load" : "supervisor's start");
        return sentence;
    }
    if (machine_in_supervisor(machine)) {
        sentence_add(&what, " in the supervisor, called");
        return happened_at(machine, &what, caller_address(machine));
    }
    sentence_add(&what, "%s", psw->wait ? " while waiting" : "");
    return happened_at(machine, &what, psw->address);
}

static Outcome limit_reached(const Machine *machine)
{
    Sentence what = {""};
    sentence_add(&what, "the cycle limit (--max-cycles) ran out after %" PRIu64 " cycles,",
                 machine->cpu.state.clock.now);
    return (Outcome){ENDING_LIMIT, STATUS_LIMIT, 0, cut_short(machine, what)};
}

Outcome machine_interrupted(const Machine *machine)
{
    return (Outcome){ENDING_INTERRUPT, STATUS_INTERRUPTED, 0,
                     cut_short(machine, (Sentence){"interrupted"})};
}

Outcome machine_outcome(const Machine *machine, StopReason reason)
{
    switch (reason) {
    case STOP_CYCLE_LIMIT:
        return limit_reached(machine);
    case STOP_HALT:
        return halted(machine);
    case STOP_WAIT:
        return waiting(machine);
    case STOP_EXCEPTION:
        return excepted(machine);
    default:
        return machine_interrupted(machine);
    }
}
