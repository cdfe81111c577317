#include "asm/expression/symbols.h"

#include "asm/common/report.h"
#include "asm/generator/sections.h"
#include "asm/listing/listing.h"

static Span first_eight(Span name)
{
    return (Span){name.text, name.length < OS4_SYMBOL_LENGTH ? name.length : OS4_SYMBOL_LENGTH};
}

Span symbol_name(Assembler *as, Span written)
{
    const Span name = is_strict(as) ? first_eight(written) : written;
    return (Span){arena_upper_case(&as->scratch, name), name.length};
}

bool symbol_check(Assembler *as, Span written)
{
    if (!span_is_symbol(written)) {
        const size_t good = is_letter(*written.text) ? word_at(written.text).length : 0;
        return source_error(
            as, 'N', written.text + good,
            "\"%.*s\" is not a symbol, which is a letter and then letters or digits",
            SPAN(written));
    }
    if (written.length > SYMBOL_LENGTH_LIMIT) {
        return source_error(as, 'N', written.text,
                            "a symbol of more than %d characters (the symbol length limit)",
                            SYMBOL_LENGTH_LIMIT);
    }
    return true;
}

/* The built-in library's own symbols are whole even under --strict. */
SymbolEntry *symbol_find(const Assembler *as, Span name)
{
    SymbolEntry *symbol = name_table_find(&as->symbol_table, name);
    if (symbol == NULL && as->options->strict) {
        return name_table_find(&as->symbol_table, first_eight(name));
    }
    return symbol;
}

Value symbol_value(const SymbolEntry *symbol)
{
    return (Value){.number = symbol->number,
                   .length = symbol->length,
                   .relocatability = symbol->relocatability};
}

static bool ask_caller(Assembler *as, Span name, Value *value)
{
    const StatementPlace *place = as->place;
    KnownSymbol known = {.length = 1};
    if (place == NULL || place->find_symbol == NULL ||
        !place->find_symbol(place->context, symbol_name(as, name).text, &known)) {
        return false;
    }
    *value =
        known.is_address ? lone_address(as, known.value) : absolute_value((int32_t)known.value);
    value->length = known.length;
    return true;
}

static bool is_register_name(Span name)
{
    int64_t number;
    return upper_case(*name.text) == 'R' &&
           span_to_number((Span){name.text + 1, name.length - 1}, &number) && number < 16;
}

/* The built-in library's own labels have a question mark, as in ENDIF?0001. Returns it, or NULL. */
static const char *library_mark(const Statement *statement, Span name)
{
    return statement->line->file->is_built_in ? memchr(name.text, '?', name.length) : NULL;
}

static bool report_undefined(Assembler *as, Span name, Setting setting)
{
    if (setting == IN_CONDITION) {
        return source_error(as, 'U', name.text,
                            "%.*s must have its value before conditional assembly uses it",
                            SPAN(name));
    }
    const char *mark = library_mark(as->statement, name);
    if (mark != NULL && strncmp(name.text, "END", 3) == 0) {
        return source_error(as, 'M', name.text, "this block has no %.*s",
                            SPAN(span_between(name.text, mark)));
    }
    const char *hint = is_register_name(name) && as->place == NULL
                           ? "; registers are numbers, unless EQU or YREGS names them"
                           : suggestion(as, name, "", &as->symbol_table, NULL);
    return source_error(as, 'U', name.text, "undefined symbol %.*s%s", SPAN(name), hint);
}

bool symbol_use(Assembler *as, Span name, Setting setting, Value *value)
{
    *value = absolute_value(0);
    SymbolEntry *symbol = symbol_find(as, name);
    const bool is_ahead = symbol == NULL || !symbol->has_value || symbol->pass != as->pass;
    const bool steers = setting == IN_BASIC || setting == IN_CONDITION;
    as->looked_ahead |= is_ahead;
    if (symbol == NULL || (steers && is_ahead)) {
        return ask_caller(as, name, value) || report_undefined(as, name, setting);
    }
    listing_note_reference(as, symbol);
    if (!symbol->has_value) {
        /* Its EQU has an error of its own, and that is enough for a mere operand. */
        return setting == IN_LAYOUT &&
               source_error(as, 'U', name.text,
                            "%s has no value: its definition is wrong, or depends on itself",
                            symbol->name);
    }
    if (is_ahead && setting == IN_LAYOUT) {
        extension_used(as, 'U', name.text, "a use of this symbol here, before its definition");
    }
    symbol->has_steered |= steers;
    *value = symbol_value(symbol);
    return true;
}

static SymbolEntry *add_symbol(Assembler *as, Span name)
{
    SymbolEntry entry = {.name = arena_upper_case(&as->arena, name), .definition = as->statement};
    SymbolEntry *symbol = ARENA_KEEP(&as->arena, entry);
    name_table_put(&as->symbol_table, (Span){symbol->name, name.length}, symbol);
    ARRAY_APPEND(&as->symbols, symbol);
    return symbol;
}

static void give_value(Assembler *as, SymbolEntry *symbol, const Value *value)
{
    const uint32_t length = value->length > OS4_LENGTH_ATTRIBUTE && is_strict(as)
                                ? OS4_LENGTH_ATTRIBUTE
                                : value->length;
    if (symbol->has_value && symbol->number == value->number && symbol->length == length &&
        memcmp(&symbol->relocatability, &value->relocatability, sizeof(Relocatability)) == 0) {
        return;
    }
    as->last_changed = as->statement;
    symbol->has_misled |= symbol->has_steered && value_is_absolute(value);
    symbol->has_value = true;
    symbol->number = value->number;
    symbol->length = length;
    symbol->relocatability = value->relocatability;
}

static void report_doubled(Assembler *as, Span name, const SymbolEntry *symbol)
{
    const Line *first = statement_origin(symbol->definition)->line;
    source_error(as, 'D', name.text, "%s is already defined, at %s:%u", symbol->name,
                 first->file->path, first->number);
}

SymbolEntry *symbol_define(Assembler *as, Span name, const Value *value, SymbolKind kind)
{
    if (!symbol_check(as, name)) {
        return NULL;
    }
    if (name.length > OS4_SYMBOL_LENGTH && is_strict(as)) {
        source_warning(as, 'T', name.text,
                       "only the first eight characters of %.*s count (--strict)", SPAN(name));
        name = first_eight(name);
    }
    SymbolEntry *symbol = name_table_find(&as->symbol_table, name);
    symbol = symbol != NULL ? symbol : add_symbol(as, name);
    if (symbol->definition != as->statement) {
        report_doubled(as, name, symbol);
        return NULL;
    }
    symbol->pass = (uint8_t)as->pass;
    symbol->type = kind.type;
    symbol->count = kind.count;
    if (value != NULL) {
        give_value(as, symbol, value);
    }
    if (symbol->has_misled) {
        source_error(as, 'U', name.text,
                     "conditional assembly used %s, whose value depends on later statements",
                     symbol->name);
    }
    return symbol;
}

SymbolEntry *symbol_define_label(Assembler *as, const Value *value, SymbolKind kind)
{
    const char *label = as->statement->fields->label;
    return *label == '\0' ? NULL : symbol_define(as, span_of(label), value, kind);
}

/* A label that the library made would only hide the program's own in messages and profiles. */
static bool is_made_by_library(const SymbolEntry *symbol)
{
    const Span name = span_of(symbol->name);
    return library_mark(symbol->definition, name) != NULL &&
           !span_equals(name, span_of(statement_origin(symbol->definition)->fields->label));
}

void symbols_export(Assembler *as)
{
    Module *module = as->module;
    for (size_t i = 0; i < as->symbols.count; i++) {
        const SymbolEntry *symbol = as->symbols.items[i];
        const Value value = symbol_value(symbol);
        const int32_t section = value_section(&value);
        if (symbol->has_value && !value_is_complex(&value) && !is_made_by_library(symbol) &&
            (section == NO_SECTION || module->sections.items[section].kind != SECTION_EXTERNAL)) {
            ARRAY_APPEND(&module->symbols, (Symbol){.name = copy_string(symbol->name),
                                                    .section = section,
                                                    .value = (uint32_t)symbol->number,
                                                    .length = symbol->length,
                                                    .count = symbol->count,
                                                    .type = symbol->type,
                                                    .is_entry = symbol->is_entry});
        }
    }
}
