#include "asm/expander/replacement.h"

#include <stdlib.h>

#include "mem/utf8.h"

typedef struct {
    Frame *frame;
    Replacement how;
    Span source;
    const char *next;
    ByteArray *out; /* this replacement's text is what lies past `start` */
    size_t start;
    bool takes_bare, is_in_string, has_replaced;
    int parentheses;
} Replacer;

static bool replace_all(Replacer *replacer);

static bool has_bare_variables(const Frame *frame)
{
    return frame->locals.has_bare || (frame->expander->globals.has_bare &&
                                      (frame->procedure == NULL || frame->procedure->is_proc));
}

static Replacer replacer_of(Frame *frame, Span source, Replacement how)
{
    ByteArray *out = &frame->expander->text;
    return (Replacer){.frame = frame,
                      .how = how,
                      .source = source,
                      .next = source.text,
                      .out = out,
                      .start = out->count,
                      .takes_bare = how != REPLACE_MARKED && has_bare_variables(frame)};
}

/* Takes the result off the shared buffer. */
static const char *result_of(const Replacer *replacer, Arena *arena)
{
    ByteArray *out = replacer->out;
    const Span text = {text_string(out) + replacer->start, out->count - replacer->start};
    out->count = replacer->start;
    return arena_string(arena, text);
}

/* ---- References ---- */

static bool read_subscript(Frame *frame, Span text, Range range, int64_t *subscript)
{
    if (span_to_number(text, subscript)) {
        const Value value = absolute_value(*subscript);
        return value_check_range(frame->as, text.text, &value, range);
    }
    Replacer replacer = replacer_of(frame, text, REPLACE_EXPRESSION);
    const bool is_good = replace_all(&replacer);
    const char *expression = result_of(&replacer, &frame->as->scratch);
    return is_good &&
           evaluate_absolute(frame->as, span_of(expression), IN_CONDITION, range, subscript);
}

static bool read_subscripts(Frame *frame, Span list, Reference *reference)
{
    const Variable *variable = reference->variable;
    const size_t most = variable->kind == VARIABLE_SET ? 1 : MOST_SUBSCRIPTS;
    Span text;
    for (Items items = {list.text, span_end(list)}; items_next(&items, &text);) {
        if (reference->count == most) {
            return source_error(frame->as, 'E', text.text, "&%s has too many subscripts",
                                variable->name);
        }
        const bool takes_zero = variable->kind == VARIABLE_LIST && reference->count == 0;
        const Range range = {"a subscript (the subscript limit)", !takes_zero, SUBSCRIPT_LIMIT};
        if (!read_subscript(frame, text, range, &reference->subscripts[reference->count++])) {
            return false;
        }
    }
    return true;
}

bool replace_subscripts(Frame *frame, const char **text, Reference *reference)
{
    const char *end = skip_group(*text);
    if (end == NULL) {
        return source_error(frame->as, 'E', *text, "this parenthesis is never closed");
    }
    if (!expression_descend(frame->as, *text)) {
        return false;
    }
    const Span list = span_inside(span_between(*text, end));
    const bool is_good = expander_charge(frame->expander, list.length / CHARACTERS_PER_STEP) &&
                         read_subscripts(frame, list, reference);
    frame->as->nesting--;
    *text = end;
    return is_good;
}

static bool needs_subscript(const Variable *variable)
{
    return variable->is_array || variable->kind == VARIABLE_LIST;
}

/* Reads what follows the variable's name. A period only marks its end. */
static bool read_reference(Replacer *replacer, Reference *reference, bool may_be_whole)
{
    const Variable *variable = reference->variable;
    const char *name = replacer->next;
    replacer->next += (*name == '&') + strlen(variable->name);
    replacer->has_replaced = true;
    if (*replacer->next == '(' &&
        (needs_subscript(variable) || variable->kind == VARIABLE_PARAMETER) &&
        !replace_subscripts(replacer->frame, &replacer->next, reference)) {
        return false;
    }
    replacer->next += *replacer->next == '.';
    return reference->count > 0 || may_be_whole || !needs_subscript(variable) ||
           source_error(replacer->frame->as, 'E', name, "&%s needs a subscript", variable->name);
}

static bool report_undefined(const Replacer *replacer)
{
    Frame *frame = replacer->frame;
    const Span name = word_at(replacer->next + 1);
    const char *hint =
        suggestion(frame->as, name, "&", &frame->locals.names, &frame->expander->globals.names);
    if (*hint == '\0' && replacer->is_in_string) {
        hint = "; an ampersand in a string is written &&";
    }
    return source_error(frame->as, 'U', replacer->next, "undefined variable symbol &%.*s%s",
                        SPAN(name), hint);
}

/* ---- Values ---- */

static char last_out(const Replacer *replacer)
{
    const ByteArray *out = replacer->out;
    return (char)(out->count > replacer->start ? out->items[out->count - 1] : ' ');
}

static void put_digits(ByteArray *out, int64_t number)
{
    if (number >= 10) {
        put_digits(out, number / 10);
    }
    ARRAY_APPEND(out, (unsigned char)('0' + number % 10));
}

/* IBM's SETA gives text no sign. Two minus signs together would be the operator --. */
static void put_number(Replacer *replacer, int64_t number, bool is_seta)
{
    const bool is_term = !replacer->is_in_string && replacer->how == REPLACE_EXPRESSION;
    const bool is_signed = number < 0 && (is_term || !is_seta);
    const bool is_wrapped =
        is_signed && (is_term || (!replacer->is_in_string && last_out(replacer) == '-'));
    text_add(replacer->out, is_wrapped ? "(-" : is_signed ? "-" : "");
    put_digits(replacer->out, llabs(number));
    text_add(replacer->out, is_wrapped ? ")" : "");
}

static bool joins(char neighbour)
{
    return is_alphanumeric(neighbour) || neighbour == '&' || neighbour == '\'';
}

static void put_inside_string(ByteArray *out, Span text)
{
    for (size_t i = 0; i < text.length; i++) {
        text_append(out, text.text[i] == '\'' ? span_of("''") : (Span){&text.text[i], 1});
    }
}

static bool follows_null_equals(const Replacer *replacer)
{
    const size_t length = replacer->out->count - replacer->start;
    if (length < 3) {
        return false;
    }
    const char *last = (const char *)replacer->out->items + replacer->out->count - 3;
    return strncmp(last, "''=", 3) == 0 && (length == 3 || !joins(last[-1]));
}

/* Whether the reference just read is all of one side of ''=&P(n) or &P(n)='', the test for an
 * omitted parameter (13.3.2.3). It must work whatever the parameter holds when it is given. */
static bool is_tested_for_null(const Replacer *replacer)
{
    const char *next = replacer->next;
    if (replacer->is_in_string || replacer->how == REPLACE_MARKED) {
        return false;
    }
    return follows_null_equals(replacer) ? *next == '\0' || is_one_of(*next, "),=")
                                         : is_one_of(last_out(replacer), " (,") &&
                                               strncmp(next, "=''", 3) == 0 && next[3] != '\'';
}

static void put_text(Replacer *replacer, Span text)
{
    if (is_tested_for_null(replacer)) {
        text_append(replacer->out, span_of("'"));
        put_inside_string(replacer->out, text);
        text_append(replacer->out, span_of("'"));
    } else if (replacer->how != REPLACE_EXPRESSION) {
        text_append(replacer->out, text);
    } else if (!replacer->is_in_string) {
        const bool is_null_term =
            text.length == 0 && !joins(last_out(replacer)) && !joins(*replacer->next);
        text_append(replacer->out, is_null_term ? span_of("''") : text);
    } else {
        put_inside_string(replacer->out, text);
    }
}

static bool replace_variable(Replacer *replacer, Variable *variable)
{
    Reference reference = {.variable = variable};
    if (!read_reference(replacer, &reference, false)) {
        return false;
    }
    const Value value = reference_value(replacer->frame, &reference);
    if (value.is_string) {
        put_text(replacer, value.string);
    } else {
        put_number(replacer, value.number, variable->type == SET_ARITHMETIC);
    }
    return true;
}

/* ---- Attributes ---- */

static Span text_of(const Replacer *replacer, const Reference *reference)
{
    const Value value = reference_value(replacer->frame, reference);
    char digits[24];
    if (value.is_string) {
        return value.string;
    }
    snprintf(digits, sizeof digits, "%lld", llabs(value.number));
    return span_of(arena_string(&replacer->frame->as->scratch, span_of(digits)));
}

static void put_attribute(Replacer *replacer, char letter, Span operand)
{
    Expander *expander = replacer->frame->expander;
    replacer->has_replaced = true;
    expander_charge(expander, operand.length / CHARACTERS_PER_STEP);
    if (letter == 'T') {
        text_printf(replacer->out, "'%c'", attribute_type(expander, operand));
    } else {
        put_digits(replacer->out, letter == 'K' ? (int64_t)utf8_count(operand.text, operand.length)
                                                : attribute_length(expander, operand));
    }
}

static bool replace_attribute(Replacer *replacer, char letter, Variable *variable)
{
    if (letter != 'N') {
        extension_used(replacer->frame->as, 'E', replacer->next,
                       "this attribute in conditional assembly");
    }
    replacer->next += 2;
    Reference reference = {.variable = variable};
    if (variable == NULL) {
        const Span name = word_at(replacer->next);
        replacer->next = span_end(name);
        put_attribute(replacer, letter, name);
    } else if (!read_reference(replacer, &reference, letter == 'N')) {
        return false;
    } else if (letter == 'N') {
        put_digits(replacer->out, reference_count(replacer->frame, &reference));
    } else {
        put_attribute(replacer, letter, text_of(replacer, &reference));
    }
    return true;
}

/* ---- Scanning ---- */

static void copy(Replacer *replacer, size_t length)
{
    text_append(replacer->out, (Span){replacer->next, length});
    replacer->next += length;
}

/* The variable that is named here, with or without its ampersand. */
static Variable *variable_at(const Replacer *replacer, const char *text)
{
    if (*text == '&') {
        return variable_find(replacer->frame, word_at(text + 1), false);
    }
    return replacer->takes_bare ? variable_find(replacer->frame, word_at(text), true) : NULL;
}

/* In a statement, T' and L' are left for the generator. */
static bool scan_attribute(Replacer *replacer)
{
    const char letter = upper_case(*replacer->next);
    const char *operand = replacer->next + 2;
    Variable *variable = variable_at(replacer, operand);
    const bool is_replaced =
        is_one_of(letter, "NK")
            ? variable != NULL
            : replacer->how == REPLACE_EXPRESSION && (variable != NULL || is_letter(*operand));
    if (is_replaced) {
        return replace_attribute(replacer, letter, variable);
    }
    copy(replacer, 2);
    return true;
}

/* The type of a constant or a literal is never replaced (13.3.2), and nor is a label for GOTO. */
static bool may_be_bare_reference(const Replacer *replacer, Span word)
{
    const char before = (char)(word.text > replacer->source.text ? word.text[-1] : ',');
    const bool begins_literal = before == '=' && replacer->how != REPLACE_EXPRESSION &&
                                (word.text == replacer->source.text + 1 || word.text[-2] == ',');
    const bool is_type = replacer->how == REPLACE_CONSTANTS && replacer->parentheses == 0 &&
                         (before == ',' || before == ')') && *span_end(word) != '.';
    return is_letter(*word.text) && *span_end(word) != '\'' && before != '.' && !begins_literal &&
           !is_type;
}

static bool scan_word(Replacer *replacer)
{
    const Span word = word_at(replacer->next);
    if (word.length == 1 && word.text[1] == '\'' &&
        is_attribute_quote(replacer->source.text, word.text + 1)) {
        return scan_attribute(replacer);
    }
    Variable *variable = replacer->takes_bare && may_be_bare_reference(replacer, word)
                             ? variable_at(replacer, word.text)
                             : NULL;
    if (variable != NULL && (!needs_subscript(variable) || *span_end(word) == '(')) {
        return replace_variable(replacer, variable);
    }
    copy(replacer, word.length);
    /* After letters, a period may take the place of the ampersand (13.3.1). */
    variable = *replacer->next == '.' && is_letter(replacer->next[1])
                   ? variable_at(replacer, replacer->next + 1)
                   : NULL;
    replacer->next += variable != NULL;
    return variable == NULL || replace_variable(replacer, variable);
}

static bool scan_next(Replacer *replacer)
{
    const char *next = replacer->next;
    if (*next == '&' && is_letter(next[1])) {
        Variable *variable = variable_at(replacer, next);
        return variable != NULL ? replace_variable(replacer, variable) : report_undefined(replacer);
    }
    if (!replacer->is_in_string && is_alphanumeric(*next)) {
        return scan_word(replacer);
    }
    replacer->is_in_string ^= *next == '\'';
    replacer->parentheses += replacer->is_in_string ? 0 : (*next == '(') - (*next == ')');
    copy(replacer, *next == '&' && next[1] == '&' ? 2 : 1);
    return true;
}

static bool replace_all(Replacer *replacer)
{
    while (replacer->next < span_end(replacer->source)) {
        if (!scan_next(replacer) || replacer->frame->as->has_stopped) {
            return false;
        }
        if (replacer->out->count - replacer->start > TEXT_LENGTH_LIMIT) {
            return limit_error(replacer->frame->as, 'G', replacer->source.text,
                               "replacement makes more than %d characters (the text length limit)",
                               TEXT_LENGTH_LIMIT);
        }
    }
    return expander_charge(replacer->frame->expander,
                           (replacer->out->count - replacer->start) / CHARACTERS_PER_STEP);
}

const char *replace_in(Frame *frame, const char *text, Replacement how, Arena *arena)
{
    if (*text == '\0' ||
        (how != REPLACE_EXPRESSION && !has_bare_variables(frame) && strchr(text, '&') == NULL)) {
        return text;
    }
    Replacer replacer = replacer_of(frame, span_of(text), how);
    const bool is_good = replace_all(&replacer);
    if (is_good && replacer.has_replaced) {
        return result_of(&replacer, arena);
    }
    replacer.out->count = replacer.start;
    return is_good ? text : NULL;
}

const char *replace_operand(Frame *frame, Replacement how)
{
    Assembler *as = frame->as;
    Fields fields = *as->statement->fields;
    const char *operand = replace_in(frame, fields.operand, how, &as->scratch);
    if (operand != NULL && operand != fields.operand) {
        fields.operand = operand;
        as->statement->fields = ARENA_KEEP(&as->scratch, fields);
    }
    return operand;
}
