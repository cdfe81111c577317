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

static void refuse_json(const char *name, const json_error_t *failure, Error *error)
{
    if (json_error_code(failure) == json_error_stack_overflow) {
        error_set(error, "nested beyond the JSON depth limit of %d", JSON_PARSER_MAX_DEPTH);
    } else {
        char *cause = utf8_printable(failure->text, strlen(failure->text));
        error_set(error, "malformed JSON: %s", cause);
        free(cause);
    }
    prefix_error(error, "%s:%d:%d: ", name, failure->line, failure->column);
}

static json_t *load_json(const char *path, CodePage page, Error *error)
{
    char *text = host_text_read(path, page, error);
    if (text == NULL) {
        return NULL;
    }
    json_error_t failure;
    json_t *json = json_loads(text, JSON_REJECT_DUPLICATES, &failure);
    free(text);
    if (json == NULL) {
        refuse_json(host_file_name(path), &failure, error);
    }
    return json;
}

static bool add_vector(VectorSuite *suite, const char *file, size_t number, json_t *json,
                       Error *error)
{
    ARRAY_APPEND(&suite->vectors, (Vector){.file = file, .number = number});
    if (suite->options.recording) {
        suite->originals = suite->originals != NULL ? suite->originals : json_array();
        json_array_append(suite->originals, json);
    }
    return vector_read(&suite->vectors.items[suite->vectors.count - 1], json, &suite->options,
                       error);
}

/* A file holds a list of vectors, or just one. */
static bool add_file(VectorSuite *suite, const char *path, Error *error)
{
    ARRAY_APPEND(&suite->files, copy_string(path));
    const char *name = host_file_name(suite->files.items[suite->files.count - 1]);
    json_t *json = load_json(path, suite->options.code_page, error);
    const bool list = json_is_array(json);
    bool good = json != NULL;
    for (size_t i = 0; good && i < (list ? json_array_size(json) : 1); i++) {
        good = add_vector(suite, name, i + 1, list ? json_array_get(json, i) : json, error);
    }
    json_decref(json);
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
        strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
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
