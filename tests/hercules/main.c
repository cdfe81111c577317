/* The two halves of a batch, with a run of Hercules between them; compare.py drives all three.
 *
 *     hercules_cases write SEED FIRST COUNT FILE    writes the records
 *     hercules_cases check SEED FIRST COUNT FILE    compares what Hercules left in them with ours
 *
 * `check` prints a line for each case that is not simply the same, and details of a difference. */
#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/hercules/case.h"

static void print_bytes(const char *label, const uint8_t *bytes, size_t length)
{
    printf(" %s ", label);
    for (size_t at = 0; at < length; at++) {
        printf("%02X", bytes[at]);
    }
}

/* `place` and `length` are those of a part of a record. */
static void print_part(const char *name, size_t place, size_t length,
                       const Record *const records[3])
{
    static const char *const labels[] = {"was", "Hercules", "u90"};
    const uint8_t *theirs = (const uint8_t *)records[1], *ours = (const uint8_t *)records[2];
    if (memcmp(theirs + place, ours + place, length) == 0) {
        return;
    }
    printf("  %s:", name);
    for (size_t which = 0; which < 3; which++) {
        print_bytes(labels[which], (const uint8_t *)records[which] + place, length);
    }
    putchar('\n');
}

static void print_operands(const Case *test)
{
    printf(" ");
    print_bytes("code", test->record.code, test->executed ? 14 : 6);
    for (size_t side = 0; side < 2; side++) {
        const Field field = test->fields[side];
        printf(", %06X(%u)", field.address, field.length);
        if (field_in_arena(field)) {
            print_bytes("=", test->record.arena + (field.address - ARENA),
                        field.length < 24 ? field.length : 24);
        }
    }
    putchar('\n');
}

static void print_difference(const Case *test, const Record *theirs, const Record *ours)
{
    const Record *const records[] = {&test->record, theirs, ours};
    char name[16];
    print_operands(test);
    print_part("old PSW and class", 0, 9, records);
    for (unsigned number = 0; number < 16; number++) {
        snprintf(name, sizeof name, "r%u", number);
        print_part(name, offsetof(Record, general) + 4 * number, 4, records);
    }
    for (unsigned number = 0; number < 4; number++) {
        snprintf(name, sizeof name, "f%u", 2 * number);
        print_part(name, offsetof(Record, floating) + 8 * number, 8, records);
    }
    for (unsigned at = 0; at < ARENA_SIZE; at += 16) {
        snprintf(name, sizeof name, "%06X", ARENA + at);
        print_part(name, offsetof(Record, arena) + at, 16, records);
    }
}

static void check_case(Ours *machine, const Case *test, uint64_t number, Record *theirs)
{
    const Record ours = ours_run(machine, test);
    const bool same = memcmp(&ours, theirs, sizeof ours) == 0;
    const char *rule = apply_deliberate_difference(test, theirs);
    if (memcmp(&ours, theirs, sizeof ours) != 0) {
        printf("DIFFERENT: case %" PRIu64 ", %s%s\n", number, test->executed ? "EX of " : "",
               test->opcode->mnemonic);
        print_difference(test, theirs, &ours);
    } else if (!same) {
        printf("deliberate: %s\n", rule);
    }
}

static bool write_batch(uint64_t seed, uint64_t first, uint64_t count, FILE *file)
{
    bool written = true;
    for (uint64_t number = first; written && number < first + count; number++) {
        const Case test = case_generate(seed, number);
        written = fwrite(&test.record, sizeof test.record, 1, file) == 1;
    }
    return written;
}

static bool check_batch(uint64_t seed, uint64_t first, uint64_t count, FILE *file)
{
    Ours *machine = ours_open();
    uint64_t number = first;
    for (Record theirs; number < first + count && fread(&theirs, sizeof theirs, 1, file) == 1;
         number++) {
        const Case test = case_generate(seed, number);
        check_case(machine, &test, number, &theirs);
    }
    ours_close(machine);
    return number == first + count;
}

int main(int argc, char **argv)
{
    if (argc != 6) {
        fputs("usage: hercules_cases write|check SEED FIRST COUNT FILE\n", stderr);
        return EXIT_FAILURE;
    }
    const bool writing = strcmp(argv[1], "write") == 0;
    FILE *file = fopen(argv[5], writing ? "wb" : "rb");
    if (file == NULL) {
        perror(argv[5]);
        return EXIT_FAILURE;
    }
    const bool done = (writing ? write_batch : check_batch)(strtoull(argv[2], NULL, 10),
                                                            strtoull(argv[3], NULL, 10),
                                                            strtoull(argv[4], NULL, 10), file);
    return fclose(file) == 0 && done ? EXIT_SUCCESS : EXIT_FAILURE;
}
