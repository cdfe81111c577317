/* Finds an operand in storage that is indirect, unaligned or outside its window. */
#pragma once

#include "cpu/threaded/find_quickly.h"

/* A program's storage may lie in more runs than the one that it has a window on. */
INLINE bool is_open(const Context *context, uint32_t address, uint32_t length, Access access)
{
    const Run run = access == ACCESS_READ ? context->windows.readable : context->windows.writable;
    return LIKELY(((address - run.address) & ADDRESS_MASK) + length <= run.size) ||
           windows_would_allow(context->cpu, address, length, access);
}

/* Takes the address of an IACW to the one at the end of its chain. `offset` gets what the last
 * IACW added. */
INLINE bool follow_chain(Execution *x, const Context *context, uint32_t *address, uint32_t *offset)
{
    for (unsigned count = 0; count < IACW_CHAIN_LIMIT; count++) {
        if (UNLIKELY(*address % 4 != 0 || !is_open(context, *address, 4, ACCESS_READ))) {
            return false;
        }
        const uint32_t iacw = load_be32(x->cpu->storage->bytes + *address);
        *offset = iacw_offset(iacw, x->cpu->state.relocation);
        *address = (iacw + *offset) & ADDRESS_MASK;
        charge(x, x->costs->iacw);
        if (LIKELY(!(iacw & (IACW_RESERVED | IACW_INDIRECT))) || (iacw & IACW_RESERVED)) {
            return !(iacw & IACW_RESERVED);
        }
    }
    return false;
}

/* `field` comes with its length, and its address before relocation and index. */
INLINE bool find_carefully(Execution *x, const Context *context, const Instruction *row, Role role,
                           uint32_t index, Field *field)
{
    const uint32_t relocation = x->cpu->state.relocation;
    const bool is_origin = role == ROLE_ORIGIN;
    const uint32_t offset =
        relocation_offset(relocation, is_origin ? RELOCATION_RO : RELOCATION_RD);
    uint32_t address = (field->address + offset) & ADDRESS_MASK;
    if (relocation & (is_origin ? RELOCATION_IO : RELOCATION_ID)) {
        uint32_t last_offset = 0;
        if (UNLIKELY(!follow_chain(x, context, &address, &last_offset))) {
            return false;
        }
        field->address = address - (last_offset | offset);
    }
    address = (address + index) & ADDRESS_MASK;
    field->bytes = x->cpu->storage->bytes + address;
    return LIKELY(is_aligned(row, address) || x->cpu->config.unaligned) &&
           is_open(context, address, field->length,
                   role_stores(role) ? ACCESS_WRITE : ACCESS_READ) &&
           (!role_stores(role) || LIKELY(!is_marked(field->bytes, field->length)));
}
