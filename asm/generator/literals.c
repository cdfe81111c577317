#include "asm/generator/literals.h"

#include "asm/generator/constants.h"
#include "asm/generator/sections.h"
#include "asm/generator/state.h"
#include "asm/listing/listing.h"

static bool has_location_term(const Constant *constant)
{
    for (const char *next = constant->start; constant->type->is_address && next < constant->end;
         next++) {
        if (*next == '*' && !is_alphanumeric(next[-1]) && next[-1] != ')') {
            return true;
        }
    }
    return false;
}

/* Literals are one if they are spelt alike in one pool and one mode, unless they hold a *. */
static Span key_of(Assembler *as, const Constant *constant)
{
    const uint32_t where[] = {as->generator->pool, as->is_ascii,
                              has_location_term(constant) ? as->statement->number : 0};
    ByteArray *key = &as->generator->key;
    key->count = 0;
    bytes_append(key, where, sizeof where);
    text_append(key, span_between(constant->start, constant->end));
    return (Span){(const char *)key->items, key->count};
}

static void collect(Assembler *as, const Constant *constant)
{
    Generator *generator = as->generator;
    const Span key = key_of(as, constant);
    if (name_table_find(&generator->literal_names, key) == NULL) {
        Literal fresh = {.text = span_between(constant->start, constant->end),
                         .user = as->statement,
                         .is_ascii = as->is_ascii,
                         .pool = generator->pool};
        Literal *literal = ARENA_KEEP(&as->arena, fresh);
        ARRAY_APPEND(&generator->literals, literal);
        name_table_put(&generator->literal_names, (Span){arena_string(&as->arena, key), key.length},
                       literal);
    }
}

void literals_collect(Assembler *as)
{
    const char *operand = as->statement->fields->operand;
    const char *last = strrchr(operand, '=');
    for (const char *next = operand; last != NULL && next <= last;) {
        Constant constant;
        if (*next != '=' || (next != operand && !is_one_of(next[-1], ",(+-"))) {
            next = skip_character(operand, next);
        } else if (constant_scan(as, next + 1, &constant)) {
            collect(as, &constant);
            next = constant.end;
        } else {
            return;
        }
    }
}

static bool scan(Assembler *as, const char **text, Constant *constant)
{
    if (!constant_scan(as, *text + 1, constant)) {
        return false;
    }
    if (constant->values.text == NULL) {
        return syntax_error(as, constant->end, "the literal's value");
    }
    *text = constant->end;
    return true;
}

/* Before the last pass, the statement may be one of the expander's, which has no operation. */
static bool may_use_literals(const Assembler *as)
{
    if (as->place != NULL || !as->is_final_pass) {
        return false;
    }
    const Directive directive = as->statement->operation->directive;
    return directive == MACHINE_INSTRUCTION || directive == DIRECTIVE_DC ||
           directive == DIRECTIVE_CCW;
}

bool literal_use(Assembler *as, const char **text, Value *value)
{
    const char *at = *text;
    Constant constant;
    if (!scan(as, text, &constant)) {
        return false;
    }
    const Literal *literal = name_table_find(&as->generator->literal_names, key_of(as, &constant));
    if (literal == NULL || !may_use_literals(as)) {
        return source_error(as, 'E', at, "a literal cannot be used here");
    }
    if (as->statement->operation->directive != MACHINE_INSTRUCTION ||
        (**text != '\0' && **text != ',')) {
        extension_used(as, 'E', at, "literals but as a whole operand of an instruction");
    }
    *value = literal->address;
    return true;
}

bool literal_measure(Assembler *as, const char **text, Value *value)
{
    Constant constant;
    if (!scan(as, text, &constant) || !constant_measure(as, &constant, false)) {
        return false;
    }
    value->length = constant.attribute;
    return true;
}

bool literals_are_waiting(const Assembler *as)
{
    const Generator *generator = as->generator;
    return generator->literals_placed < generator->literals.count &&
           generator->literals.items[generator->literals_placed]->pool == generator->pool;
}

/* A literal is assembled as though in the statement that named it. False if it is wrong. */
static bool take_up(Assembler *as, const Literal *literal, Constant *constant)
{
    as->generator->literal = literal;
    as->statement = literal->user;
    as->is_ascii = literal->is_ascii;
    arena_clear(&as->scratch);
    if (!constant_scan(as, literal->text.text, constant) ||
        !constant_measure(as, constant, false)) {
        return false;
    }
    if (constant->type->letter == 'S') {
        extension_used(as, 'E', constant->start, "literals of type S");
    }
    return constant->duplication > 0 ||
           source_error(as, 'E', constant->start,
                        "a literal cannot have a duplication factor of 0");
}

static uint32_t boundary_of(Assembler *as, const Literal *literal)
{
    Constant constant;
    const uint64_t size =
        take_up(as, literal, &constant) ? constant.size * (uint64_t)constant.duplication : 0;
    return UINT32_C(1) << __builtin_ctzll(size | DOUBLE_WORD);
}

static void place(Assembler *as, Literal *literal)
{
    Constant constant;
    const bool is_good = take_up(as, literal, &constant);
    listing_begin_literal(as, literal->text);
    literal->address = location_take(as, is_good ? constant.attribute : 1);
    if (is_good) {
        constant_emit(as, &constant);
    }
}

void literals_place(Assembler *as)
{
    Generator *generator = as->generator;
    Statement *statement = as->statement;
    const bool is_ascii = as->is_ascii;
    const size_t first = generator->literals_placed;
    while (literals_are_waiting(as)) {
        Literal *literal = generator->literals.items[generator->literals_placed++];
        literal->boundary = boundary_of(as, literal);
    }
    for (uint32_t boundary = DOUBLE_WORD; boundary > 0; boundary /= 2) {
        for (size_t i = first; i < generator->literals_placed && !as->has_stopped; i++) {
            if (generator->literals.items[i]->boundary == boundary) {
                place(as, generator->literals.items[i]);
            }
        }
    }
    generator->pool++;
    generator->literal = NULL;
    as->statement = statement;
    as->is_ascii = is_ascii;
}
