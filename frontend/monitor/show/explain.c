#include "frontend/monitor/show/explain.h"

#include <stdlib.h>
#include <sys/param.h>

#include "frontend/monitor/view.h"
#include "mem/text_builder.h"

static void explain_sum(const OperandAddress *place, FILE *output)
{
    fprintf(output, "  displacement     %06X\n", place->displacement);
    if (place->base_register != 0) {
        fprintf(output, "  base r%-2u       %08X\n", place->base_register, place->base);
    }
    for (unsigned i = 0; i < place->iacw_count; i++) {
        const Iacw iacw = place->iacws[i];
        fprintf(output, "  IACW %u         %08X  at @0%05X: %s, %s\n", i + 1, iacw.word,
                iacw.address, iacw.word & IACW_RELATIVE ? "relative" : "absolute",
                iacw.word & IACW_INDIRECT ? "leads to another" : "the last");
    }
    if (place->index_register != 0) {
        fprintf(output, "  index r%-2u      %08X\n", place->index_register, place->index);
    }
    if (place->offset != 0) {
        fprintf(output, "  relocation       %06X\n", place->offset);
    }
}

static void explain_keys(const Cpu *cpu, const OperandAddress *place, FILE *output)
{
    const Storage *storage = cpu->storage;
    const uint8_t key = cpu->state.psw.key;
    const Access access = role_stores(place->role) ? ACCESS_WRITE : ACCESS_READ;
    const uint32_t last = place->address + MAX(place->length, 1) - 1;
    for (uint32_t block = place->address / BLOCK_SIZE; block <= last / BLOCK_SIZE; block++) {
        const uint8_t lock = storage->keys[block];
        fprintf(output, "  key %X%s, and the PSW has %X: %s\n", lock >> 4,
                lock & KEY_READ_PROTECT ? " with read protection" : "", key,
                storage_allows(storage, key, block * BLOCK_SIZE, 1, access)
                    ? "allowed"
                    : "protection exception");
    }
}

static void explain_storage(const Machine *machine, const Cpu *cpu, const Instruction *instruction,
                            const OperandAddress *place, FILE *output)
{
    if (!storage_holds(cpu->storage, place->address, MAX(place->length, 1))) {
        fputs("  beyond the end of storage: addressing exception\n", output);
        return;
    }
    if (place->length > 0) {
        Sentence hex = {""};
        view_add_hex(&hex, machine->storage.bytes + place->address, place->length);
        fprintf(output, "  %u byte%s: %s\n", place->length, plural(place->length), hex.text);
    }
    if (instruction->size > 1 && place->address % instruction->size != 0 &&
        !cpu->config.unaligned) {
        fprintf(output, "  not on a boundary of %u bytes\n", instruction->size);
    }
    explain_keys(cpu, place, output);
}

static bool explain_operand(const Machine *machine, const Cpu *cpu, const uint8_t *bytes,
                            unsigned operand, FILE *output)
{
    static const char *const ROLES[] = {
        [ROLE_ADDRESS] = "a number, never relocated",
        [ROLE_BRANCH] = "a branch address (RI)",
        [ROLE_ORIGIN] = "an origin (RO, IO), read",
        [ROLE_EXAMINED] = "a destination (RD, ID), only read",
        [ROLE_STORED] = "a destination (RD, ID), written",
        [ROLE_UPDATED] = "a destination (RD, ID), read and written",
    };
    OperandAddress place;
    if (!addressing_explain(cpu, bytes, operand, &place)) {
        return false;
    }
    fprintf(output, "operand %u is %s\n", operand, ROLES[place.role]);
    explain_sum(&place, output);
    if (place.exception != EXCEPTION_NONE) {
        fprintf(output, "  %s exception\n", exception_name(place.exception));
    } else if (place.role == ROLE_ADDRESS) {
        fprintf(output, "  result           %06X\n", place.address);
    } else {
        fprintf(output, "  absolute        @0%05X  %s\n", place.address,
                view_place(machine, place.address).text);
        explain_storage(machine, cpu, instruction_by_opcode(bytes[0], cpu->state.psw.mode), &place,
                        output);
    }
    return true;
}

static void explain_operands(const Machine *machine, const Cpu *cpu, const uint8_t *bytes,
                             FILE *output)
{
    const bool first = explain_operand(machine, cpu, bytes, 1, output);
    if (!explain_operand(machine, cpu, bytes, 2, output) && !first) {
        fputs("no operand is an address\n", output);
    }
}

void explain_next_instruction(const Machine *machine, FILE *output)
{
    Cpu cpu = machine->cpu;
    cpu.state = view_state(machine);
    uint8_t bytes[LONGEST_INSTRUCTION];
    view_fetch(machine, cpu.state.psw.address, bytes);
    explain_operands(machine, &cpu, bytes, output);
    if (view_subject(machine, &cpu, bytes)) {
        const Disassembly subject = disassemble(bytes, sizeof bytes, cpu.state.psw.mode, NULL);
        fprintf(output, "its subject is %s\n", disassembly_text(&subject, 0).text);
        explain_operands(machine, &cpu, bytes, output);
    }
}
