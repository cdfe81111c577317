/* Directives that divide a program into sections and join it to others (12.3.4, 12.3.7, 12.5). */
#include "asm/generator/directives.h"

#include "asm/generator/literals.h"
#include "asm/generator/sections.h"
#include "asm/generator/state.h"
#include "asm/listing/listing.h"

static int32_t section_of_label(Assembler *as, SectionKind kind)
{
    const Span label = span_of(as->statement->fields->label);
    const bool is_named = label.length > 0 && symbol_check(as, label);
    return section_named(as, kind, symbol_name(as, is_named ? label : span_of("")));
}

static void begin_or_resume(Assembler *as, int32_t section)
{
    const bool begins = section_enter(as, section);
    const Value here = location_take(as, 1);
    if (begins) {
        symbol_define_label(as, &here, (SymbolKind){'J', 1});
    }
}

void section_directive(Assembler *as)
{
    const Directive directive = as->statement->operation->directive;
    const char *label = as->statement->fields->label;
    if (directive == DIRECTIVE_COM && *label != '\0') {
        extension_used(as, 'N', label, "named common sections");
    }
    const int32_t section = section_of_label(as, directive == DIRECTIVE_COM     ? SECTION_COMMON
                                                 : directive == DIRECTIVE_DSECT ? SECTION_DUMMY
                                                                                : SECTION_CONTROL);
    if (section != NO_SECTION) {
        begin_or_resume(as, section);
    }
}

static uint32_t read_start(Assembler *as)
{
    const Span operand = span_of(as->statement->fields->operand);
    int64_t address = 0;
    if (operand.length > 0 && !span_is(operand, ",")) {
        const Range addresses = {"the starting address", 0, LOCATION_LIMIT - DOUBLE_WORD};
        evaluate_absolute(as, operand, IN_LAYOUT, addresses, &address);
    }
    return next_double_word((uint32_t)address);
}

void start_directive(Assembler *as)
{
    const uint32_t address = read_start(as);
    const bool is_late = as->generator->has_begun_control_section;
    const int32_t section = section_of_label(as, SECTION_CONTROL);
    if (section == NO_SECTION) {
        return;
    }
    if (is_late) {
        source_warning(as, 'S', NULL,
                       "a control section has begun already, so this START is taken as a CSECT");
    } else {
        section_at(as, section)->address = address;
    }
    begin_or_resume(as, section);
}

static void for_each_name(Assembler *as, void (*act)(Assembler *as, Span name))
{
    const Span field = span_of(as->statement->fields->operand);
    Span name;
    for (Items names = {field.text, span_end(field)}; items_next(&names, &name);) {
        if (name.length == 0 ? syntax_error(as, name.text, "a symbol") : symbol_check(as, name)) {
            act(as, name);
        }
    }
}

static void make_entry(Assembler *as, Span name)
{
    Value value;
    if (!symbol_use(as, name, IN_OPERAND, &value)) {
        return;
    }
    const int32_t section = value_section(&value);
    if (value_is_absolute(&value) ||
        (section != NO_SECTION && section_at(as, section)->kind == SECTION_CONTROL)) {
        symbol_find(as, name)->is_entry = true;
    } else {
        source_error(as, 'E', name.text, "an entry must be absolute, or in a control section");
    }
}

void entry_directive(Assembler *as)
{
    const Statement *statement = as->statement;
    if (items_split(span_of(statement->fields->operand), NULL, 0) > OS4_ENTRY_OPERANDS ||
        statement->line->continuations > 0) {
        extension_used(as, 'E', statement->fields->operand,
                       "an ENTRY of more than a card or nine symbols");
    }
    for_each_name(as, make_entry);
}

/* To declare one twice does no harm. */
static void make_external(Assembler *as, Span name)
{
    const SymbolEntry *known = symbol_find(as, name);
    if (known != NULL && known->type == 'T' && known->definition != as->statement) {
        return;
    }
    const int32_t section = section_named(as, SECTION_EXTERNAL, symbol_name(as, name));
    if (section != NO_SECTION) {
        const Value value = relocatable_value(section, 0);
        section_at(as, section)->is_weak = as->statement->operation->variant != 0;
        symbol_define(as, name, &value, (SymbolKind){'T', 1});
    }
}

void extrn_directive(Assembler *as)
{
    for_each_name(as, make_external);
}

void place_last_pool(Assembler *as)
{
    if (!literals_are_waiting(as) || as->place != NULL) {
        return;
    }
    const int32_t current = section_current(as);
    const int32_t first = section_first_control(as);
    section_enter(as,
                  first != NO_SECTION ? first : section_named(as, SECTION_CONTROL, span_of("")));
    location_set(as, as->generator->counter->highest);
    location_align(as, DOUBLE_WORD, false);
    literals_place(as);
    section_enter(as, current);
}

static void set_entry_point(Assembler *as, Span text)
{
    Value entry;
    if (!evaluate_operand(as, text, IN_OPERAND, &entry)) {
        return;
    }
    const int32_t section = value_section(&entry);
    const Section *home = section != NO_SECTION ? section_at(as, section) : NULL;
    if (home == NULL || (home->kind != SECTION_CONTROL && home->kind != SECTION_EXTERNAL)) {
        source_error(as, 'A', text.text, "the entry point must be an address in a control section");
        return;
    }
    as->module->entry_section = section;
    as->module->entry = (uint32_t)entry.number;
    listing_note_address(as, 0, entry.number);
}

void end_directive(Assembler *as)
{
    const Fields *fields = as->statement->fields;
    Span entry = {0};
    items_split(span_of(fields->operand), &entry, 1);
    if (as->is_final_pass && entry.length > 0) {
        set_entry_point(as, entry);
    }
    place_last_pool(as);
    if (*fields->label != '\0') {
        const Value here = location_value(as);
        symbol_define_label(as, &here, (SymbolKind){'U', 1});
    }
}
