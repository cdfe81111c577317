/* The passes. */
#include "asm/generator/generator.h"

#include <stdlib.h>

#include "asm/generator/addresses.h"
#include "asm/generator/constants.h"
#include "asm/generator/directives.h"
#include "asm/generator/literals.h"
#include "asm/generator/sections.h"
#include "asm/generator/state.h"
#include "asm/listing/listing.h"
#include "asm/source/source.h"

static const struct {
    void (*act)(Assembler *as);
    bool shapes_layout; /* otherwise only the final pass needs it */
} ACTIONS[DIRECTIVE_COUNT] = {
    [MACHINE_INSTRUCTION] = {instruction_assemble, true},
    [DIRECTIVE_ASCII] = {code_directive, true},
    [DIRECTIVE_CCW] = {ccw_directive, true},
    [DIRECTIVE_CNOP] = {cnop_directive, true},
    [DIRECTIVE_COM] = {section_directive, true},
    [DIRECTIVE_CSECT] = {section_directive, true},
    [DIRECTIVE_DC] = {constants_define, true},
    [DIRECTIVE_DROP] = {drop_directive, false},
    [DIRECTIVE_DS] = {constants_define, true},
    [DIRECTIVE_DSECT] = {section_directive, true},
    [DIRECTIVE_EBCDIC] = {code_directive, true},
    [DIRECTIVE_EJECT] = {listing_directive, false},
    [DIRECTIVE_END] = {end_directive, true},
    [DIRECTIVE_ENTRY] = {entry_directive, false},
    [DIRECTIVE_EQU] = {equ_directive, true},
    [DIRECTIVE_EXTRN] = {extrn_directive, true},
    [DIRECTIVE_LTORG] = {ltorg_directive, true},
    [DIRECTIVE_ORG] = {org_directive, true},
    [DIRECTIVE_POP] = {push_directive, false},
    [DIRECTIVE_PRINT] = {listing_directive, false},
    [DIRECTIVE_PUNCH] = {punch_directive, false},
    [DIRECTIVE_PUSH] = {push_directive, false},
    [DIRECTIVE_REPRO] = {punch_directive, false},
    [DIRECTIVE_SPACE] = {listing_directive, false},
    [DIRECTIVE_START] = {start_directive, true},
    [DIRECTIVE_TITLE] = {listing_directive, false},
    [DIRECTIVE_USING] = {using_directive, true},
};

void generator_open(Assembler *as)
{
    as->generator = allocate(1, sizeof(Generator));
    as->generator->literal_names.heeds_case = true;
    as->pass = 1;
}

void generator_close(Assembler *as)
{
    Generator *generator = as->generator;
    name_table_free(&generator->counter_names);
    name_table_free(&generator->literal_names);
    free(generator->counters.items);
    free(generator->pushed_usings.items);
    free(generator->literals.items);
    free(generator->buffer.items);
    free(generator->key.items);
    free(generator);
}

static void act(Assembler *as)
{
    const OperationCode *operation = as->statement->operation;
    if (operation != NULL && ACTIONS[operation->directive].act != NULL &&
        (ACTIONS[operation->directive].shapes_layout || as->is_final_pass)) {
        ACTIONS[operation->directive].act(as);
    } else if (operation == NULL && as->statement->is_wrong &&
               *as->statement->fields->label != '\0') {
        const Value here = location_take(as, 1); /* its label need not be an error too */
        symbol_define_label(as, &here, (SymbolKind){'U', 1});
    }
}

void generator_take(Assembler *as)
{
    const OperationCode *operation = as->statement->operation;
    as->is_quiet = true;
    if (operation_is(operation, MACHINE_INSTRUCTION) || operation_is(operation, DIRECTIVE_DC) ||
        operation_is(operation, DIRECTIVE_CCW)) {
        literals_collect(as);
    }
    act(as);
    as->is_quiet = false;
}

static void record_line(Assembler *as)
{
    const Statement *statement = as->statement;
    const Directive directive = statement->operation->directive;
    const bool is_instruction = directive == MACHINE_INSTRUCTION || directive == DIRECTIVE_CNOP;
    if ((is_instruction || directive == DIRECTIVE_DC || directive == DIRECTIVE_DS ||
         directive == DIRECTIVE_CCW || directive == DIRECTIVE_LTORG) &&
        section_at(as, statement->section)->kind == SECTION_CONTROL &&
        location_now(as) > statement->address) {
        const Line *line = statement_origin(statement)->line;
        ARRAY_APPEND(&as->module->lines,
                     (SourceLine){.section = statement->section,
                                  .address = statement->address,
                                  .length = location_now(as) - statement->address,
                                  .file = source_file_number(as, line->file),
                                  .line = line->number,
                                  .is_instruction = is_instruction});
    }
}

static void run_pass(Assembler *as)
{
    Generator *generator = as->generator;
    as->pass++;
    as->is_ascii = as->looked_ahead = false;
    as->last_changed = NULL;
    generator->counter = NULL;
    generator->has_begun_control_section = false;
    generator->bytes_generated = generator->literals_placed = generator->pool = 0;
    for (size_t i = 0; i < as->statements.count && !as->has_stopped; i++) {
        as->statement = as->statements.items[i];
        arena_clear(&as->scratch);
        listing_begin_statement(as);
        act(as);
        if (as->is_final_pass && as->statement->operation != NULL) {
            record_line(as);
        }
    }
    place_last_pool(as);
}

/* A chain of EQUs, each of which names the next, would take a pass for every link. Backwards it
 * takes one sweep. Those with * must wait for the location counter. */
static void resolve_backwards(Assembler *as)
{
    for (size_t i = as->symbols.count; i-- > 0;) {
        Statement *definition = as->symbols.items[i]->definition;
        if (!as->symbols.items[i]->has_value &&
            operation_is(definition->operation, DIRECTIVE_EQU) &&
            strchr(definition->fields->operand, '*') == NULL) {
            as->statement = definition;
            equ_directive(as);
        }
    }
}

static void settle_layout(Assembler *as)
{
    as->is_quiet = true;
    place_last_pool(as);
    while (!as->has_stopped &&
           (sections_arrange(as) || (as->looked_ahead && as->last_changed != NULL))) {
        if (as->pass == LAYOUT_PASS_LIMIT) {
            as->statement = as->last_changed != NULL ? as->last_changed : as->statement;
            limit_error(as, 'L', NULL,
                        "this still moves after %d passes (the layout pass limit): a length or an "
                        "ORG depends on itself",
                        LAYOUT_PASS_LIMIT);
            break;
        }
        resolve_backwards(as);
        run_pass(as);
    }
    as->is_quiet = false;
}

static void take_bases(Assembler *as)
{
    UsingTable *usings = &as->generator->usings;
    usings->active = as->place->address_bases | as->place->number_bases;
    for (size_t i = 0; i < REGISTER_COUNT; i++) {
        usings->bases[i].section =
            as->place->address_bases >> i & 1 ? section_current(as) : NO_SECTION;
        usings->bases[i].address = as->place->bases[i];
    }
}

void generator_finish(Assembler *as)
{
    if (as->statements.count == 0 || as->has_stopped) {
        return;
    }
    as->statement = as->statements.items[as->statements.count - 1];
    settle_layout(as);
    if (as->has_stopped) {
        return;
    }
    if (as->place != NULL) {
        take_bases(as);
    }
    as->is_final_pass = true;
    run_pass(as);
    for (size_t i = 0; i < as->module->sections.count; i++) {
        section_tidy_text(&as->module->sections.items[i]);
    }
    symbols_export(as);
}
