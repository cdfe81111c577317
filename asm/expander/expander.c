/* Walks the lines of open code and of procedures, a step for each. */
#include "asm/expander/expander.h"

#include <stdlib.h>

#include "asm/expander/conditional.h"
#include "asm/expander/replacement.h"
#include "asm/generator/generator.h"
#include "asm/source/library.h"
#include "asm/source/source.h"

bool expander_charge(Expander *expander, uint64_t steps)
{
    expander->steps += steps;
    if (expander->steps + expander->as->characters_made / CHARACTERS_PER_STEP >
        expander->most_steps) {
        limit_error(expander->as, 'F', NULL,
                    "conditional assembly has taken more than %llu steps (the expansion step "
                    "limit); is a loop endless?",
                    (unsigned long long)expander->most_steps);
    }
    return !expander->as->has_stopped;
}

/* Keeps the statement in hand beyond this step. It is then in hand in its new place. */
static void keep_statement(Expander *expander)
{
    Assembler *as = expander->as;
    if (as->statements.count >= expander->most_statements) {
        limit_error(as, 'F', NULL, "more than %llu statements (the generated statement limit)",
                    (unsigned long long)expander->most_statements);
    }
    as->statement = ARENA_KEEP(&as->arena, *as->statement);
    ARRAY_APPEND(&as->statements, as->statement);
}

/* For the listing alone, as it was written. */
static void keep_for_listing(Expander *expander)
{
    Statement *statement = expander->as->statement;
    if (expander->as->listing != NULL) {
        statement->fields = &statement->line->fields;
        statement->operation = NULL;
        keep_statement(expander);
    }
}

static void begin_statement(Frame *frame, Line *line, Statement *statement)
{
    *statement = (Statement){.line = line,
                             .fields = &line->fields,
                             .call = frame->call,
                             .number = ++frame->expander->statements_begun,
                             .section = NO_SECTION,
                             .is_repeat = line->has_been_seen};
    frame->as->statement = statement;
    if (!line->has_been_seen) {
        line->has_been_seen = true;
        source_file_number(frame->as, line->file);
        flaw_report(frame->as);
    }
}

static void check_strict_spelling(Assembler *as, const char *field)
{
    for (const char *next = field; *next != '\0'; next = skip_character(field, next)) {
        if (upper_case(*next) != *next || *next == '_') {
            extension_used(as, 'E', next, "lower case or the underscore outside strings");
            return;
        }
    }
}

static void check_strict(Assembler *as, const OperationCode *operation)
{
    const Fields *fields = &as->statement->line->fields;
    if (operation != NULL && (operation->traits & TRAIT_EXTENSION)) {
        extension_used(as, 'I', NULL, operation->name);
    } else if (*fields->label == '.' && !operation_is(operation, DIRECTIVE_LABEL)) {
        extension_used(as, 'N', fields->label, "sequence symbols, but on LABEL");
    } else if (operation_is(operation, DIRECTIVE_PRINT) && as->statement->call != NULL) {
        extension_used(as, 'I', NULL, "PRINT inside a procedure");
    }
    check_strict_spelling(as, fields->label);
    check_strict_spelling(as, fields->operation);
    if (operation == NULL || operation_takes_operand(operation)) {
        check_strict_spelling(as, fields->operand);
    }
}

/* ---- Statements for the generator ---- */

/* What the source defines comes first. A library comes after OS/4's own words, but before those
 * added to them, such as PUSH. DO is the directive wherever it can be. */
static const ProcedureName *procedure_for(Expander *expander, const OperationCode *operation,
                                          const char *name)
{
    const Line *line = expander->as->statement->line;
    const bool is_do = operation_is(operation, DIRECTIVE_DO);
    if (operation == NULL || (is_do && line_is_structured_do(line)) ||
        ((operation->traits & TRAIT_EXTENSION) &&
         operation->directive >= FIRST_GENERATOR_DIRECTIVE)) {
        return procedure_find(expander, span_of(name));
    }
    const ProcedureName *defined = name_table_find(&expander->procedure_names, span_of(name));
    const bool is_directive =
        is_do && defined != NULL && (line->reach > 0 || defined->is_from_library);
    return is_directive ? NULL : defined;
}

/* A set symbol should not be named like an operation (13.7.1); if one is, the operation wins. */
static const char *replaced_operation(Frame *frame, const Line *line)
{
    const char *written = line->fields.operation;
    return line->operation != NULL
               ? written
               : replace_in(frame, written, REPLACE_STATEMENT, &frame->as->arena);
}

static bool replace_fields(Frame *frame, const char *operation_name, Replacement how)
{
    Assembler *as = frame->as;
    const Fields *written = as->statement->fields;
    const OperationCode *operation = as->statement->operation;
    Fields fields = {replace_in(frame, written->label, REPLACE_STATEMENT, &as->arena),
                     operation_name,
                     operation == NULL || operation_takes_operand(operation)
                         ? replace_in(frame, written->operand, how, &as->arena)
                         : written->operand};
    if (fields.label == NULL || fields.operand == NULL) {
        return false;
    }
    if (*written->label == '.' ||
        (*fields.label == ' ' && fields.label[strspn(fields.label, " ")] == '\0')) {
        fields.label = "";
    }
    if (fields.label != written->label || fields.operation != written->operation ||
        fields.operand != written->operand) {
        as->statement->fields = ARENA_KEEP(&as->arena, fields);
    }
    return true;
}

static void check_label(Assembler *as, const OperationCode *operation)
{
    const char *label = as->statement->fields->label;
    if (*label != '\0' && *label != '.' && (operation->traits & TRAIT_NO_LABEL)) {
        source_warning(as, 'N', label, "%s takes no label, so %s is not defined", operation->name,
                       label);
    }
}

static void generate(Frame *frame, const OperationCode *operation, const char *name)
{
    Assembler *as = frame->as;
    const bool has_constants =
        operation_is(operation, DIRECTIVE_DC) || operation_is(operation, DIRECTIVE_DS);
    as->statement->operation = operation;
    if (!replace_fields(frame, name, has_constants ? REPLACE_CONSTANTS : REPLACE_STATEMENT)) {
        as->statement->operation = NULL;
        as->statement->is_wrong =
            span_is_symbol(span_of(as->statement->fields->label)) && frame->call == NULL;
    } else if (operation == NULL) {
        report_unknown_operation(frame->expander, name);
    } else {
        check_label(as, operation);
    }
    if (operation_is(operation, DIRECTIVE_REPRO) && frame->call != NULL) {
        source_error(as, 'I', NULL, "REPRO cannot be in a procedure");
    }
    frame->expander->has_ended = operation_is(operation, DIRECTIVE_END);
    keep_statement(frame->expander);
    generator_take(as);
}

static void call(Frame *frame, const ProcedureName *procedure, const char *name)
{
    const bool is_good = replace_fields(frame, name, REPLACE_MARKED);
    keep_statement(frame->expander);
    if (is_good) {
        procedure_call(frame, procedure);
    }
}

/* ---- Steps ---- */

/* A definition's own lines are listed, and their flaws told, as they are passed over. */
static void define(Frame *frame)
{
    Line *first = frame->next - 1;
    procedure_define(frame);
    keep_for_listing(frame->expander);
    for (Line *line = first + 1;
         frame->call == NULL && line < frame->next && !frame->as->has_stopped; line++) {
        Statement statement;
        begin_statement(frame, line, &statement);
        if (!statement.is_repeat) {
            keep_for_listing(frame->expander);
        }
    }
}

static void carry_out(Frame *frame, const OperationCode *operation)
{
    Assembler *as = frame->as;
    const size_t diagnostics = as->diagnostics->list.count;
    check_label(as, operation);
    if (operation->directive == DIRECTIVE_PROC || operation->directive == DIRECTIVE_MACRO) {
        define(frame);
        return;
    }
    conditional_directive(frame, operation);
    if ((!as->statement->is_repeat && (frame->call == NULL || as->statement->line->flaw != NULL)) ||
        as->options->lists_conditionals || as->diagnostics->list.count > diagnostics) {
        keep_for_listing(frame->expander);
    }
}

static void interpret(Frame *frame, const Line *line)
{
    Assembler *as = frame->as;
    const char *name = replaced_operation(frame, line);
    if (name == NULL) {
        keep_for_listing(frame->expander);
        return;
    }
    const OperationCode *operation = name == line->fields.operation
                                         ? line->operation
                                         : name_table_find(&as->operations, span_of(name));
    const ProcedureName *procedure = procedure_for(frame->expander, operation, name);
    if (is_strict(as)) {
        check_strict(as, procedure == NULL ? operation : NULL);
    }
    if (procedure != NULL) {
        call(frame, procedure, name);
    } else if (operation != line->operation && operation != NULL &&
               (operation->traits & TRAIT_WRITTEN_OUT)) {
        source_error(as, 'I', NULL, "%s must be written out: replacement cannot make it",
                     operation->name);
        keep_for_listing(frame->expander);
    } else if (operation != NULL && operation->directive < FIRST_GENERATOR_DIRECTIVE) {
        carry_out(frame, operation);
        return;
    } else {
        generate(frame, operation, name);
    }
    frame->expander->has_had_statements = true;
}

/* A comment that begins .* belongs to the definition, and is not generated. */
static bool is_listed_comment(const Frame *frame, const Line *line)
{
    return frame->call == NULL ? !frame->as->statement->is_repeat : line->text[0] == '*';
}

static void step(Frame *frame)
{
    Line *line = frame->next++;
    Statement statement;
    arena_clear(&frame->as->scratch);
    begin_statement(frame, line, &statement);
    if (!expander_charge(frame->expander, 1 + strlen(line->fields.operand) / CHARACTERS_PER_STEP)) {
        return;
    }
    if (!line_is_comment(line)) {
        interpret(frame, line);
    } else if (is_listed_comment(frame, line)) {
        keep_for_listing(frame->expander);
    }
}

void frame_run(Frame *frame)
{
    while (frame->next < frame->body->end && !frame->as->has_stopped &&
           !frame->expander->has_ended) {
        step(frame);
    }
    frame->as->statement = NULL;
}

void frame_free(Frame *frame)
{
    scope_free(&frame->locals);
    free(frame->loops.items);
    free(frame->arguments.items);
}

static void check_after_end(Frame *frame)
{
    for (Line *line = frame->next; line < frame->body->end && !frame->as->has_stopped; line++) {
        if (!line_is_comment(line)) {
            line->flaw = NULL;
            Statement statement;
            begin_statement(frame, line, &statement);
            source_warning(frame->as, 'S', NULL,
                           "this and all after it follow END, and are not assembled");
            keep_for_listing(frame->expander);
            return;
        }
    }
}

void expand_source(Assembler *as, const Lines *source, LineStore *kept)
{
    if (source->count == 0) {
        return;
    }
    Expander expander = {
        .as = as,
        .kept = kept,
        .source = source,
        .most_steps = EXPANSION_STEP_LIMIT + EXPANSION_STEPS_PER_LINE * (uint64_t)source->count,
        .most_statements =
            GENERATED_STATEMENT_LIMIT + GENERATED_STATEMENTS_PER_LINE * (uint64_t)source->count};
    Body body = {.first = source->items, .end = source->items + source->count};
    Frame frame = {
        .as = as, .expander = &expander, .body = &body, .next = body.first, .branches_left = -1};
    frame_run(&frame);
    check_after_end(&frame);
    as->statement = NULL;
    frame_free(&frame);
    name_table_free(&body.labels);
    name_table_free(&expander.labels_ahead);
    procedures_free(&expander);
    scope_free(&expander.globals);
    scope_free(&expander.system);
    free(expander.text.items);
}
