/* Procedure definitions, by PROC and NAME (13.1) or by MACRO, and finding them in libraries. */
#include "asm/expander/frame.h"

#include <stdlib.h>

#include "asm/source/library.h"
#include "asm/source/source.h"

/* Reading a definition. Its lines take turns at being the statement in hand. */
typedef struct {
    Expander *expander;
    NameTable *names; /* where its names go */
    Procedure *procedure;
    Statement statement;
} Definer;

/* The expander tells the flaws of the lines that it passes, which a library's are not. */
static void take_line(Definer *definer, const Line *line)
{
    Assembler *as = definer->expander->as;
    definer->statement.line = line;
    definer->statement.fields = &line->fields;
    if (definer->statement.call != NULL && !as->is_quiet) {
        flaw_report(as);
    }
}

static Line *skip_comments(Line *line, const Line *end)
{
    while (line < end && line_is_comment(line)) {
        line++;
    }
    return line;
}

static bool is_taken(const Procedure *procedure, Span name)
{
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        if (span_equals(procedure->parameters.items[i].name, name)) {
            return true;
        }
    }
    return span_equals(procedure->label, name) || span_equals(procedure->list, name);
}

/* Empty if it is left out or wrong. In a PROC the ampersand is optional. */
static Span variable_name(const Definer *definer, Span text)
{
    Assembler *as = definer->expander->as;
    const bool is_marked = text.length > 0 && *text.text == '&';
    const Span name = {text.text + is_marked, text.length - is_marked};
    if (text.length == 0) {
        return text;
    }
    if (!span_is_symbol(name) || !(is_marked || definer->procedure->is_proc)) {
        source_error(as, 'N', text.text, "\"%.*s\" is not a variable symbol, such as &NAME",
                     SPAN(text));
    } else if (is_taken(definer->procedure, name)) {
        source_error(as, 'D', text.text, "&%.*s is already a parameter", SPAN(name));
    } else {
        return name;
    }
    return (Span){text.text, 0};
}

static void add_parameters(const Definer *definer, Items items)
{
    Procedure *procedure = definer->procedure;
    Span text;
    while (
        items_next(&items, &text) &&
        expander_charge(definer->expander, 1 + procedure->parameters.count / CHARACTERS_PER_STEP)) {
        const char *equals = memchr(text.text, '=', text.length);
        const Parameter parameter = {
            .name = variable_name(definer, equals != NULL ? span_between(text.text, equals) : text),
            .preset = span_between(equals != NULL ? equals + 1 : span_end(text), span_end(text)),
            .is_keyword = equals != NULL || procedure->is_proc};
        if (parameter.name.length > 0) {
            ARRAY_APPEND(&procedure->parameters, parameter);
        }
    }
}

/* A procedure may take the place of an instruction, of most directives that the generator carries
 * out, and of any word that only the other language has. */
static bool is_reserved(const Definer *definer, const OperationCode *operation)
{
    if (operation == NULL || operation->directive == DIRECTIVE_DO) {
        return false;
    }
    if (definer->procedure->is_proc && (operation->traits & TRAIT_EXTENSION)) {
        return operation->directive == DIRECTIVE_MACRO || operation->directive == DIRECTIVE_MEND;
    }
    if (!definer->procedure->is_proc && operation_is_unknown_to_ibm(operation)) {
        return false;
    }
    return operation->directive < FIRST_GENERATOR_DIRECTIVE ||
           (operation->traits & TRAIT_WRITTEN_OUT);
}

static void add_name(const Definer *definer, const char *name, const char *operand)
{
    Assembler *as = definer->expander->as;
    if (!span_is_symbol(span_of(name))) {
        source_error(as, 'N', name, "a procedure needs a symbol for its name");
    } else if (is_reserved(definer, name_table_find(&as->operations, span_of(name)))) {
        source_error(as, 'N', name, "%s is a directive, so no procedure can have that name", name);
    } else {
        ProcedureName entry = {arena_upper_case(&as->arena, span_of(name)), operand,
                               definer->procedure,
                               definer->names != &definer->expander->procedure_names};
        name_table_put(definer->names, span_of(entry.name), ARENA_KEEP(&as->arena, entry));
    }
}

static void read_proc_operands(const Definer *definer, const Fields *fields)
{
    Procedure *procedure = definer->procedure;
    Items items = items_of(span_of(fields->operand));
    Span text;
    if (items_next(&items, &text)) {
        procedure->list = variable_name(definer, text);
    }
    if (items_next(&items, &text) && text.length > 0 &&
        !span_to_number(text, &procedure->positional)) {
        syntax_error(definer->expander->as, text.text, "the number of positional parameters");
    }
    add_parameters(definer, items);
}

/* These return the first line of the body. */
static Line *read_proc(Definer *definer, Line *proc, const Line *end)
{
    definer->procedure->label = variable_name(definer, span_of(proc->fields.label));
    read_proc_operands(definer, &proc->fields);
    Line *body = proc + 1;
    for (Line *line; (line = skip_comments(body, end)) < end &&
                     operation_is(line->operation, DIRECTIVE_NAME);) {
        take_line(definer, line);
        add_name(definer, line->fields.label, line->fields.operand);
        body = line + 1;
    }
    if (body == proc + 1) {
        source_error(definer->expander->as, 'S', NULL, "a NAME must follow the PROC");
    }
    return body;
}

static Line *read_macro(Definer *definer, Line *macro, const Line *end)
{
    Line *prototype = skip_comments(macro + 1, end);
    if (prototype == end) {
        source_error(definer->expander->as, 'S', NULL, "a prototype must follow the MACRO");
        return prototype;
    }
    take_line(definer, prototype);
    definer->procedure->list = span_of("SYSLIST");
    definer->procedure->label = variable_name(definer, span_of(prototype->fields.label));
    add_parameters(definer, items_of(span_of(prototype->fields.operand)));
    add_name(definer, prototype->fields.operation, "");
    return prototype + 1;
}

static void define(Expander *expander, NameTable *names, Line *first)
{
    Assembler *as = expander->as;
    Line *end = first + first->reach;
    Procedure fresh = {.is_proc = operation_is(first->operation, DIRECTIVE_PROC), .positional = -1};
    Statement *outer = as->statement;
    Definer definer = {expander, names, ARENA_KEEP(&as->arena, fresh), *outer};
    ARRAY_APPEND(&expander->procedures, definer.procedure);
    as->statement = &definer.statement;
    take_line(&definer, first);
    definer.procedure->body =
        (Body){.first = (fresh.is_proc ? read_proc : read_macro)(&definer, first, end), .end = end};
    as->statement = outer;
    expander_charge(expander, sizeof fresh / CHARACTERS_PER_STEP + first->reach);
}

void procedure_define(Frame *frame)
{
    Assembler *as = frame->as;
    Line *first = frame->next - 1;
    const bool is_proc = operation_is(first->operation, DIRECTIVE_PROC);
    if (first->reach == 0) {
        source_error(as, 'S', NULL, "this definition has no %s", is_proc ? "END" : "MEND");
        frame->next = frame->body->end;
        return;
    }
    if (frame->expander->has_had_statements && is_strict(as)) {
        source_warning(as, 'S', NULL, "OS/4 wants procedures defined before all other statements");
    }
    define(frame->expander, &frame->expander->procedure_names, first);
    frame->next = line_after(first);
}

/* ---- Libraries ---- */

static bool holds_only_definitions(const Lines *lines)
{
    for (size_t i = 0; i < lines->count;
         i = (size_t)(line_after(&lines->items[i]) - lines->items)) {
        const Line *line = &lines->items[i];
        const bool is_for_listing = operation_is(line->operation, DIRECTIVE_TITLE) ||
                                    operation_is(line->operation, DIRECTIVE_SPACE) ||
                                    operation_is(line->operation, DIRECTIVE_EJECT);
        if (!line_is_comment(line) && !line_begins_definition(line) && !is_for_listing) {
            return false;
        }
    }
    return true;
}

/* The call in hand is shown as the way to anything wrong in them. */
static void define_all(Expander *expander, Shelf *shelf, const Lines *lines)
{
    Assembler *as = expander->as;
    Statement *call = as->statement;
    for (size_t i = 0; i < lines->count;
         i = (size_t)(line_after(&lines->items[i]) - lines->items)) {
        Line *line = &lines->items[i];
        as->statement = &(Statement){
            .line = line, .fields = &line->fields, .call = call, .number = call->number};
        if (line_begins_definition(line) && line->reach == 0) {
            source_error(as, 'S', NULL, "this definition has no end");
        } else if (line_begins_definition(line)) {
            define(expander, &shelf->procedures, line);
        }
        as->statement = call;
    }
}

/* A file that was not asked for by name may be anything, so nothing in it is an error. */
static bool is_library_file(Assembler *as, Member *member)
{
    Error error;
    InputFile *file = library_member_is_small(member) ? library_read(as, member, &error) : NULL;
    const Lines lines = file != NULL ? source_read(as, file, false) : (Lines){0};
    const bool is_library = lines.count > 0 && holds_only_definitions(&lines);
    free(lines.items);
    return is_library;
}

static void search_member(Expander *expander, Shelf *shelf, Member *member, bool is_named)
{
    Assembler *as = expander->as;
    if (member == NULL || member->has_been_searched || !(is_named || is_library_file(as, member))) {
        return;
    }
    member->has_been_searched = true;
    Error error;
    InputFile *file = library_read(as, member, &error);
    if (file == NULL) {
        source_error(as, 'I', NULL, "%s", error.message);
        return;
    }
    const Lines lines = source_read(as, file, true);
    as->is_quiet = !is_named;
    define_all(expander, shelf, &lines);
    as->is_quiet = false;
    ARRAY_APPEND(expander->kept, lines);
}

/* A procedure may have several names, so the file of its name is only the first place to look. */
static ProcedureName *search_shelf(Expander *expander, Shelf *shelf, Span name)
{
    search_member(expander, shelf, name_table_find(&shelf->member_names, name), true);
    ProcedureName *found = name_table_find(&shelf->procedures, name);
    while (found == NULL && shelf->members_searched < shelf->members.count) {
        search_member(expander, shelf, shelf->members.items[shelf->members_searched++], false);
        found = name_table_find(&shelf->procedures, name);
    }
    return found;
}

const ProcedureName *procedure_find(Expander *expander, Span name)
{
    ProcedureName *found = name_table_find(&expander->procedure_names, name);
    Shelf *shelf;
    for (size_t i = 0; found == NULL && (shelf = library_shelf(expander->as, i)) != NULL; i++) {
        found = search_shelf(expander, shelf, name);
        if (found != NULL) {
            name_table_put(&expander->procedure_names, span_of(found->name), found);
            source_file_number(expander->as, found->procedure->body.end->file);
        }
    }
    return found;
}

void procedures_free(Expander *expander)
{
    for (size_t i = 0; i < expander->procedures.count; i++) {
        free(expander->procedures.items[i]->parameters.items);
        name_table_free(&expander->procedures.items[i]->body.labels);
    }
    free(expander->procedures.items);
    name_table_free(&expander->procedure_names);
}
