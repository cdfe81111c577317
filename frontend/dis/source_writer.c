#include "frontend/dis/source_writer.h"

#include <string.h>

#include "frontend/dis/data.h"

/* Widths, so each is the column before the one that it speaks of. */
enum {
    CONTINUE_COLUMN = 15,
    REMARK_COLUMN = 44,
    END_COLUMN = 71,
    LONGEST_STATEMENT = 512,
};

typedef struct {
    const Survey *survey;
    FILE *stream; /* NULL in the first pass, which only marks the labels that are needed */
    Bases bases;
    size_t next_label, next_constant;
} Writer;

static void put_statement(const Writer *writer, const char *label, const char *operation,
                          const char *operands, const char *remark)
{
    if (writer->stream == NULL) {
        return;
    }
    char text[LONGEST_STATEMENT];
    int length =
        snprintf(text, sizeof text, "%-8s %-*s%s", label, *operands ? 6 : 0, operation, operands);
    if (*remark != '\0' &&
        (length < REMARK_COLUMN ? REMARK_COLUMN : length + 1) + strlen(remark) <= END_COLUMN) {
        fprintf(writer->stream, "%-*s %s\n", REMARK_COLUMN - 1, text, remark);
        return;
    }
    const char *rest = text;
    for (int indent = 0;; indent = CONTINUE_COLUMN) {
        const int width = END_COLUMN - indent;
        fprintf(writer->stream, "%*s%.*s%s\n", indent, "", width, rest, length > width ? "X" : "");
        if (length <= width) {
            return;
        }
        rest += width;
        length -= width;
    }
}

static void put_equate(const Writer *writer, const char *label, uint32_t offset)
{
    char operand[16] = "*";
    if (offset > 0) {
        snprintf(operand, sizeof operand, "*+%u", offset);
    }
    put_statement(writer, label, "EQU", operand, "");
}

/* Equates each label of these bytes, except the one that it leaves in `own` for their statement. */
static void put_labels(Writer *writer, uint32_t address, uint32_t length,
                       char own[OPERAND_NAME_SIZE])
{
    const Survey *survey = writer->survey;
    own[0] = '\0';
    for (; writer->next_label < survey->labels.count &&
           survey->labels.items[writer->next_label]->value < address + length;
         writer->next_label++) {
        const Symbol *label = survey->labels.items[writer->next_label];
        if (label == labels_find(survey, address) && label->value == address) {
            snprintf(own, OPERAND_NAME_SIZE, "%s", label->name);
        } else {
            put_equate(writer, label->name, label->value - address);
        }
    }
    for (uint32_t offset = 0; offset < length; offset++) {
        char name[OPERAND_NAME_SIZE];
        if (*survey_mark(survey, address + offset) & MARK_TARGET) {
            labels_name(survey, address + offset, offset == 0 ? own : name);
            if (offset > 0) {
                put_equate(writer, name, offset);
            }
        }
    }
}

/* The remark is the address, then an instruction's bytes or the characters of a hex constant. */
static void put_bytes(Writer *writer, uint32_t address, uint32_t length, const char *operation,
                      const char *operands)
{
    const Survey *survey = writer->survey;
    const uint8_t *bytes = survey_bytes(survey, address);
    char remark[64];
    int used = snprintf(remark, sizeof remark, "%06X", address);
    if (*survey_mark(survey, address) & MARK_INSTRUCTION) {
        for (uint32_t i = 0; i < length; i++) {
            used += snprintf(remark + used, sizeof remark - used, i % 2 == 0 ? " %02X" : "%02X",
                             bytes[i]);
        }
    } else if (operands[0] == 'X' && operands[1] == '\'') {
        remark[used++] = ' ';
        remark[used++] = '*';
        used += (int)ebcdic_to_text(survey->program->code_page, bytes, length, '.', remark + used);
        snprintf(remark + used, sizeof remark - used, "*");
    }
    char label[OPERAND_NAME_SIZE];
    put_labels(writer, address, length, label);
    put_statement(writer, label, operation, operands, remark);
}

static void put_base_changes(const Writer *writer, const Bases *before)
{
    for (unsigned i = 0; i < BASE_REGISTERS; i++) {
        const uint32_t base = writer->bases.declared[i];
        char name[OPERAND_NAME_SIZE];
        char operands[OPERAND_NAME_SIZE + 8];
        if (base != before->declared[i] && base == NO_BASE) {
            snprintf(operands, sizeof operands, "%u", i);
            put_statement(writer, "", "DROP", operands, "");
        } else if (base != before->declared[i]) {
            labels_name(writer->survey, base, name);
            snprintf(operands, sizeof operands, "%s,%u", name, i);
            put_statement(writer, "", "USING", operands, "");
        }
    }
}

/* Returns how many bytes the statement took. */
static uint32_t put_next(Writer *writer, uint32_t address)
{
    const Survey *survey = writer->survey;
    const uint8_t mark = *survey_mark(survey, address);
    if (mark & MARK_INSTRUCTION) {
        const Bases before = writer->bases;
        const Disassembly code = bases_disassemble(&writer->bases, address);
        put_base_changes(writer, &before);
        put_bytes(writer, address, code.length, code.mnemonic, code.operands);
        return code.length;
    }
    const DataStatement data =
        mark & MARK_CONSTANT
            ? data_address_constant(survey, &survey->constants.items[writer->next_constant++])
            : data_statement(survey, address);
    put_bytes(writer, address, data.length, data.operation, data.operand);
    return data.length;
}

static void put_start(Writer *writer)
{
    const Survey *survey = writer->survey;
    const Symbol *first = survey->labels.count > 0 ? survey->labels.items[0] : NULL;
    const bool is_named = first != NULL && first->type == 'J' && first->value == survey->start;
    char operand[16];
    snprintf(operand, sizeof operand, "X'%X'", survey->start);
    put_statement(writer, is_named ? first->name : "", "START", operand, "");
    writer->next_label = is_named;
}

/* The sections but the first are only labels here, so they too need an ENTRY. */
static void put_linkage(const Writer *writer)
{
    const Survey *survey = writer->survey;
    for (size_t i = writer->next_label; i < survey->labels.count; i++) {
        const Symbol *label = survey->labels.items[i];
        if (label->is_entry || label->type == 'J') {
            put_statement(writer, "", "ENTRY", label->name, "");
        }
    }
    for (size_t i = 0; i < survey->program->sections.count; i++) {
        const Section *section = &survey->program->sections.items[i];
        if (section->kind == SECTION_EXTERNAL && survey->is_nameable[i]) {
            put_statement(writer, "", section->is_weak ? "WXTRN" : "EXTRN", section->name, "");
        }
    }
}

static void put_commons(const Writer *writer)
{
    const Module *program = writer->survey->program;
    for (size_t i = 0; i < program->sections.count; i++) {
        const Section *section = &program->sections.items[i];
        char operand[16];
        if (section->kind == SECTION_COMMON && writer->survey->is_nameable[i]) {
            snprintf(operand, sizeof operand, "%uX", section->length);
            put_statement(writer, section->name, "COM", "", "");
            put_statement(writer, *section->name ? "" : common_label(section), "DS", operand, "");
        }
    }
}

static void put_end(Writer *writer)
{
    const Survey *survey = writer->survey;
    const Module *program = survey->program;
    char name[OPERAND_NAME_SIZE];
    put_labels(writer, survey->end, 1, name);
    if (name[0] != '\0') {
        put_equate(writer, name, 0);
    }
    put_commons(writer);
    name[0] = '\0';
    if (program->entry_section != NO_SECTION && program->entry < survey->end &&
        program->entry >= survey->start &&
        program->sections.items[program->entry_section].kind == SECTION_CONTROL) {
        labels_name(survey, program->entry, name);
    }
    put_statement(writer, "", "END", name, "");
}

static void put_program(const Survey *survey, FILE *stream)
{
    Writer writer = {.survey = survey, .stream = stream, .bases = bases_begin(survey)};
    put_start(&writer);
    put_linkage(&writer);
    for (uint32_t address = survey->start; address < survey->end;) {
        address += put_next(&writer, address);
    }
    put_end(&writer);
}

void source_write(const Module *program, FILE *stream)
{
    Survey survey = survey_program(program);
    put_program(&survey, NULL);
    put_program(&survey, stream);
    survey_free(&survey);
}
