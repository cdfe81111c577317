/* What the base registers hold, so that operands can be written as labels. */
#include "frontend/dis/survey.h"

enum {
    DISPLACEMENTS = 4096,
    ENTRY_REGISTER = 15,
};

static void change(Survey *survey, uint32_t address, unsigned base_register, uint32_t base)
{
    ARRAY_APPEND(&survey->base_changes, (BaseChange){address, (uint8_t)base_register, base});
}

static bool is_control(const Module *program, int32_t section)
{
    return section != NO_SECTION && program->sections.items[section].kind == SECTION_CONTROL;
}

/* Where one USING follows another, the end of the first comes before the start of the second. */
static int compare_changes(const void *a, const void *b)
{
    const BaseChange *left = a;
    const BaseChange *right = b;
    return COMPARE(left->address, right->address) ?: COMPARE(right->base, left->base);
}

static void copy_usings(Survey *survey)
{
    const Module *program = survey->program;
    for (size_t i = 0; i < program->usings.count; i++) {
        const Using *using = &program->usings.items[i];
        if (is_control(program, using->section) && is_control(program, using->base_section) &&
            using->length > 0 && using->base < NO_BASE &&
            (using->base_register != 0 || using->base == 0)) {
            change(survey, using->address, using->base_register, using->base);
            change(survey, using->address + using->length, using->base_register, NO_BASE);
        }
    }
    ARRAY_SORT(&survey->base_changes, compare_changes);
}

/* What an instruction leaves in its first register, as far as that can be told. */
static uint32_t value_loaded(const uint8_t *bytes, uint32_t address, const uint32_t *bases)
{
    const unsigned first = bytes[1] >> 4;
    const unsigned second = bytes[1] & 15;
    switch (instruction_by_opcode(bytes[0], MODE_NATIVE)->operation) {
    case OP_BALR:
        return second == 0 ? address + 2 : NO_BASE;
    case OP_LR:
        return second == 0 ? NO_BASE : bases[second];
    case OP_BAL:
    case OP_L:
    case OP_LA:
    case OP_LH:
    case OP_SR:
        return NO_BASE;
    default:
        return bases[first];
    }
}

static bool branches_without_base(const Survey *survey, const uint8_t *bytes)
{
    if (instruction_length(bytes[0]) != 4 ||
        instruction_by_opcode(bytes[0], MODE_NATIVE)->roles[1] != ROLE_BRANCH) {
        return false;
    }
    const uint32_t target = (uint32_t)bytes[2] << 8 | bytes[3];
    return target > 0 && target % 2 == 0 && target < DISPLACEMENTS && target >= survey->start &&
           target < survey->end;
}

static void guess_bases(Survey *survey)
{
    Bases known = bases_begin(survey);
    for (uint32_t address = survey->start; address < survey->end; address++) {
        const uint8_t *bytes = survey_bytes(survey, address);
        if (!(*survey_mark(survey, address) & MARK_INSTRUCTION)) {
            continue;
        }
        if (address == survey->program->entry) {
            change(survey, address, ENTRY_REGISTER, known.bases[ENTRY_REGISTER] = address);
        }
        if (known.bases[0] == NO_BASE && branches_without_base(survey, bytes)) {
            change(survey, address, 0, known.bases[0] = 0);
        }
        const unsigned first = bytes[1] >> 4;
        const uint32_t value = value_loaded(bytes, address, known.bases);
        if (first != 0 && value != known.bases[first]) {
            change(survey, address + 1, first, known.bases[first] = value);
        }
    }
}

void bases_find(Survey *survey)
{
    if (survey->program->usings.count > 0) {
        copy_usings(survey);
    } else {
        guess_bases(survey);
    }
}

Bases bases_begin(const Survey *survey)
{
    Bases bases = {.survey = survey};
    for (unsigned i = 0; i < BASE_REGISTERS; i++) {
        bases.bases[i] = NO_BASE;
        bases.declared[i] = NO_BASE;
    }
    return bases;
}

/* The assembler takes the base that gives the smallest displacement, and of equals the highest. */
static bool would_be_chosen(const Bases *bases, unsigned base, uint32_t address)
{
    for (unsigned other = 0; other < BASE_REGISTERS; other++) {
        const uint32_t value = bases->declared[other];
        if (value <= address &&
            (value > bases->bases[base] || (value == bases->bases[base] && other > base))) {
            return false;
        }
    }
    return true;
}

static bool name_operand(void *context, Role role, unsigned base, unsigned displacement,
                         char name[OPERAND_NAME_SIZE])
{
    Bases *bases = context;
    const Survey *survey = bases->survey;
    const uint32_t address = bases->bases[base] + displacement;
    if (bases->bases[base] == NO_BASE || address < survey->start || address > survey->end) {
        return false;
    }
    /* Without a base, it is as likely a plain number. */
    const bool is_likely =
        base != 0 || role == ROLE_BRANCH ||
        (role_is_storage(role) && (*survey_mark(survey, address) & (MARK_SYMBOL | MARK_DATA)));
    if (!is_likely || (base == 0 && displacement == 0) || !would_be_chosen(bases, base, address)) {
        return false;
    }
    bases->needed |= 1U << base;
    labels_name(survey, address, name);
    return true;
}

static Disassembly disassemble_named(Bases *bases, uint32_t address)
{
    bases->needed = 0;
    return disassemble(survey_bytes(bases->survey, address), bases->survey->end - address,
                       MODE_NATIVE, &(OperandNamer){name_operand, bases});
}

Disassembly bases_disassemble(Bases *bases, uint32_t address)
{
    const Survey *survey = bases->survey;
    for (; bases->next_change < survey->base_changes.count &&
           survey->base_changes.items[bases->next_change].address <= address;
         bases->next_change++) {
        const BaseChange *next = &survey->base_changes.items[bases->next_change];
        bases->bases[next->base_register] = next->base;
    }
    for (unsigned i = 0; i < BASE_REGISTERS; i++) {
        bases->declared[i] = bases->declared[i] == bases->bases[i] ? bases->bases[i] : NO_BASE;
    }
    /* Declaring the base of one operand may change the choice for the other, so it is done twice.
     */
    disassemble_named(bases, address);
    for (unsigned i = 0; i < BASE_REGISTERS; i++) {
        bases->declared[i] = bases->needed & (1U << i) ? bases->bases[i] : bases->declared[i];
    }
    return disassemble_named(bases, address);
}
