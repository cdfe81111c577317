/* What a run changed: checked against `final`, or written out as one. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cpu/disassembler.h"
#include "frontend/vectors/trial.h"
#include "mem/hex.h"

enum {
    BYTES_ON_A_LINE = 16,
    STORAGE_LINES_SHOWN = 64,
    GAP_BRIDGED = 3, /* so that a word that keeps some of its bytes is still one change */
};

typedef struct {
    uint32_t address, length;
} Span;

/* The next bytes at or after `from` that differ from `bytes_before`; its length is 0 at the end. */
static Span next_change(const Trial *trial, uint32_t from, uint32_t longest)
{
    const Storage *storage = trial->cpu->storage;
    while (from < storage->size) {
        const uint32_t rest = BLOCK_SIZE - from % BLOCK_SIZE;
        if (storage->changed[from / BLOCK_SIZE] &&
            memcmp(storage->bytes + from, trial->bytes_before + from, rest) != 0) {
            break;
        }
        from += rest;
    }
    Span span = {from, 0};
    for (uint32_t at = from; at < storage->size; at++) {
        if (span.length > 0 &&
            (at - span.address == longest || at - span.address > span.length + GAP_BRIDGED)) {
            break;
        }
        if (storage->bytes[at] != trial->bytes_before[at]) {
            span.address = span.length == 0 ? at : span.address;
            span.length = at + 1 - span.address;
        }
    }
    return span;
}

/* `state` with the PSW fields that go unchecked unless named taken from `actual`. */
static CpuState excuse_unnamed(CpuState state, const CpuState *actual)
{
    state.psw.address = actual->psw.address;
    state.psw.length_code = actual->psw.length_code;
    state.psw.interruption_code = actual->psw.interruption_code;
    state.clock.now = actual->clock.now;
    state.instructions = actual->instructions;
    state.halt_address = actual->halt_address;
    state.halt_code = actual->halt_code;
    return state;
}

/* `ia` and `cc` speak for themselves. */
static bool rest_of_psw_differs(Psw expected, const Psw *actual)
{
    expected.address = actual->address;
    expected.condition_code = actual->condition_code;
    return psw_pack(&expected) != psw_pack(actual);
}

static bool field_differs(const CpuState *expected, const CpuState *actual, StateField field)
{
    return field == STATE_PSW ? rest_of_psw_differs(expected->psw, &actual->psw)
                              : state_field_get(expected, field) != state_field_get(actual, field);
}

static void print_value(FILE *text, const CpuState *state, StateField field)
{
    const uint64_t value = state_field_get(state, field);
    if (STATE_FIELDS[field].digits > 0) {
        fprintf(text, "%0*" PRIX64, (int)STATE_FIELDS[field].digits, value);
    } else if (field != STATE_EXCEPTION) {
        fprintf(text, "%" PRIu64, value);
    } else if (value == EXCEPTION_NONE) {
        fprintf(text, "none");
    } else {
        fprintf(text, "%" PRIu64 " (%s)", value, exception_name((Exception)value));
    }
}

static const char *remark(bool named)
{
    return named ? "" : " (not named in final)";
}

/* These are easily overlooked, since they go unchecked until `psw` is named. */
static void remark_on_codes(FILE *text, const Psw *expected, const Psw *actual)
{
    if (expected->interruption_code != actual->interruption_code) {
        fprintf(text, "; bits 24-31 hold the interruption code, %02X", actual->interruption_code);
    }
    if (expected->length_code != actual->length_code) {
        fprintf(text, "; bits 32-33 hold the length code, %u", actual->length_code);
    }
}

static void check_fields(const Trial *trial, FILE *text)
{
    const PartialState *final = &trial->vector->final;
    const CpuState *actual = &trial->cpu->state;
    CpuState expected = excuse_unnamed(trial->before, actual);
    partial_state_apply(final, &expected);
    for (StateField field = 0; field < STATE_FIELD_COUNT; field++) {
        if (field_differs(&expected, actual, field)) {
            fprintf(text, "%s: expected ", STATE_FIELDS[field].key);
            print_value(text, &expected, field);
            fprintf(text, ", actual ");
            print_value(text, actual, field);
            if (field == STATE_PSW) {
                remark_on_codes(text, &expected.psw, &actual->psw);
            }
            const bool in_psw = field <= STATE_CC && partial_state_names(final, STATE_PSW);
            fprintf(text, "%s\n", remark(in_psw || partial_state_names(final, field)));
        }
    }
}

typedef struct {
    FILE *text;
    size_t count;
} StorageLines;

static void check_span(StorageLines *lines, const Storage *storage, Span span,
                       const uint8_t *expected, bool named)
{
    const uint8_t *actual = storage->bytes + span.address;
    if (memcmp(expected, actual, span.length) == 0 || lines->count++ >= STORAGE_LINES_SHOWN) {
        return;
    }
    fprintf(lines->text, "storage %06X: expected ", span.address);
    hex_print(expected, span.length, lines->text);
    fprintf(lines->text, ", actual ");
    hex_print(actual, span.length, lines->text);
    fprintf(lines->text, "%s\n", remark(named));
}

/* Named bytes are brought up to date in `bytes_before`, so that what still differs is stray. */
static void check_named_bytes(Trial *trial, StorageLines *lines, const Contents *piece)
{
    const Storage *storage = trial->cpu->storage;
    for (uint32_t at = 0; at < piece->bytes.count; at += BYTES_ON_A_LINE) {
        const uint32_t rest = piece->bytes.count - at;
        const Span span = {piece->address + at, rest < BYTES_ON_A_LINE ? rest : BYTES_ON_A_LINE};
        check_span(lines, storage, span, piece->bytes.items + at, true);
    }
    memcpy(trial->bytes_before + piece->address, storage->bytes + piece->address,
           piece->bytes.count);
}

static void check_storage(Trial *trial, FILE *text)
{
    const ContentsList *named = &trial->vector->final.storage;
    StorageLines lines = {text, 0};
    for (size_t i = 0; i < named->count; i++) {
        check_named_bytes(trial, &lines, &named->items[i]);
    }
    for (Span span = {0};
         (span = next_change(trial, span.address + span.length, BYTES_ON_A_LINE)).length > 0;) {
        check_span(&lines, trial->cpu->storage, span, trial->bytes_before + span.address, false);
    }
    if (lines.count > STORAGE_LINES_SHOWN) {
        fprintf(text, "storage: %zu more lines like those\n", lines.count - STORAGE_LINES_SHOWN);
    }
}

static void check_keys(Trial *trial, FILE *text)
{
    const ContentsList *named = &trial->vector->final.keys;
    const Storage *storage = trial->cpu->storage;
    uint8_t *expected = trial->keys_before;
    for (size_t i = 0; i < named->count; i++) {
        expected[named->items[i].address / BLOCK_SIZE] = named->items[i].bytes.items[0];
    }
    for (uint32_t block = 0; block < storage->size / BLOCK_SIZE; block++) {
        if (expected[block] != storage->keys[block]) {
            fprintf(text, "keys %06X: expected %02X, actual %02X\n", block * BLOCK_SIZE,
                    expected[block], storage->keys[block]);
        }
    }
}

static void print_instruction(FILE *text, const Fetched *fetched)
{
    fprintf(text, "%06X  ", fetched->address);
    if (!fetched->whole) {
        fprintf(text, "beyond storage\n");
        return;
    }
    const unsigned length = instruction_length(fetched->bytes[0]);
    const Disassembly disassembly = disassemble(fetched->bytes, length, fetched->mode, NULL);
    hex_print(fetched->bytes, length, text);
    fprintf(text, "%*s%s\n", 2 * (LONGEST_INSTRUCTION + 1 - (int)length), "",
            disassembly_text(&disassembly, 0).text);
}

static void print_history(Trial *trial, FILE *text)
{
    const uint32_t first = trial->begun > TRIAL_HISTORY ? trial->begun - TRIAL_HISTORY : 0;
    if (first > 0) {
        fprintf(text, "the last %d of %u instructions:\n", TRIAL_HISTORY, trial->begun);
    }
    for (uint32_t count = first; count < trial->begun; count++) {
        print_instruction(text, &trial->history[count % TRIAL_HISTORY]);
    }
}

static void print_differences(Trial *trial, FILE *text)
{
    if (trial->timed_out) {
        fprintf(text, "a step had not ended after %d cycles, the wait limit\n", STEP_CYCLE_LIMIT);
    }
    check_fields(trial, text);
    check_storage(trial, text);
    check_keys(trial, text);
}

static char *capture(void (*print)(Trial *trial, FILE *text), Trial *trial)
{
    char *lines = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&lines, &size);
    if (text == NULL) {
        return copy_string("the host has no memory left\n");
    }
    print(trial, text);
    fclose(text);
    return lines;
}

char *trial_check(Trial *trial)
{
    char *differences = capture(print_differences, trial);
    char *history = *differences == '\0' ? NULL : capture(print_history, trial);
    char *failure = history == NULL ? NULL : format_string("%s%s", history, differences);
    free(differences);
    free(history);
    return failure;
}

/* The first contents make the object that holds them. */
static void put_contents(json_t *final, const char *key, uint32_t address, const uint8_t *bytes,
                         uint32_t length)
{
    if (json_object_get(final, key) == NULL) {
        json_object_set_new(final, key, json_object());
    }
    char name[16];
    snprintf(name, sizeof name, "%X", address);
    char *hex = allocate(2 * length + 1, 1);
    hex_format(bytes, length, hex);
    json_object_set_new(json_object_get(final, key), name, json_string(hex));
    free(hex);
}

static void record_fields(const Trial *trial, json_t *final)
{
    const CpuState *actual = &trial->cpu->state;
    const CpuState unchanged = excuse_unnamed(trial->before, actual);
    for (StateField field = 0; field < STATE_FIELD_COUNT; field++) {
        const bool always = field == STATE_IA || field == STATE_CC || field == STATE_CYCLES ||
                            field == STATE_INSTRUCTIONS;
        const bool halt = field >= STATE_HALT_ADDRESS && actual->halt != HALT_NONE;
        if (always || halt || field_differs(&unchanged, actual, field)) {
            state_field_put(final, field, state_field_get(actual, field));
        }
    }
}

json_t *trial_record(Trial *trial)
{
    const Storage *storage = trial->cpu->storage;
    json_t *final = json_object();
    record_fields(trial, final);
    for (Span span = {0};
         (span = next_change(trial, span.address + span.length, UINT32_MAX)).length > 0;) {
        put_contents(final, "storage", span.address, storage->bytes + span.address, span.length);
    }
    for (uint32_t block = 0; block < storage->size / BLOCK_SIZE; block++) {
        if (storage->keys[block] != trial->keys_before[block]) {
            put_contents(final, "keys", block * BLOCK_SIZE, &storage->keys[block], 1);
        }
    }
    return final;
}
