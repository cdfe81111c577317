#include "frontend/monitor/observer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/monitor/show/profile.h"
#include "frontend/monitor/show/trace.h"
#include "mem/host_file.h"

enum {
    STEPS_AT_A_TIME = 20000
};

struct Observer {
    Machine *machine;
    OutputFile trace, profile_file; /* a NULL stream is not wanted */
    int trace_errno;
    /* The CCWs that an instruction's step fetches are told after the instruction. */
    bool in_instruction;
    ARRAY(TracedCcw) ccws;
    Profile profile;
    Cost seen; /* the machine's counts when it was last observed */
};

static void note_ccw(void *context, uint16_t device, uint32_t address, const uint8_t bytes[8])
{
    Observer *observer = context;
    TracedCcw ccw = {observer->machine->cpu.state.clock.now, device, address, {0}};
    memcpy(ccw.bytes, bytes, sizeof ccw.bytes);
    if (observer->in_instruction) {
        ARRAY_APPEND(&observer->ccws, ccw);
    } else {
        trace_ccw(observer->machine, &ccw, observer->trace.stream);
    }
}

static bool open_file(OutputFile *file, const char *path, Error *error)
{
    return path == NULL || output_file_open(file, path, error);
}

static void hear_ccws(Observer *observer, bool hear)
{
    const bool tracing = hear && observer->trace.stream != NULL;
    observer->machine->io.observer = (CcwObserver){observer, tracing ? note_ccw : NULL};
}

bool observer_open(Machine *machine, Observer **observer, Error *error)
{
    const MachineOptions *options = machine->options;
    OutputFile trace = {0};
    OutputFile profile = {0};
    *observer = NULL;
    if (!open_file(&trace, options->trace_path, error)) {
        return false;
    }
    if (!open_file(&profile, options->profile_path, error)) {
        if (trace.stream != NULL) {
            output_file_abandon(&trace);
        }
        return false;
    }
    if (trace.stream != NULL || profile.stream != NULL) {
        *observer = allocate(1, sizeof **observer);
        (*observer)->machine = machine;
        (*observer)->trace = trace;
        (*observer)->profile_file = profile;
        hear_ccws(*observer, true);
    }
    return true;
}

/* Charges all that has happened since the last look. The monitor can also turn the counts back. */
static void charge(Observer *observer, Cost *account)
{
    const CpuState *state = &observer->machine->cpu.state;
    const Cost now = {state->clock.now, state->instructions};
    if (now.cycles >= observer->seen.cycles && now.instructions >= observer->seen.instructions) {
        account->cycles += now.cycles - observer->seen.cycles;
        account->instructions += now.instructions - observer->seen.instructions;
    }
    observer->seen = now;
}

static StopReason step_with_trace(Observer *observer, uint64_t cycle_limit)
{
    Machine *machine = observer->machine;
    FILE *output = observer->trace.stream;
    TracedStep step;
    trace_begin_step(machine, &step);
    observer->in_instruction = !step.before.psw.wait && step.before.halt != HALT_FINISHING;
    const StopReason reason = cpu_step(&machine->cpu, cycle_limit);
    observer->in_instruction = false;

    const bool had_instruction = machine->cpu.state.instructions > step.before.instructions;
    if (had_instruction) {
        trace_instruction(machine, &step, output);
    }
    for (size_t i = 0; i < observer->ccws.count; i++) {
        trace_ccw(machine, &observer->ccws.items[i], output);
    }
    observer->ccws.count = 0;
    trace_interruptions(machine, had_instruction, output);
    if (observer->trace_errno == 0 && ferror(output)) {
        observer->trace_errno = errno != 0 ? errno : EIO;
    }
    return reason;
}

static StopReason step(Observer *observer, uint64_t cycle_limit)
{
    Cpu *cpu = &observer->machine->cpu;
    const uint32_t address = cpu->state.psw.address;
    const StopReason reason = observer->trace.stream != NULL
                                  ? step_with_trace(observer, cycle_limit)
                                  : cpu_step(cpu, cycle_limit);
    charge(observer, cpu->state.instructions > observer->seen.instructions
                         ? profile_at(&observer->profile, address)
                         : &observer->profile.waiting);
    return reason;
}

StopReason observer_run(Observer *observer, Cpu *cpu, uint64_t cycle_limit,
                        uint64_t instruction_limit)
{
    if (observer == NULL) {
        return cpu_run(cpu, cycle_limit, instruction_limit);
    }
    const CpuState *state = &cpu->state;
    charge(observer, &observer->profile.unobserved);
    for (unsigned steps = 0; steps < STEPS_AT_A_TIME && state->clock.now < cycle_limit; steps++) {
        const StopReason reason = step(observer, cycle_limit);
        if (reason != STOP_INSTRUCTION_LIMIT || state->instructions >= instruction_limit) {
            return reason;
        }
    }
    return STOP_CYCLE_LIMIT;
}

Trouble observer_trouble(const Observer *observer, Error *error)
{
    if (observer == NULL || observer->trace_errno == 0) {
        return TROUBLE_NONE;
    }
    error_set(error, "%s: %s", observer->trace.name, strerror(observer->trace_errno));
    return observer->trace_errno == EPIPE ? TROUBLE_CLOSED_PIPE : TROUBLE_BAD_INPUT;
}

bool observer_close(Observer *observer, Error *error)
{
    if (observer == NULL) {
        return true;
    }
    bool written = true;
    hear_ccws(observer, false);
    const bool is_withheld = observer->machine->withholds_reports;
    if (observer->trace_errno != 0 || (is_withheld && observer->trace.stream != NULL)) {
        output_file_abandon(&observer->trace);
    } else if (observer->trace.stream != NULL) {
        written = output_file_commit(&observer->trace, error);
    }
    if (observer->profile_file.stream != NULL && is_withheld) {
        output_file_abandon(&observer->profile_file);
    } else if (observer->profile_file.stream != NULL) {
        charge(observer, &observer->profile.unobserved);
        profile_print(&observer->profile, observer->machine, observer->profile_file.stream);
        written &= output_file_commit(&observer->profile_file, error);
    }
    profile_free(&observer->profile);
    free(observer->ccws.items);
    free(observer);
    return written;
}
