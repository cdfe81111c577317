#include "asm/expander/variables.h"

#include <stdlib.h>

Variable *scope_add(Scope *scope, Span name, VariableKind kind, bool is_bare)
{
    Variable *variable = allocate(1, sizeof *variable + name.length + 1);
    variable->kind = kind;
    variable->is_bare = is_bare;
    for (size_t i = 0; i < name.length; i++) {
        variable->name[i] = upper_case(name.text[i]);
    }
    name_table_put(&scope->names, (Span){variable->name, name.length}, variable);
    ARRAY_APPEND(&scope->owned, variable);
    scope->has_bare |= is_bare;
    return variable;
}

void scope_free(Scope *scope)
{
    for (size_t i = 0; i < scope->owned.count; i++) {
        Variable *variable = scope->owned.items[i];
        for (size_t j = 0; j < variable->values.count; j++) {
            free(variable->values.items[j].text);
        }
        free(variable->values.items);
        free(variable);
    }
    free(scope->owned.items);
    name_table_free(&scope->names);
}

static struct tm assembly_date(const AssemblerOptions *options)
{
    struct tm date = {0};
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    int64_t seconds;
    if (options->date != NULL) {
        date = *options->date;
    } else if (epoch != NULL && span_to_number(span_of(epoch), &seconds)) {
        gmtime_r(&(time_t){seconds}, &date);
    } else {
        localtime_r(&(time_t){time(NULL)}, &date);
    }
    return date;
}

static Variable *define_text(Frame *frame, Scope *scope, Span name, const char *text)
{
    Variable *variable = scope_add(scope, name, VARIABLE_TEXT, false);
    variable->text = span_of(arena_string(&frame->as->arena, span_of(text)));
    return variable;
}

/* Each is made when it is first asked for. */
static Variable *system_variable(Frame *frame, Span name)
{
    char text[40];
    if (frame->call != NULL && span_is(name, "SYSNDX")) {
        snprintf(text, sizeof text, "%04u", frame->index);
        return define_text(frame, &frame->locals, name, text);
    }
    if (frame->call != NULL && span_is(name, "SYSECT")) {
        return define_text(frame, &frame->locals, name, frame->section);
    }
    if (span_is(name, "SYSPARM") && !is_strict(frame->as)) {
        return define_text(frame, &frame->locals, name, "");
    }
    if (!span_is(name, "SYSDATE") && !span_is(name, "SYSTIME")) {
        return NULL;
    }
    Scope *system = &frame->expander->system;
    if (system->names.count == 0) {
        const struct tm date = assembly_date(frame->as->options);
        snprintf(text, sizeof text, "%02d/%02d/%02d", date.tm_mon + 1, date.tm_mday,
                 date.tm_year % 100);
        define_text(frame, system, span_of("SYSDATE"), text);
        snprintf(text, sizeof text, "%02d:%02d", date.tm_hour, date.tm_min);
        define_text(frame, system, span_of("SYSTIME"), text);
    }
    return name_table_find(&system->names, name);
}

/* To OS/4, COUNT is the set symbol &COUNT, and then COUNT DC F'&COUNT' has a number for its label.
 * That means nothing, so such a COUNT is an ordinary symbol. */
static bool is_ordinary_too(const Frame *frame, const Variable *variable, Span name)
{
    const bool is_in_open_code =
        frame->call == NULL || variable == name_table_find(&frame->expander->globals.names, name);
    const bool holds_name = variable->values.count > 0 && variable->values.items[0].text != NULL &&
                            is_letter(*variable->values.items[0].text);
    return variable->is_marked && is_in_open_code && !holds_name && !is_strict(frame->as) &&
           line_defining(frame->expander, name) != NULL;
}

/* What GBL declares is known everywhere (13.5); IBM's globals only where they are declared. */
Variable *variable_find(Frame *frame, Span name, bool is_bare)
{
    Variable *variable = name_table_find(&frame->locals.names, name);
    if (variable == NULL && (frame->procedure == NULL || frame->procedure->is_proc || !is_bare)) {
        variable = name_table_find(&frame->expander->globals.names, name);
        variable = variable != NULL && variable->type == SET_ANY ? variable : NULL;
    }
    if (is_bare) {
        return variable != NULL && variable->is_bare && !is_ordinary_too(frame, variable, name)
                   ? variable
                   : NULL;
    }
    return variable != NULL ? variable : system_variable(frame, name);
}

static bool is_declared_as(const Variable *variable, const Declaration *declaration)
{
    return variable->kind == VARIABLE_SET && variable->type == declaration->type &&
           variable->is_array == declaration->is_array;
}

/* To declare a set symbol again in the same way does nothing, since a loop may do it. */
Variable *variable_declare(Frame *frame, const Declaration *declaration)
{
    const Span name = declaration->name;
    Scope *globals = &frame->expander->globals;
    Variable *local = name_table_find(&frame->locals.names, name);
    Variable *global = name_table_find(&globals->names, name);
    Variable *known = declaration->is_global ? global : local;
    if ((local != NULL && (local == global) != declaration->is_global) ||
        (known != NULL && !is_declared_as(known, declaration))) {
        source_error(frame->as, 'D', name.text, "&%.*s is already declared in another way",
                     SPAN(name));
        return NULL;
    }
    if (known == NULL) {
        known = scope_add(declaration->is_global ? globals : &frame->locals, name, VARIABLE_SET,
                          declaration->type == SET_ANY);
        known->type = declaration->type;
        known->is_array = declaration->is_array;
        known->is_marked = declaration->is_marked;
        expander_charge(frame->expander, 1);
    }
    name_table_put(&frame->locals.names, (Span){known->name, name.length}, known);
    frame->locals.has_bare |= known->is_bare;
    return known;
}

/* Subfields past a PROC's positional parameters are its keywords (13.3.1.1). */
static Span subfield(const Frame *frame, int64_t number)
{
    const Procedure *procedure = frame->procedure;
    const int64_t keyword = number - procedure->positional - 1;
    if (procedure->positional >= 0 && keyword >= 0 &&
        keyword < (int64_t)procedure->parameters.count) {
        const Variable *variable =
            name_table_find(&frame->locals.names, procedure->parameters.items[keyword].name);
        return variable->text;
    }
    return number < (int64_t)frame->arguments.count ? frame->arguments.items[number] : span_of("");
}

/* What is not in parentheses is a sublist of one. */
static Span sublist_item(Span text, int64_t number)
{
    Span item = text;
    if (!span_is_group(text)) {
        return number == 1 ? text : span_of("");
    }
    for (Items items = items_of(span_inside(text)); number > 0 && items_next(&items, &item);) {
        if (--number == 0) {
            return item;
        }
    }
    return span_of("");
}

static Span parameter_text(const Frame *frame, const Reference *reference)
{
    const bool is_list = reference->variable->kind == VARIABLE_LIST;
    Span text = is_list ? subfield(frame, reference->subscripts[0]) : reference->variable->text;
    for (size_t i = is_list; i < reference->count; i++) {
        expander_charge(frame->expander, text.length / CHARACTERS_PER_STEP);
        text = sublist_item(text, reference->subscripts[i]);
    }
    return text;
}

static Value string_value(Span text)
{
    return (Value){.is_string = true, .string = text};
}

Value reference_value(const Frame *frame, const Reference *reference)
{
    const Variable *variable = reference->variable;
    if (variable->kind != VARIABLE_SET) {
        return string_value(parameter_text(frame, reference));
    }
    const size_t index = variable->is_array ? (size_t)reference->subscripts[0] - 1 : 0;
    const SetValue value =
        index < variable->values.count ? variable->values.items[index] : (SetValue){0};
    if (value.is_number || variable->type == SET_ARITHMETIC || variable->type == SET_BINARY) {
        return absolute_value(value.number);
    }
    return string_value(span_of(value.text != NULL ? value.text : ""));
}

int64_t reference_count(const Frame *frame, const Reference *reference)
{
    const Variable *variable = reference->variable;
    if (variable->kind == VARIABLE_SET) {
        return variable->is_array ? (int64_t)variable->values.count : 0;
    }
    if (variable->kind == VARIABLE_LIST && reference->count == 0) {
        return (int64_t)frame->arguments.count - 1;
    }
    const Span text = parameter_text(frame, reference);
    expander_charge(frame->expander, text.length / CHARACTERS_PER_STEP);
    return span_is_group(text) && text.length > 2 ? (int64_t)items_split(span_inside(text), NULL, 0)
                                                  : text.length > 0;
}

void variable_set(Frame *frame, Variable *variable, int64_t index, const Value *value)
{
    if ((size_t)index > variable->values.count) {
        if (!expander_charge(frame->expander, (size_t)index - variable->values.count - 1)) {
            return;
        }
        ARRAY_RESERVE(&variable->values, (size_t)index);
        while (variable->values.count < (size_t)index) {
            variable->values.items[variable->values.count++] = (SetValue){0};
        }
    }
    SetValue *slot = &variable->values.items[index - 1];
    char *text = value->is_string
                     ? format_string("%.*s", (int)value->string.length, value->string.text)
                     : NULL;
    free(slot->text);
    *slot = (SetValue){!value->is_string, value->number, text};
}
