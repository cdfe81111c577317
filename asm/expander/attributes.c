/* The type and length of an operand, for conditional assembly. A symbol that has not been reached
 * yet is looked for in the open code ahead. */
#include "asm/expander/frame.h"

#include "asm/expression/symbols.h"
#include "asm/generator/constants.h"

typedef struct {
    char type;
    uint32_t length;
} Attributes;

static const Attributes UNKNOWN = {'U', 1};

static Attributes of_constant(Assembler *as, const char *text)
{
    const bool was_quiet = as->is_quiet;
    as->is_quiet = true;
    Constant constant;
    Attributes attributes = UNKNOWN;
    if (constant_scan(as, text, &constant)) {
        constant.duplication_text = (Span){0};
        attributes.type = constant.type->letter;
        attributes.length = constant_measure(as, &constant, true) ? constant.attribute : 1;
    }
    as->is_quiet = was_quiet;
    return attributes;
}

static Attributes of_line(Assembler *as, const Line *line)
{
    switch (line->operation != NULL ? line->operation->directive : DIRECTIVE_MACRO) {
    case MACHINE_INSTRUCTION:
        return (Attributes){'I', instruction_length(line->operation->instruction->opcode)};
    case DIRECTIVE_DC:
    case DIRECTIVE_DS:
        return of_constant(as, line->fields.operand);
    case DIRECTIVE_CCW:
        return (Attributes){'W', 8};
    case DIRECTIVE_START:
    case DIRECTIVE_CSECT:
    case DIRECTIVE_DSECT:
    case DIRECTIVE_COM:
        return (Attributes){'J', 1};
    case DIRECTIVE_MACRO:
        return (Attributes){'M', 1};
    default:
        return UNKNOWN;
    }
}

const Line *line_defining(Expander *expander, Span name)
{
    NameTable *labels = &expander->labels_ahead;
    const Lines *source = expander->source;
    for (Line *line = source->items;
         !expander->has_looked_ahead && line < source->items + source->count;
         line = line_after(line)) {
        const Span label = span_of(line->fields.label);
        const bool is_conditional =
            line->operation != NULL && line->operation->directive < FIRST_GENERATOR_DIRECTIVE;
        if (span_is_symbol(label) && !is_conditional && name_table_find(labels, label) == NULL) {
            name_table_put(labels, label, line);
        }
    }
    expander->has_looked_ahead = true;
    return name_table_find(labels, name);
}

static bool is_self_defining(Span text)
{
    int64_t number;
    return span_to_number(text, &number) ||
           (is_one_of(upper_case(*text.text), "BXC") &&
            span_is_string((Span){text.text + 1, text.length - 1}));
}

/* An expression has the attributes of the symbol that it begins with. */
static Attributes attributes_of(Expander *expander, Span operand)
{
    while (span_is_group(operand)) {
        const Span list = span_inside(operand);
        operand = list;
        items_split(list, &operand, 1);
        expander_charge(expander, list.length / CHARACTERS_PER_STEP);
    }
    if (operand.length == 0 || is_self_defining(operand)) {
        return (Attributes){operand.length == 0 ? 'O' : 'N', operand.length > 0};
    }
    if (*operand.text == '=') {
        return of_constant(expander->as, operand.text + 1);
    }
    const Span name = word_at(operand.text);
    if (!is_letter(*name.text) || *span_end(name) == '\'') {
        return UNKNOWN;
    }
    const SymbolEntry *symbol = symbol_find(expander->as, name);
    if (symbol != NULL && symbol->has_value) {
        return (Attributes){symbol->type, symbol->length};
    }
    const Line *line = line_defining(expander, name);
    return line != NULL &&
                   expander_charge(expander, strlen(line->fields.operand) / CHARACTERS_PER_STEP)
               ? of_line(expander->as, line)
               : UNKNOWN;
}

char attribute_type(Expander *expander, Span operand)
{
    return attributes_of(expander, operand).type;
}

uint32_t attribute_length(Expander *expander, Span operand)
{
    return attributes_of(expander, operand).length;
}
