#include "frontend/vectors/suite.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "mem/host_file.h"
#include "mem/host_text.h"
#include "mem/utf8.h"

/* A list is parsed a vector at a time: a tree of the whole would take ten times the file's size. */
typedef struct {
    const char *file;
    const char *text, *at, *end;
    size_t vectors;
} Cursor;

static bool refuse_json(const Cursor *cursor, const char *cause, Error *error)
{
    size_t line = 1;
    const char *line_start = cursor->text;
    for (const char *at = cursor->text; at < cursor->at && at + 1 < cursor->end; at++) {
        if (*at == '\n') {
            line++;
            line_start = at + 1;
        }
    }
    return error_set(error, "%s:%zu:%zu: malformed JSON in vector %zu: %s", cursor->file, line,
                     utf8_count(line_start, (size_t)(cursor->at - line_start)) + 1, cursor->vectors,
                     cause);
}

/* Steps over white space, and then over this character if it is next. */
static bool take(Cursor *cursor, char character)
{
    cursor->at += strspn(cursor->at, " \t\n");
    const bool found = *cursor->at == character;
    cursor->at += found && character != '\0';
    return found;
}

#define TEXT_OF(number) #number
#define DEPTH_MESSAGE(limit) "nested beyond the JSON depth limit of " TEXT_OF(limit)

static json_t *take_value(Cursor *cursor, Error *error)
{
    json_error_t failure;
    const size_t left = (size_t)(cursor->end - cursor->at);
    json_t *json =
        json_loadb(cursor->at, left < VECTOR_SIZE_LIMIT ? left : VECTOR_SIZE_LIMIT,
                   JSON_REJECT_DUPLICATES | JSON_DISABLE_EOF_CHECK | JSON_DECODE_ANY, &failure);
    if (json == NULL && left > VECTOR_SIZE_LIMIT &&
        failure.position > VECTOR_SIZE_LIMIT - UTF8_LONGEST) {
        error_set(error, "%s: vector %zu is beyond the vector size limit of %dM", cursor->file,
                  cursor->vectors, VECTOR_SIZE_LIMIT >> 20);
        return NULL;
    }
    cursor->at += failure.position;
    if (json == NULL) {
        cursor->at -= failure.position > 0;
        const bool too_deep = json_error_code(&failure) == json_error_stack_overflow;
        refuse_json(cursor, too_deep ? DEPTH_MESSAGE(JSON_PARSER_MAX_DEPTH) : failure.text, error);
    }
    return json;
}

static bool add_vector(VectorSuite *suite, Cursor *cursor, Error *error)
{
    ARRAY_APPEND(&suite->vectors, (Vector){.file = cursor->file, .number = ++cursor->vectors});
    Vector *vector = &suite->vectors.items[suite->vectors.count - 1];
    json_t *json = take_value(cursor, error);
    const bool good = json != NULL && vector_read(vector, json, &suite->options, error);
    if (good && suite->options.recording) {
        suite->originals = suite->originals != NULL ? suite->originals : json_array();
        json_array_append(suite->originals, json);
    }
    json_decref(json);
    return good;
}

static bool add_list(VectorSuite *suite, Cursor *cursor, Error *error)
{
    if (take(cursor, ']')) {
        return true;
    }
    do {
        if (!add_vector(suite, cursor, error)) {
            return false;
        }
    } while (take(cursor, ','));
    return take(cursor, ']') || refuse_json(cursor, "',' or ']' expected after it", error);
}

/* A file holds a list of vectors, or just one. */
static bool add_file(VectorSuite *suite, const char *path, Error *error)
{
    ARRAY_APPEND(&suite->files, copy_string(path));
    char *text = host_text_read(path, suite->options.code_page, error);
    if (text == NULL) {
        return false;
    }
    Cursor cursor = {host_file_name(suite->files.items[suite->files.count - 1]), text, text,
                     text + strlen(text), 0};
    const bool good =
        (take(&cursor, '[') ? add_list : add_vector)(suite, &cursor, error) &&
        (take(&cursor, '\0') || refuse_json(&cursor, "the file should end after it", error));
    free(text);
    return good;
}

static bool add_entry(VectorSuite *suite, FTS *walk, FTSENT *entry, Error *error)
{
    if (entry->fts_level > 0 && entry->fts_name[0] == '.') {
        fts_set(walk, entry, FTS_SKIP);
        return true;
    }
    if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR) {
        return error_set(error, "%s: %s", entry->fts_path, strerror(entry->fts_errno));
    }
    const char *extension = strrchr(entry->fts_name, '.');
    const bool file =
        entry->fts_info == FTS_F || entry->fts_info == FTS_SLNONE || entry->fts_info == FTS_NS;
    return !file || extension == NULL || strcasecmp(extension, ".json") != 0 ||
           add_file(suite, entry->fts_path, error);
}

static int compare_names(const FTSENT **left, const FTSENT **right)
{
    return strcmp((*left)->fts_name, (*right)->fts_name);
}

static bool add_folder(VectorSuite *suite, const char *path, Error *error)
{
    FTS *walk = fts_open((char *[]){(char *)path, NULL}, FTS_LOGICAL | FTS_NOCHDIR, compare_names);
    if (walk == NULL) {
        return error_set(error, "%s: %s", path, strerror(errno));
    }
    bool good = true;
    for (FTSENT *entry; good && (entry = fts_read(walk)) != NULL;) {
        good = add_entry(suite, walk, entry, error);
    }
    fts_close(walk);
    return good;
}

bool suite_add(VectorSuite *suite, const char *path, Error *error)
{
    struct stat status;
    const bool folder =
        !host_file_is_standard(path) && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    return (folder ? add_folder : add_file)(suite, path, error);
}

void suite_free(VectorSuite *suite)
{
    for (size_t i = 0; i < suite->vectors.count; i++) {
        vector_free(&suite->vectors.items[i]);
    }
    for (size_t i = 0; i < suite->files.count; i++) {
        free(suite->files.items[i]);
    }
    free(suite->vectors.items);
    free(suite->files.items);
    json_decref(suite->originals);
}
