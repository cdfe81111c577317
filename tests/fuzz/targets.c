/* The table of targets, and what they share. */
#include "tests/fuzz/targets.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mem/utf8.h"

static const struct {
    const char *name;
    FuzzTarget *run;
} TARGETS[] = {
    {"assembler", fuzz_assembler},
    {"deck", fuzz_deck},
    {"elf", fuzz_elf},
    {"aws", fuzz_aws},
    {"het", fuzz_het},
    {"tap", fuzz_tap},
    {"ckd", fuzz_ckd},
    {"iebcopy", fuzz_iebcopy},
    {"code", fuzz_code},
    {"channel", fuzz_channel},
    {"snapshot", fuzz_snapshot},
    {"monitor", fuzz_monitor},
};

FuzzTarget *target_from_arguments(int argc, char **argv)
{
    static const char PREFIX[] = "--target=";
    const bool is_named = argc > 1 && strncmp(argv[1], PREFIX, strlen(PREFIX)) == 0;
    for (size_t i = 0; is_named && i < COUNT_OF(TARGETS); i++) {
        if (strcmp(argv[1] + strlen(PREFIX), TARGETS[i].name) == 0) {
            return TARGETS[i].run;
        }
    }
    fprintf(stderr, "the first argument must be --target=NAME, with one of:");
    for (size_t i = 0; i < COUNT_OF(TARGETS); i++) {
        fprintf(stderr, " %s", TARGETS[i].name);
    }
    fprintf(stderr, "\n");
    exit(2);
}

void promise_broken(const char *file, int line, const char *promise, const char *detail)
{
    fprintf(stderr, "%s:%d: broken promise: %s\n%.2000s\n", file, line, promise, detail);
    abort();
}

/* Byte by byte, a fuzzer would spend its time on tracing this loop. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
__attribute__((no_sanitize("coverage")))
#endif
static bool
has_control(const char *text, size_t length)
{
    for (size_t at = 0; at < length; at++) {
        const uint8_t byte = text[at];
        const bool is_layout = byte == '\t' || byte == '\n' || byte == '\r' || byte == '\f';
        const bool is_high_control =
            byte == 0xC2 && at + 1 < length && (text[at + 1] & 0xE0) == 0x80;
        if ((byte < ' ' && !is_layout) || byte == 0x7F || is_high_control) {
            return true;
        }
    }
    return false;
}

void require_plain_text(const char *text, size_t length)
{
    REQUIRE_BECAUSE(!has_control(text, length), utf8_printable(text, length));
}

void require_message(const char *message)
{
    REQUIRE(message[0] != '\0');
    require_plain_text(message, strlen(message));
}

void require_warning(void *listener __attribute__((unused)), const char *message)
{
    require_message(message);
}

/* The folder is the first. A fuzzer gives a target no place for state but this kind. */
static ARRAY(char *) scratch_paths;

static void remove_scratch(void)
{
    while (scratch_paths.count > 0) {
        remove(scratch_paths.items[--scratch_paths.count]);
        free(scratch_paths.items[scratch_paths.count]);
    }
}

static const char *scratch_folder(void)
{
    if (scratch_paths.count == 0) {
        const char *parent = getenv("TMPDIR");
        ARRAY_APPEND(&scratch_paths, format_string("%s/u90-fuzz-XXXXXX", parent ? parent : "/tmp"));
        REQUIRE(mkdtemp(scratch_paths.items[0]) != NULL && atexit(remove_scratch) == 0);
    }
    return scratch_paths.items[0];
}

const char *scratch_path(const char *name)
{
    const char *folder = scratch_folder();
    for (size_t i = 1; i < scratch_paths.count; i++) {
        if (strcmp(scratch_paths.items[i] + strlen(folder) + 1, name) == 0) {
            return scratch_paths.items[i];
        }
    }
    ARRAY_APPEND(&scratch_paths, format_string("%s/%s", folder, name));
    return scratch_paths.items[scratch_paths.count - 1];
}

/* Emptying the file first would make some file systems wait for their disc. */
const char *scratch_store(const char *name, const void *bytes, size_t length)
{
    const char *path = scratch_path(name);
    const int file = open(path, O_WRONLY | O_CREAT, 0600);
    REQUIRE(file >= 0 && write(file, bytes, length) == (ssize_t)length);
    REQUIRE(ftruncate(file, (off_t)length) == 0 && close(file) == 0);
    return path;
}

Input input_take(Input *input, size_t length)
{
    const Input taken = {input->bytes, length < input->length ? length : input->length};
    if (taken.length > 0) {
        *input = (Input){input->bytes + taken.length, input->length - taken.length};
    }
    return taken;
}

uint32_t input_number(Input *input, size_t length)
{
    const Input taken = input_take(input, length);
    uint32_t number = 0;
    for (size_t i = 0; i < taken.length; i++) {
        number = number << 8 | taken.bytes[i];
    }
    return number;
}

Input input_piece(Input *input)
{
    return input_take(input, input_number(input, 2));
}
