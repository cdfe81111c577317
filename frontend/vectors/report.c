#include "frontend/vectors/report.h"

#include <stdlib.h>
#include <string.h>

#include "mem/utf8.h"

static void put_character(uint32_t character, FILE *stream)
{
    char bytes[UTF8_LONGEST];
    fwrite(bytes, 1, utf8_encode(character, bytes), stream);
}

/* Controls, line separators, and the two characters that XML forbids besides. */
static bool is_unprintable(uint32_t character)
{
    return unicode_is_control(character) || character == 0x2028 || character == 0x2029 ||
           character == 0xFFFE || character == 0xFFFF;
}

/* An unescaped # would start a directive, such as SKIP. */
static void put_tap_text(const char *text, FILE *stream)
{
    while (*text != '\0') {
        const uint32_t character = utf8_next(&text);
        if (character == '#' || character == '\\' || character == '\n') {
            fprintf(stream, "\\%c", character == '\n' ? 'n' : (int)character);
        } else if (is_unprintable(character)) {
            fprintf(stream, "\\u%04X", character);
        } else {
            put_character(character, stream);
        }
    }
}

void tap_print_plan(size_t count, FILE *stream)
{
    fprintf(stream, "TAP version 13\n1..%zu\n", count);
}

static void print_tap_failure(const Vector *vector, const char *failure, FILE *stream)
{
    fputs("#   ", stream);
    put_tap_text(vector->file, stream);
    fprintf(stream, ", vector %zu", vector->number);
    if (vector->source != NULL) {
        fputs(", from ", stream);
        put_tap_text(vector->source, stream);
    }
    fputc('\n', stream);
    for (int length; *failure != '\0'; failure += length + 1) {
        length = (int)strcspn(failure, "\n");
        fprintf(stream, "#   %.*s\n", length, failure);
    }
}

void tap_print_result(size_t number, const Vector *vector, const char *failure, FILE *stream)
{
    fprintf(stream, "%s %zu - ", failure == NULL ? "ok" : "not ok", number);
    put_tap_text(vector->name, stream);
    fputc('\n', stream);
    if (failure != NULL) {
        print_tap_failure(vector, failure, stream);
    }
}

static void put_xml_text(const char *text, FILE *stream)
{
    static const char *const entities[0x80] = {
        ['&'] = "&amp;", ['<'] = "&lt;",   ['>'] = "&gt;",  ['"'] = "&quot;",
        ['\t'] = "&#9;", ['\n'] = "&#10;", ['\r'] = "&#13;"};
    while (*text != '\0') {
        const uint32_t character = utf8_next(&text);
        if (character < COUNT_OF(entities) && entities[character] != NULL) {
            fputs(entities[character], stream);
        } else {
            put_character(is_unprintable(character) ? UNICODE_REPLACEMENT : character, stream);
        }
    }
}

static void put_attribute(const char *name, const char *value, FILE *stream)
{
    fprintf(stream, " %s=\"", name);
    put_xml_text(value, stream);
    fputc('"', stream);
}

static void print_counts(char *const *failures, size_t count, FILE *stream)
{
    size_t failed = 0;
    for (size_t i = 0; i < count; i++) {
        failed += failures[i] != NULL;
    }
    fprintf(stream, " tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n", count, failed);
}

static void print_test_case(const Vector *vector, const char *failure, FILE *stream)
{
    fputs("    <testcase", stream);
    put_attribute("name", vector->name, stream);
    put_attribute("classname", vector->file, stream);
    if (failure == NULL) {
        fputs("/>\n", stream);
        return;
    }
    fputs(">\n      <failure message=\"the final state differs\">", stream);
    put_xml_text(failure, stream);
    fputs("</failure>\n    </testcase>\n", stream);
}

/* Gives how many of the vectors belong to the first one's file. */
static size_t print_test_suite(const Vector *vectors, char *const *failures, size_t count,
                               FILE *stream)
{
    size_t in_file = 1;
    while (in_file < count && vectors[in_file].number > 1) {
        in_file++;
    }
    fputs("  <testsuite", stream);
    put_attribute("name", vectors->file, stream);
    print_counts(failures, in_file, stream);
    for (size_t i = 0; i < in_file; i++) {
        print_test_case(&vectors[i], failures[i], stream);
    }
    fputs("  </testsuite>\n", stream);
    return in_file;
}

void junit_print(const Vector *vectors, char *const *failures, size_t count, FILE *stream)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"u90\"", stream);
    print_counts(failures, count, stream);
    for (size_t done = 0; done < count;) {
        done += print_test_suite(vectors + done, failures + done, count - done, stream);
    }
    fputs("</testsuites>\n", stream);
}

/* Jansson escapes the controls above ASCII only along with every accent. */
static bool is_plain(const json_t *value)
{
    for (const char *text = json_string_value(value); text != NULL && *text != '\0';) {
        if (is_unprintable(utf8_next(&text))) {
            return false;
        }
    }
    return true;
}

/* Its keys have been checked, and need no escapes. */
static void print_vector(json_t *vector, FILE *stream)
{
    const char *key;
    json_t *value;
    bool first = true;
    json_object_foreach(vector, key, value)
    {
        fprintf(stream, "%s\"%s\": ", first ? " {" : json_is_object(value) ? ",\n  " : ", ", key);
        json_dumpf(value, stream, JSON_ENCODE_ANY | (is_plain(value) ? 0 : JSON_ENSURE_ASCII));
        first = false;
    }
    fputc('}', stream);
}

void vectors_print(const json_t *vectors, FILE *stream)
{
    for (size_t i = 0; i < json_array_size(vectors); i++) {
        fputs(i == 0 ? "[\n" : ",\n", stream);
        print_vector(json_array_get(vectors, i), stream);
    }
    fputs("\n]\n", stream);
}
