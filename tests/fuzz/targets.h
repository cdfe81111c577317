/* The fuzz targets. Each takes any bytes, and aborts if the code under test breaks a promise.
 * libfuzzer.c and replay.c drive them; docs/fuzzing.md says what each one's input is. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "mem/allocate.h"

typedef void FuzzTarget(const uint8_t *bytes, size_t length);

FuzzTarget fuzz_assembler, fuzz_deck, fuzz_elf;
FuzzTarget fuzz_aws, fuzz_het, fuzz_tap, fuzz_ckd, fuzz_iebcopy;
FuzzTarget fuzz_code, fuzz_channel, fuzz_snapshot, fuzz_monitor;

/* The one that the first argument, --target=NAME, names. Any other ends the process. */
FuzzTarget *target_from_arguments(int argc, char **argv);

#define REQUIRE(condition) REQUIRE_BECAUSE(condition, "")
#define REQUIRE_BECAUSE(condition, detail) \
    ((condition) ? (void)0 : promise_broken(__FILE__, __LINE__, #condition, detail))
_Noreturn void promise_broken(const char *file, int line, const char *promise, const char *detail);

/* Nothing in it may act on a terminal but tabs, line ends and form feeds. */
void require_plain_text(const char *text, size_t length);
/* Plain text that is not empty. */
void require_message(const char *message);
/* The same, as a listener for warnings. */
void require_warning(void *listener, const char *message);

/* A path in a folder of this process's own, good until it ends. */
const char *scratch_path(const char *name);
const char *scratch_store(const char *name, const void *bytes, size_t length);

typedef struct {
    const uint8_t *bytes;
    size_t length;
} Input;

/* These take from the front. What is missing is left out, or is zero. */
Input input_take(Input *input, size_t length);
uint32_t input_number(Input *input, size_t length);
/* Two bytes of length, and that many more. */
Input input_piece(Input *input);

/* A disc of one cylinder, as a scratch file: pieces of the input replace the front of its header
 * and then of each track. */
const char *scratch_disc(Input input);
