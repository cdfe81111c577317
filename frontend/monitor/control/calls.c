#include "frontend/monitor/control/calls.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/monitor/session.h"
#include "frontend/monitor/view.h"
#include "mem/bytes.h"

enum {
    LONGEST_PARAMETERS = 512, /* bytes that may lie behind a call */
    LONGEST_EXIT_TABLE = 32,  /* bytes of branches there, as for B 8(,14) */
    DEEPEST_RETURN = 16,      /* calls that one return may end */
};

void calls_free(Calls *calls)
{
    free(calls->stack.items);
    free(calls->linkages.items);
    *calls = (Calls){0};
}

static bool is(const uint8_t *bytes, Operation operation)
{
    return bytes[0] == INSTRUCTIONS[operation].opcode;
}

static bool may_call(const uint8_t *bytes)
{
    return is(bytes, OP_BAL) || is(bytes, OP_BALE) || (is(bytes, OP_BALR) && (bytes[1] & 0xF) != 0);
}

static uint32_t displacement_of(const uint8_t *bytes)
{
    return load_be16(bytes + 2) & 0xFFF;
}

static bool may_return(const uint8_t *bytes)
{
    return is(bytes, OP_BCR) || is(bytes, OP_BCRE) ||
           (is(bytes, OP_BC) && displacement_of(bytes) <= LONGEST_EXIT_TABLE);
}

static bool only_skips_parameters(const Machine *machine, Call call, unsigned link_register)
{
    if (call.target - call.way_back > LONGEST_PARAMETERS) {
        return false;
    }
    const Home home = view_home(machine, call.site);
    if (module_line_at(home.index, home.address) == NULL) {
        return link_register <= 1 || link_register == 13;
    }
    for (uint32_t address = call.way_back; address < call.target; address += 2) {
        const SourceLine *line = module_line_at(home.index, address - home.origin);
        if (line != NULL && line->is_instruction) {
            return false;
        }
    }
    return true;
}

static void push(Calls *calls, Call call)
{
    if (calls->stack.count == CALL_DEPTH_LIMIT) {
        calls->stack.count /= 2;
        memcpy(calls->stack.items, calls->stack.items + calls->stack.count,
               calls->stack.count * sizeof call);
    }
    ARRAY_APPEND(&calls->stack, call);
}

/* A register may have been moved past the parameters, but not into the subroutine itself. */
static bool leads_back(Call call, uint32_t link, bool exactly)
{
    return link == call.way_back || (!exactly && link - call.way_back <= LONGEST_PARAMETERS &&
                                     (call.target < call.way_back || link < call.target));
}

static bool follows_call(const Machine *machine, uint32_t address)
{
    uint8_t bytes[LONGEST_INSTRUCTION];
    for (unsigned length = 2; length <= 4 && length <= address; length += 2) {
        view_fetch(machine, address - length, bytes);
        if (may_call(bytes) && instruction_length(bytes[0]) == length) {
            return true;
        }
    }
    return false;
}

/* `link` is the address that the branch's register held. */
static void note_return(const Machine *machine, Calls *calls, uint32_t link, bool exactly)
{
    const size_t count = calls->stack.count;
    for (size_t depth = 1; depth <= count && depth <= DEEPEST_RETURN; depth++) {
        if (leads_back(calls->stack.items[count - depth], link, exactly)) {
            calls->stack.count -= depth;
            return;
        }
    }
    calls->escaped |= count == 0 && follows_call(machine, link);
}

Stride calls_step(Monitor *monitor, Calls *calls, Moment bound, bool into)
{
    const Machine *machine = monitor->machine;
    const uint32_t site = machine->cpu.state.psw.address;
    uint8_t bytes[LONGEST_INSTRUCTION];
    view_fetch(machine, site, bytes);
    const Stride stride = stride_steps(monitor, bound, into, 1);
    const Call call = {site, view_psw_after_step(machine).address,
                       site + instruction_length(bytes[0])};
    if (stride.steps == 0 || call.target == call.way_back) {
        return stride;
    }
    if (may_call(bytes) && !only_skips_parameters(machine, call, bytes[1] >> 4)) {
        push(calls, call);
    } else if (is(bytes, OP_BC) && may_return(bytes)) {
        note_return(machine, calls, call.target - displacement_of(bytes), true);
    } else if (may_return(bytes)) {
        note_return(machine, calls, call.target, false);
    }
    return stride;
}

static bool is_linkage(const Storage *storage, uint32_t address)
{
    return storage_holds(storage, address, 4) &&
           (may_call(storage->bytes + address) || may_return(storage->bytes + address));
}

static void set_breakpoints(Calls *calls, Cpu *cpu, bool set)
{
    for (size_t i = 0; calls->armed != set && i < calls->linkages.count; i++) {
        cpu_set_breakpoint(cpu, calls->linkages.items[i], set);
    }
    calls->armed = set;
}

void calls_scan(Calls *calls, const Machine *machine, bool into)
{
    const Storage *storage = &machine->storage;
    for (uint32_t at = into ? 0 : machine_origin(machine); at < storage->size; at += 2) {
        if (storage->bytes[at] != 0 && is_linkage(storage, at)) {
            ARRAY_APPEND(&calls->linkages, at);
        }
    }
    calls->scanned = true;
}

Stride calls_run(Monitor *monitor, Calls *calls, Moment bound, bool into)
{
    Machine *machine = monitor->machine;
    if (!calls->scanned) {
        calls_scan(calls, machine, into);
    }
    set_breakpoints(calls, &machine->cpu, true);
    if (stride_at_step(machine, into) &&
        is_linkage(&machine->storage, machine->cpu.state.psw.address)) {
        return calls_step(monitor, calls, bound, into);
    }
    return stride_freely(monitor, bound);
}

void calls_disarm(Calls *calls, Cpu *cpu)
{
    set_breakpoints(calls, cpu, false);
}
