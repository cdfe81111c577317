/* The driver that needs no libFuzzer:
 *
 *     replay --target=NAME MUTATIONS FILE...
 *
 * It gives the target each file, and then that many seeded mutations of them. The input that is
 * being tried lies in the file "last-input", so a failure can be repeated. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mem/host_file.h"
#include "tests/fuzz/targets.h"
#include "tests/support/random.h"

enum {
    SEED = 90,
    LARGEST_INPUT = 1 << 24,
    LONGEST_RUN = 16,
};

static void change_once(ByteArray *input, Random *random)
{
    static const uint8_t EDGES[] = {0x00, 0x01, 0x1B, 0x40, 0x7F, 0x80, 0xFF, '\'', '(', '&'};
    const size_t at = random_below(random, input->count);
    const size_t from = random_below(random, input->count);
    const size_t room = input->count - (at > from ? at : from);
    switch (random_below(random, 8)) {
    case 0:
        input->count = at + 1;
        break;
    case 1:
    case 2:
        memmove(input->items + at, input->items + from, room < LONGEST_RUN ? room : LONGEST_RUN);
        break;
    case 3:
    case 4:
        input->items[at] = RANDOM_ITEM(random, EDGES);
        break;
    default:
        input->items[at] ^= 1U << random_below(random, 8);
    }
}

/* The copy has no slack, so that a sanitizer sees any read beyond it. */
static void run(FuzzTarget *target, const ByteArray *input)
{
    const int file = open("last-input", O_WRONLY | O_CREAT, 0644);
    REQUIRE(write(file, input->items, input->count) == (ssize_t)input->count);
    REQUIRE(ftruncate(file, (off_t)input->count) == 0 && close(file) == 0);
    uint8_t *copy = allocate(input->count, 1);
    if (input->count > 0) {
        memcpy(copy, input->items, input->count);
    }
    target(copy, input->count);
    free(copy);
}

static void run_file(FuzzTarget *target, const char *path, unsigned changes, Random *random)
{
    ByteArray input;
    Error error;
    REQUIRE_BECAUSE(host_file_read(path, LARGEST_INPUT, &input, &error), error.message);
    for (unsigned i = 0; i < changes && input.count > 0; i++) {
        change_once(&input, random);
    }
    run(target, &input);
    free(input.items);
}

int main(int argc, char **argv)
{
    FuzzTarget *target = target_from_arguments(argc, argv);
    if (argc < 4) {
        fprintf(stderr, "usage: replay --target=NAME MUTATIONS FILE...\n");
        return 2;
    }
    char **paths = argv + 3;
    const unsigned count = argc - 3;
    const unsigned long mutations = strtoul(argv[2], NULL, 10);
    for (unsigned i = 0; i < count; i++) {
        run_file(target, paths[i], 0, NULL);
    }
    for (unsigned long i = 0; i < mutations; i++) {
        Random random = random_for_case(SEED, i);
        const char *path = paths[random_below(&random, count)];
        run_file(target, path, random_between(&random, 1, 4), &random);
    }
    printf("%u files, %lu mutations\n", count, mutations);
    return 0;
}
