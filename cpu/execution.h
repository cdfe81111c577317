/* What an instruction's meaning may use. The meanings, in semantics/, are written once and know
 * nothing of dispatch or addressing: the threaded and the general interpreter each find the
 * operands in their own way, and then call the same function. */
#pragma once

#include "cpu/condition.h"
#include "cpu/costs.h"
#include "cpu/lengths.h"
#include "mem/bytes.h"

typedef struct {
    Cpu *cpu;
    const VariableCosts *costs;
    Psw *psw;
    uint32_t *r; /* the general registers in use */
    uint64_t *floating;
    Condition condition;
    Cost charged;        /* by this instruction, beyond the cost in its slot */
    Exception exception; /* that it has raised */
    bool threaded;
} Execution;

/* An operand in storage, already found to be open to the instruction. Wide loads may run a few
 * bytes past either end. */
typedef struct {
    uint8_t *bytes;
    size_t length;
    uint32_t address; /* as TRT and EDMK report it */
} Field;

typedef struct {
    const Instruction *row;
    size_t r1, r2; /* r2 is r3 in the RS format */
    /* Operand 2 as a number: a register, a word, a signed halfword, a byte, an immediate operand,
     * or an address before relocation. */
    uint32_t value;
    bool has_base; /* or, in the RR format, a branch register */
    uint32_t link; /* the next instruction's address, relative if RI is on */
    Field first, second;
} Operands;

typedef enum {
    OUTCOME_NEXT,
    OUTCOME_BRANCH,  /* to Operands.value */
    OUTCOME_REFUSED, /* an exception; nothing has been changed or charged */
    OUTCOME_RAISED,  /* an exception; the result has been stored */
} Outcome;

typedef Outcome Meaning(Execution *x, const Operands *o);

/* The threaded interpreter hands a refused instruction over, to be tried again and explained. */
INLINE Outcome refuse(const Execution *x, Exception exception, FaultCause cause, uint8_t operand)
{
    if (!x->threaded) {
        x->cpu->state.fault = (Fault){.code = exception, .cause = cause, .operand = operand};
    }
    return OUTCOME_REFUSED;
}

INLINE Outcome raise_exception(Execution *x, Exception exception)
{
    x->exception = exception;
    return OUTCOME_RAISED;
}

INLINE bool mask_is_on(const Execution *x, ProgramMask mask)
{
    return x->psw->program_mask & mask;
}

INLINE Outcome overflow(Execution *x, ProgramMask mask, Exception exception)
{
    x->condition = condition_from_code(3);
    return mask_is_on(x, mask) ? raise_exception(x, exception) : OUTCOME_NEXT;
}

INLINE void charge(Execution *x, Cost cost)
{
    x->charged += cost;
}

/* The whole word is stored: after a store of one byte, the host's next load of it would stall. */
INLINE void insert_byte(uint32_t *word, uint8_t byte)
{
    uint32_t others = *word & 0xFFFFFF00;
    OPAQUE(others);
    *word = others | byte;
}

/* Checks one byte of an open-ended operand; in fields.c. */
bool open_end_reaches(Cpu *cpu, const uint8_t *byte);

/* Whether this byte of an open-ended operand 2 may be read; if not, the instruction has been
 * refused. The threaded interpreter has already made sure of every byte. */
INLINE bool may_read(const Execution *x, const uint8_t *byte)
{
    return x->threaded || open_end_reaches(x->cpu, byte);
}

/* Operand 2 of an instruction whose row gives it a fixed size of at most a word. */
INLINE uint32_t field_value(Field field, unsigned size)
{
    return size == 4   ? load_be32(field.bytes)
           : size == 2 ? (uint32_t)(int16_t)load_be16(field.bytes)
                       : field.bytes[0];
}

INLINE bool has_value_in_storage(const Instruction *row)
{
    return row->format == FORMAT_RX && row->roles[0] != ROLE_FLOAT &&
           row->roles[1] == ROLE_ORIGIN && row->size <= 4;
}

/* Fills in what needs no reference to storage. `sum` is base, index and displacement. */
INLINE void operands_in_hand(const Execution *x, const Slot *slot, const Instruction *row,
                             uint32_t sum, Operands *o)
{
    o->row = row;
    o->r1 = slot->r1;
    o->r2 = slot->r2;
    o->has_base = row->format == FORMAT_RR ? slot->r2 != 0 : slot->base != ZERO_REGISTER;
    if (row->format == FORMAT_RR) {
        o->value = x->r[slot->r2];
    } else if (row->roles[0] == ROLE_ADDRESS || row->roles[1] == ROLE_ADDRESS) {
        o->value = sum & ADDRESS_MASK;
    } else {
        o->value = row->format == FORMAT_SI ? slot->r1 : sum;
    }
}
