/* A program exception in words. */
#include "cpu/later_instructions.h"
#include "frontend/machine/fault_instruction.h"
#include "frontend/machine/outcome.h"
#include "mem/bytes.h"

enum {
    LONGEST_SHOWN = 16
};

typedef struct {
    const Machine *machine;
    const Fault *fault;
    const Instruction *instruction; /* NULL if the opcode is none */
    Sentence *words;
} Telling;

static void add_operand_place(const Telling *telling)
{
    const Fault *fault = telling->fault;
    if (fault->cause == CAUSE_FETCH) {
        sentence_add(telling->words, "the instruction ");
        return;
    }
    if (fault->cause == CAUSE_IACW) {
        sentence_add(telling->words, "an IACW of ");
    }
    sentence_add(telling->words, "operand %u, at ", fault->operand);
    sentence_add_address(telling->words, telling->machine, fault->address);
    sentence_add(telling->words, ", ");
}

static void add_operand_contents(const Telling *telling)
{
    const Fault *fault = telling->fault;
    const Storage *storage = &telling->machine->storage;
    sentence_add(telling->words, "operand %u holds ", fault->operand);
    for (uint32_t i = 0; i < fault->length && i < LONGEST_SHOWN; i++) {
        const uint32_t address = (fault->address + i) & ADDRESS_MASK;
        sentence_add(telling->words, "%02X", address < storage->size ? storage->bytes[address] : 0);
    }
    sentence_add(telling->words, "%s", fault->length > LONGEST_SHOWN ? "..." : "");
}

/* NULL unless an instruction was assembled at that absolute address. */
static const SourceLine *instruction_line(const Machine *machine, uint32_t address)
{
    const SourceLine *line =
        module_line_at(machine->program.index, machine_program_address(machine, address));
    return line != NULL && line->is_instruction ? line : NULL;
}

/* An interruption with a new PSW of zeros leads to address 0. False if there has been none. */
static bool tell_stray_interruption(const Telling *telling)
{
    const Machine *machine = telling->machine;
    for (Interruption kind = INTERRUPTION_SVC; kind < INTERRUPTION_COUNT; kind++) {
        const InterruptionClass *facts = &INTERRUPTION_CLASSES[kind];
        const uint8_t *psws = machine->storage.bytes + facts->old_psw;
        if (load_be64(psws) != 0 && load_be64(psws + 8) == 0) {
            sentence_add(telling->words, "; an interruption (%s) before ", facts->name);
            sentence_add_address(telling->words, machine, machine_old_psw(machine, kind).address);
            sentence_add(telling->words, " led here, since its new PSW at %03X is zeros%s",
                         facts->old_psw + 8,
                         kind == INTERRUPTION_SVC
                             ? ". XPRNT and its kind need the supervisor: leave out --bare"
                             : "");
            return true;
        }
    }
    return false;
}

static void tell_how_it_came_here(const Telling *telling)
{
    const uint32_t address = telling->fault->instruction_address;
    if ((address == 0 && tell_stray_interruption(telling)) ||
        instruction_line(telling->machine, address) != NULL) {
        return;
    }
    const SourceLine *before = instruction_line(telling->machine, address - 1);
    sentence_add(telling->words, "; the program may have run or branched into data");
    if (before != NULL) {
        sentence_add(telling->words, ", which begins behind the instruction of line %u",
                     before->line);
    }
}

static void tell_unknown_opcode(const Telling *telling)
{
    const uint8_t *bytes = telling->fault->instruction;
    const LaterInstruction *later = later_instruction_by_code(load_be16(bytes));
    if (later != NULL) {
        sentence_add(telling->words, "this is %s, which came with %s and is not on this machine",
                     later->mnemonic, later->architecture);
        return;
    }
    sentence_add(telling->words, "%02X is no operation code", bytes[0]);
    tell_how_it_came_here(telling);
}

static void tell_operation(const Telling *telling)
{
    const Instruction *instruction = telling->instruction;
    if (instruction == NULL) {
        tell_unknown_opcode(telling);
    } else if (telling->fault->cause == CAUSE_FEATURE) {
        sentence_add(telling->words, "the %s feature is not installed (--without %s)",
                     instruction->flags & NEEDS_FLOAT ? "floating-point" : "direct control",
                     instruction->flags & NEEDS_FLOAT ? "float" : "direct");
    } else {
        sentence_add(telling->words, "%s %s", instruction->mnemonic,
                     instruction->flags & ONLY_9400 ? "is an instruction of the 9400/9480 alone"
                                                    : "does not run in the IBM native mode");
    }
}

static void tell_privilege(const Telling *telling)
{
    sentence_add(telling->words, "it may not be given in problem state%s",
                 machine_is_supervised(telling->machine)
                     ? "; --bare runs a program without the supervisor"
                     : "");
}

/* The first block of the operand that the key does not open. */
static uint8_t refusing_key(const Telling *telling)
{
    const Fault *fault = telling->fault;
    const Storage *storage = &telling->machine->storage;
    const uint8_t first = storage->keys[fault->address / BLOCK_SIZE];
    const uint32_t last = (fault->address + fault->length - 1) & ADDRESS_MASK;
    return first >> 4 != fault->key ? first : storage->keys[last / BLOCK_SIZE];
}

static void tell_protection(const Telling *telling)
{
    add_operand_place(telling);
    if (machine_is_supervised(telling->machine)) {
        sentence_add(telling->words, "lies in the supervisor's storage");
    } else {
        sentence_add(telling->words, "lies in storage of key %u, and the PSW has key %u",
                     refusing_key(telling) >> 4, telling->fault->key);
    }
}

static void tell_addressing(const Telling *telling)
{
    const Machine *machine = telling->machine;
    add_operand_place(telling);
    sentence_add(telling->words, "reaches beyond the last address of storage, %06X",
                 machine_program_address(machine, machine->storage.size - 1));
}

static void tell_boundary(const Telling *telling)
{
    const Instruction *instruction = telling->instruction;
    const unsigned size = instruction != NULL ? instruction->size : 0;
    add_operand_place(telling);
    sentence_add(telling->words, "is not on a %s boundary",
                 size == 8   ? "double-word"
                 : size == 4 ? "word"
                             : "halfword");
    if (size != 0 && instruction->operation != OP_EX && !telling->machine->cpu.config.unaligned) {
        sentence_add(telling->words, "; --unaligned lifts this rule");
    }
}

static void tell_register(const Telling *telling)
{
    const unsigned operand = telling->fault->operand == 2 ? 2 : 1;
    const unsigned number = (telling->fault->instruction[1] >> (operand == 1 ? 4 : 0)) & 0xF;
    const bool is_float =
        telling->instruction != NULL && telling->instruction->roles[operand - 1] == ROLE_FLOAT;
    sentence_add(telling->words, "operand %u is register %u, and must be %s", operand, number,
                 is_float ? "0, 2, 4 or 6" : "the even register of a pair");
}

static void tell_specification(const Telling *telling)
{
    switch (telling->fault->cause) {
    case CAUSE_FETCH:
        return sentence_add(telling->words, "an instruction's address must be even");
    case CAUSE_MODE:
        return sentence_add(telling->words, "the PSW has mode 11, which is none");
    case CAUSE_REGISTER:
        return tell_register(telling);
    case CAUSE_BOUNDARY:
        return tell_boundary(telling);
    case CAUSE_IACW:
        add_operand_place(telling);
        return sentence_add(telling->words, "is not on a word boundary");
    case CAUSE_LENGTHS:
        return sentence_add(telling->words,
                            "operand 2 must be shorter than operand 1, and at most 8 bytes");
    default:
        return sentence_add(telling->words, "an operand has a value that the instruction refuses");
    }
}

static void tell_data(const Telling *telling)
{
    if (telling->fault->cause == CAUSE_OVERLAP) {
        sentence_add(telling->words, "the operands overlap, and do not end at the same byte");
        return;
    }
    add_operand_contents(telling);
    sentence_add(telling->words, ", which %s",
                 telling->fault->cause == CAUSE_NO_SIGN ? "has no sign within 16 bytes"
                 : telling->fault->cause == CAUSE_NO_ROOM
                     ? "has fewer leading zero bytes than operand 2 has bytes"
                     : "is not packed decimal");
}

static void tell_iacw(const Telling *telling)
{
    add_operand_place(telling);
    sentence_add(telling->words, "%s",
                 telling->fault->code == EXCEPTION_INDIRECT_ADDRESSING
                     ? "leads to a chain of more than eight"
                     : "has one of its first six bits on");
}

static void tell_fixed_divide(const Telling *telling)
{
    if (telling->instruction != NULL && telling->instruction->operation == OP_CVB) {
        sentence_add(telling->words, "operand 2 is too large for a register");
    } else {
        sentence_add(telling->words, "%s",
                     fault_divisor_is_zero(telling->machine)
                         ? "operand 2, the divisor, is zero"
                         : "the quotient is too large for a register; the dividend is the whole "
                           "pair, so its even register must hold the sign");
    }
}

static void tell_decimal_divide(const Telling *telling)
{
    sentence_add(telling->words, "%s",
                 fault_divisor_is_zero(telling->machine)
                     ? "operand 2, the divisor, is zero"
                     : "the quotient is too large for its part of operand 1");
}

static const struct {
    void (*tell)(const Telling *telling);
    const char *text; /* where one serves every case */
} EXPLANATIONS[EXCEPTION_COUNT] = {
    [EXCEPTION_NONE] = {.text = "nothing is known of it"},
    [EXCEPTION_OPERATION] = {.tell = tell_operation},
    [EXCEPTION_PRIVILEGED_OPERATION] = {.tell = tell_privilege},
    [EXCEPTION_EXECUTE] = {.text = "the subject of an EX may not be an EX"},
    [EXCEPTION_PROTECTION] = {.tell = tell_protection},
    [EXCEPTION_ADDRESSING] = {.tell = tell_addressing},
    [EXCEPTION_SPECIFICATION] = {.tell = tell_specification},
    [EXCEPTION_DATA] = {.tell = tell_data},
    [EXCEPTION_FIXED_OVERFLOW] = {.text = "the result is too large for operand 1"},
    [EXCEPTION_FIXED_DIVIDE] = {.tell = tell_fixed_divide},
    [EXCEPTION_DECIMAL_OVERFLOW] = {.text = "the result has more digits than operand 1 holds"},
    [EXCEPTION_DECIMAL_DIVIDE] = {.tell = tell_decimal_divide},
    [EXCEPTION_EXPONENT_OVERFLOW] = {.text = "the result is too large for floating point"},
    [EXCEPTION_EXPONENT_UNDERFLOW] = {.text = "the result is too small for floating point"},
    [EXCEPTION_SIGNIFICANCE] = {.text = "the result's fraction is zero"},
    [EXCEPTION_FLOATING_DIVIDE] = {.text = "operand 2, the divisor, is zero"},
    [EXCEPTION_INDIRECT_SPECIFICATION] = {.tell = tell_iacw},
    [EXCEPTION_INDIRECT_ADDRESSING] = {.tell = tell_iacw},
};

Sentence machine_describe_fault(const Machine *machine)
{
    const Fault *fault = &machine->cpu.state.fault;
    Sentence words = sentence_about(machine, fault->instruction_address);
    const Telling telling = {machine, fault,
                             instruction_by_opcode(fault->instruction[0], fault->mode), &words};
    sentence_add(&words, "%s exception ", exception_name(fault->code));
    if (telling.instruction != NULL) {
        sentence_add(&words, "in %s%s ", fault_instruction_text(machine).text,
                     fault->executed ? " under the EX" : "");
    }
    sentence_add(&words, "at ");
    sentence_add_address(&words, machine, fault->instruction_address);
    sentence_add(&words, ": ");
    if (EXPLANATIONS[fault->code].tell != NULL) {
        EXPLANATIONS[fault->code].tell(&telling);
    } else {
        sentence_add(&words, "%s", EXPLANATIONS[fault->code].text);
    }
    return words;
}
