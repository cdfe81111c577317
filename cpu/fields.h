/* The general interpreter's references to storage, with every check that the machine makes. */
#pragma once

#include "cpu/execution.h"

/* Finds the operands of a decoded instruction. False if one is refused; the fault then says why. */
bool fields_locate(Execution *x, Slot *slot, Operands *o);

/* Announces the references that an instruction has made. */
void fields_commit(Cpu *cpu, const Operands *o);

/* The absolute address of a byte in a field. */
static inline uint32_t field_address(const Cpu *cpu, const uint8_t *byte)
{
    return (uint32_t)(byte - cpu->storage->bytes) & ADDRESS_MASK;
}
