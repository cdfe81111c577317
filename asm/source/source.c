#include "asm/source/source.h"

#include <stdlib.h>

#include "asm/common/report.h"
#include "asm/source/cards.h"
#include "asm/source/library.h"

InputFile *source_add_file(Assembler *as, const char *path, char *text, bool is_built_in)
{
    InputFile file = {copy_string(path), NULL, is_built_in, -1};
    file.text = text;
    ARRAY_APPEND(&as->files, ARENA_KEEP(&as->arena, file));
    return as->files.items[as->files.count - 1];
}

uint32_t source_file_number(Assembler *as, InputFile *file)
{
    if (file->number < 0) {
        file->number = (int32_t)as->module->files.count;
        ARRAY_APPEND(&as->module->files, (SourceFile){file->path, file->text});
    }
    return (uint32_t)file->number;
}

void source_free_files(Assembler *as)
{
    for (size_t i = 0; i < as->files.count; i++) {
        const InputFile *file = as->files.items[i];
        if (file->number < 0) {
            free(file->path);
            free(file->text);
        }
    }
    free(as->files.items);
}

/* ---- COPY ---- */

typedef struct {
    Assembler *as;
    bool copies;
    Lines lines;
    size_t copied; /* statements, each weighed by its length */
} Reading;

static void stop_at(Assembler *as, const Line *line, const char *what, int limit, const char *name)
{
    Statement *outer = as->statement;
    Statement statement = {.line = line, .fields = &line->fields};
    as->statement = &statement;
    limit_error(as, 'F', NULL, "more than %d %s (the %s limit)", limit, what, name);
    as->statement = outer;
}

static void read_file(Reading *reading, InputFile *file, unsigned depth);

static void copy_member(Reading *reading, Line *line, unsigned depth)
{
    if (depth == COPY_NESTING_LIMIT) {
        stop_at(reading->as, line, "levels of COPY", COPY_NESTING_LIMIT, "COPY nesting");
        return;
    }
    Error error;
    InputFile *member = library_copy_member(reading->as, line->fields.operand, &error);
    if (member == NULL) {
        line_flaw(reading->as, line, (Flaw){SEVERITY_ERROR, 'U', 0, line->operand_column, NULL},
                  "%s", error.message);
        return;
    }
    read_file(reading, member, depth + 1);
}

static void read_file(Reading *reading, InputFile *file, unsigned depth)
{
    enum {
        BYTES_PER_STATEMENT = 256
    };
    Assembler *as = reading->as;
    CardReader reader = cards_open(as, file);
    for (Line line; !as->has_stopped && cards_read_line(&reader, &line);) {
        ARRAY_APPEND(&reading->lines, line);
        reading->copied +=
            depth > 0 ? 1 + (size_t)(reader.next - line.text) / BYTES_PER_STATEMENT : 0;
        if (reading->lines.count > SOURCE_STATEMENT_LIMIT) {
            stop_at(as, &line, "statements", SOURCE_STATEMENT_LIMIT, "source statement");
        } else if (reading->copied > COPIED_STATEMENT_LIMIT) {
            stop_at(as, &line, "statements from COPY", COPIED_STATEMENT_LIMIT, "copied statement");
        } else if (operation_is(line.operation, DIRECTIVE_NAME) &&
                   span_is(span_of(line.fields.label), "COPY")) {
            reading->copies = false; /* OS/4 has no COPY, so a procedure may have that name */
        } else if (reading->copies && operation_is(line.operation, DIRECTIVE_COPY)) {
            copy_member(reading, &reading->lines.items[reading->lines.count - 1], depth);
        }
    }
    cards_close(&reader);
}

/* ---- Pairing ---- */

typedef ARRAY(Line *) OpenLines;

bool line_is_structured_do(const Line *line)
{
    const Span operand = span_of(line->fields.operand);
    const Span word = word_at(operand.text);
    if (*span_end(word) == '=') {
        return span_is(word, "WHILE") || span_is(word, "UNTIL") || span_is(word, "LABEL") ||
               (span_is(word, "FROM") && span_end(word)[1] == '(') ||
               items_split(operand, NULL, 0) > 1;
    }
    return *span_end(word) == ',' || operand.length == 0 || span_is(operand, "INF") ||
           span_is(operand, "ONCE");
}

static Line *innermost(const OpenLines *open)
{
    return open->count > 0 ? open->items[open->count - 1] : NULL;
}

static void close_with(OpenLines *open, Directive opener, Line *end)
{
    Line *line = innermost(open);
    if (line != NULL && line->operation->directive == opener) {
        line->reach = end->reach = (uint32_t)(end - line);
        open->count--;
    }
}

/* A DO that is still open when its definition ends has no ENDO. */
static void end_definition(OpenLines *definitions, OpenLines *loops, Directive opener, Line *end)
{
    const Line *definition = innermost(definitions);
    close_with(definitions, opener, end);
    while (definition != innermost(definitions) && loops->count > 0 &&
           innermost(loops) > definition) {
        loops->count--;
    }
}

static void pair_line(OpenLines *definitions, OpenLines *loops, Line *line)
{
    switch (line->operation->directive) {
    case DIRECTIVE_PROC:
    case DIRECTIVE_MACRO:
        ARRAY_APPEND(definitions, line);
        break;
    case DIRECTIVE_END:
        end_definition(definitions, loops, DIRECTIVE_PROC, line);
        break;
    case DIRECTIVE_MEND:
        end_definition(definitions, loops, DIRECTIVE_MACRO, line);
        break;
    case DIRECTIVE_DO:
        if (!line_is_structured_do(line)) {
            ARRAY_APPEND(loops, line);
        }
        break;
    case DIRECTIVE_ENDO:
        if (definitions->count == 0 ||
            (loops->count > 0 && innermost(loops) > innermost(definitions))) {
            close_with(loops, DIRECTIVE_DO, line);
        }
        break;
    default:
        break;
    }
}

_Static_assert(DIRECTIVE_COUNT <= 64, "a set of directives is one word");

/* A prototype's operation is only a name. Returns the set of OS/4's directives that are taken as
 * names in this way; DO can be both. */
static uint64_t clear_prototypes(const Lines *lines)
{
    uint64_t taken = 0;
    bool is_prototype = false;
    for (size_t i = 0; i < lines->count; i++) {
        Line *line = &lines->items[i];
        if (is_prototype && line->operation != NULL &&
            line->operation->directive != DIRECTIVE_MEND) {
            taken |= (uint64_t)operation_is_unknown_to_ibm(line->operation)
                     << line->operation->directive;
            line->operation = NULL;
        }
        is_prototype =
            line_is_comment(line) ? is_prototype : operation_is(line->operation, DIRECTIVE_MACRO);
    }
    return taken & ~(UINT64_C(1) << DIRECTIVE_DO);
}

static void pair_lines(const Lines *lines)
{
    OpenLines definitions = {0};
    OpenLines loops = {0};
    const uint64_t taken = clear_prototypes(lines);
    for (size_t i = 0; i < lines->count; i++) {
        Line *line = &lines->items[i];
        if (line->operation == NULL) {
            continue;
        }
        if ((taken >> line->operation->directive & 1) &&
            operation_is_unknown_to_ibm(line->operation)) {
            line->operation = NULL;
        } else {
            pair_line(&definitions, &loops, line);
        }
    }
    free(definitions.items);
    free(loops.items);
}

Lines source_read(Assembler *as, InputFile *file, bool copies)
{
    Reading reading = {.as = as, .copies = copies};
    read_file(&reading, file, 0);
    pair_lines(&reading.lines);
    return reading.lines;
}
