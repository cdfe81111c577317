#include "frontend/dis/survey.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHORTEST_PHRASE = 8,
};

static void mark_all(Survey *survey, uint32_t address, uint32_t length, Mark mark)
{
    for (uint32_t i = 0; i < length; i++) {
        *survey_mark(survey, address + i) |= mark;
    }
}

/* Whether the bytes are all text, and none has one of these marks. */
static bool is_text_without(const Survey *survey, uint32_t address, uint32_t length, unsigned marks)
{
    for (uint32_t i = 0; i < length; i++) {
        if ((*survey_mark(survey, address + i) & (marks | MARK_TEXT)) != MARK_TEXT) {
            return false;
        }
    }
    return true;
}

static bool holds_code(const Section *section)
{
    return section->kind == SECTION_CONTROL && section->bytes != NULL;
}

static void copy_text(Survey *survey)
{
    for (size_t i = 0; i < survey->program->sections.count; i++) {
        const Section *section = &survey->program->sections.items[i];
        for (size_t j = 0; holds_code(section) && j < section->text.count; j++) {
            const Extent text = section->text.items[j];
            memcpy(survey->bytes + (text.address - survey->start),
                   section->bytes + (text.address - section->address), text.length);
            mark_all(survey, text.address, text.length, MARK_TEXT);
        }
    }
}

/* A word with flags in its first byte becomes that byte and a three-byte constant. */
static void take_constant(Survey *survey, Relocation constant)
{
    const Section *target = &survey->program->sections.items[constant.target];
    const uint8_t flags = *survey_bytes(survey, constant.address);
    if (constant.length == 4 && flags != 0 && (flags != 0xFF || target->kind != SECTION_EXTERNAL)) {
        constant.address++;
        constant.length--;
    }
    if (constant.length > 1 && !constant.subtract && !constant.is_displacement &&
        (target->kind == SECTION_CONTROL || survey->is_nameable[constant.target]) &&
        is_text_without(survey, constant.address, constant.length, MARK_TAKEN)) {
        mark_all(survey, constant.address, constant.length, MARK_TAKEN);
        *survey_mark(survey, constant.address) |= MARK_CONSTANT;
        ARRAY_APPEND(&survey->constants, constant);
    }
}

static int compare_constants(const void *a, const void *b)
{
    return COMPARE(((const Relocation *)a)->address, ((const Relocation *)b)->address);
}

/* One that sums several addresses is left as a number. */
static void find_constants(Survey *survey)
{
    const size_t count = survey->program->relocations.count;
    Relocation *sorted = module_sorted_relocations(survey->program);
    for (size_t i = 0; i < count; i++) {
        if ((i == 0 || relocation_compare(&sorted[i - 1], &sorted[i]) != 0) &&
            (i + 1 == count || relocation_compare(&sorted[i], &sorted[i + 1]) != 0)) {
            take_constant(survey, sorted[i]);
        }
    }
    free(sorted);
    ARRAY_SORT(&survey->constants, compare_constants);
}

/* Returns its length, or 0 if there is none that can be written and that spans no `barrier`. */
static unsigned take_instruction(Survey *survey, uint32_t address, unsigned barrier)
{
    const Disassembly found =
        disassemble(survey_bytes(survey, address), survey->end - address, MODE_NATIVE, NULL);
    if (address % 2 != 0 || found.instruction == NULL || !found.is_exact ||
        !is_text_without(survey, address, found.length, MARK_TAKEN) ||
        !is_text_without(survey, address + 1, found.length - 1, barrier)) {
        return 0;
    }
    mark_all(survey, address, found.length, MARK_TAKEN);
    *survey_mark(survey, address) |= MARK_INSTRUCTION;
    return found.length;
}

/* The length of the words and blanks here. */
static uint32_t phrase_length(const Survey *survey, uint32_t address)
{
    uint32_t length = 0;
    for (;
         is_text_without(survey, address + length, 1, MARK_TAKEN | (length > 0 ? MARK_SYMBOL : 0));
         length++) {
        const uint8_t code = *survey_bytes(survey, address + length);
        const uint32_t character = ebcdic_to_unicode(CODE_PAGE_UNIVAC, code);
        if (character == 0 || (code < 0x80 && strchr(" .,:", (int)character) == NULL)) {
            break;
        }
    }
    return length;
}

/* Without source lines to say which is which, whatever decodes is code, unless it reads as text. */
static void guess_instructions(Survey *survey, const Section *section)
{
    for (uint32_t address = section->address; address < section_end(section);) {
        const uint32_t phrase = phrase_length(survey, address);
        const unsigned length =
            phrase >= SHORTEST_PHRASE ? phrase
            : *survey_mark(survey, address) & MARK_DATA
                ? 0
                : take_instruction(survey, address, MARK_SYMBOL | MARK_TARGET | MARK_DATA);
        address += length > 0 ? length : 2 - address % 2;
    }
}

static void mark_known_data(Survey *survey)
{
    uint64_t marked = 0;
    for (size_t i = 0; i < survey->labels.count; i++) {
        const Symbol *label = survey->labels.items[i];
        const uint64_t end = label->value + symbol_data_size(label);
        for (marked = marked > label->value ? marked : label->value;
             marked < end && marked < survey->end; marked++) {
            *survey_mark(survey, (uint32_t)marked) |= MARK_DATA;
        }
    }
}

static void find_instructions(Survey *survey)
{
    const Module *program = survey->program;
    bool *has_lines = allocate(program->sections.count, sizeof(bool));
    for (size_t i = 0; i < program->lines.count; i++) {
        const SourceLine *line = &program->lines.items[i];
        if (line->section != NO_SECTION && holds_code(&program->sections.items[line->section]) &&
            section_holds(&program->sections.items[line->section], line->address, 1)) {
            has_lines[line->section] = true;
            if (line->is_instruction) {
                take_instruction(survey, line->address, 0);
            }
        }
    }
    mark_known_data(survey);
    for (size_t i = 0; i < program->sections.count; i++) {
        const Section *section = &program->sections.items[i];
        if (holds_code(section) && !has_lines[i] &&
            strncmp(section->name, ".data", strlen(".data")) != 0) {
            guess_instructions(survey, section);
        }
    }
    free(has_lines);
}

Survey survey_program(const Module *program)
{
    const Extent extent = module_extent(program, false);
    Survey survey = {.program = program,
                     .start = extent.address - extent.address % DOUBLE_WORD,
                     .end = extent.address + extent.length};
    survey.bytes = allocate(survey.end - survey.start, 1);
    survey.marks = allocate(survey.end - survey.start + 1, 1);
    copy_text(&survey);
    labels_choose(&survey);
    /* The entry's label keeps a guessed instruction from running over it. */
    if (program->entry > survey.start) {
        labels_name(&survey, program->entry, (char[OPERAND_NAME_SIZE]){0});
    }
    find_constants(&survey);
    find_instructions(&survey);
    bases_find(&survey);
    return survey;
}

void survey_free(Survey *survey)
{
    free(survey->bytes);
    free(survey->marks);
    free(survey->labels.items);
    free(survey->is_nameable);
    free(survey->constants.items);
    free(survey->base_changes.items);
}
