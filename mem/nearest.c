#include "mem/nearest.h"

#include <limits.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_WORD = 64,
    SHORTEST_ABBREVIATION = 3,
};

static bool same_letter(const char *a, const char *b)
{
    return strncasecmp(a, b, 1) == 0;
}

static unsigned least(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

/* The fewest letters to add, drop, change or swap with their neighbour. */
static unsigned edit_distance(const char *a, unsigned a_length, const char *b, unsigned b_length)
{
    unsigned cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (unsigned i = 0; i <= a_length; i++) {
        for (unsigned j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(&a[i - 1], &b[j - 1]));
            if (i > 1 && j > 1 && same_letter(&a[i - 1], &b[j - 2]) &&
                same_letter(&a[i - 2], &b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

static unsigned distance_to(const Nearest *nearest, const char *name)
{
    const size_t word_length = strlen(nearest->word);
    const size_t name_length = strlen(name);
    if (word_length > LONGEST_WORD || name_length > LONGEST_WORD ||
        name_length + nearest->distance <= word_length) {
        return UINT_MAX;
    }
    const unsigned distance = edit_distance(nearest->word, word_length, name, name_length);
    const bool abbreviates =
        word_length >= SHORTEST_ABBREVIATION && strncasecmp(nearest->word, name, word_length) == 0;
    return abbreviates ? least(distance, 1) : distance;
}

Nearest nearest_to(const char *word)
{
    const size_t length = strlen(word);
    const unsigned slips = length < 2 ? 0 : length < 5 ? 1 : length < 9 ? 2 : 3;
    return (Nearest){.word = word, .distance = slips + 1};
}

void nearest_consider(Nearest *nearest, const char *name)
{
    const unsigned distance = distance_to(nearest, name);
    if (distance < nearest->distance) {
        nearest->name = name;
        nearest->distance = distance;
    }
}
