#include "frontend/monitor/show/profile.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/monitor/show/listing.h"
#include "frontend/monitor/view.h"

enum {
    BLOCK_HALF_WORDS = BLOCK_SIZE / 2
};

typedef struct {
    char *name;
    Cost cost;
} Row;

typedef ARRAY(Row) Rows;

/* Gives the name of the row that an address belongs to, for the caller to free. */
typedef char *(*Namer)(const Machine *machine, uint32_t address);

Cost *profile_at(Profile *profile, uint32_t address)
{
    Cost **block = &profile->blocks[address / BLOCK_SIZE];
    if (*block == NULL) {
        *block = allocate(BLOCK_HALF_WORDS, sizeof **block);
    }
    return &(*block)[address % BLOCK_SIZE / 2];
}

void profile_free(Profile *profile)
{
    for (size_t i = 0; i < BLOCK_COUNT; i++) {
        free(profile->blocks[i]);
    }
}

static char *name_by_symbol(const Machine *machine, uint32_t address)
{
    const Home home = view_home(machine, address);
    const Symbol *symbol = module_symbol_at(home.index, home.address);
    if (symbol == NULL) {
        return format_string("(from %s)", view_address(machine, address & ~0xFFU).text);
    }
    return format_string("%s%s", symbol->name,
                         home.module == machine->supervisor ? " (supervisor)" : "");
}

static char *name_by_line(const Machine *machine, uint32_t address)
{
    const Phrase line = view_line(machine, address);
    ListingRow row;
    if (line.text[0] == '\0') {
        return copy_string(view_place(machine, address).text);
    }
    return listing_source(machine, address, 0, &row, 1) == 1
               ? format_string("%s: %s", line.text, row.text)
               : copy_string(line.text);
}

static void add_cost(Cost *total, Cost cost)
{
    total->cycles += cost.cycles;
    total->instructions += cost.instructions;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const Row *)a)->name, ((const Row *)b)->name);
}

static int compare_costs(const void *a, const void *b)
{
    const int order = COMPARE(((const Row *)b)->cost.cycles, ((const Row *)a)->cost.cycles);
    return order != 0 ? order : compare_names(a, b);
}

static void merge_namesakes(Rows *rows)
{
    ARRAY_SORT(rows, compare_names);
    size_t kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        if (kept > 0 && compare_names(&rows->items[kept - 1], &rows->items[i]) == 0) {
            add_cost(&rows->items[kept - 1].cost, rows->items[i].cost);
            free(rows->items[i].name);
        } else {
            rows->items[kept++] = rows->items[i];
        }
    }
    rows->count = kept;
}

static Rows gather(const Profile *profile, const Machine *machine, Namer name)
{
    Rows rows = {0};
    for (uint32_t block = 0; block < BLOCK_COUNT; block++) {
        const Cost *costs = profile->blocks[block];
        for (uint32_t i = 0; costs != NULL && i < BLOCK_HALF_WORDS; i++) {
            if (costs[i].instructions > 0) {
                ARRAY_APPEND(&rows, (Row){name(machine, block * BLOCK_SIZE + 2 * i), costs[i]});
            }
        }
    }
    if (profile->waiting.cycles > 0) {
        ARRAY_APPEND(&rows, (Row){copy_string("(waiting)"), profile->waiting});
    }
    if (profile->unobserved.cycles > 0) {
        ARRAY_APPEND(&rows, (Row){copy_string("(loading)"), profile->unobserved});
    }
    merge_namesakes(&rows);
    ARRAY_SORT(&rows, compare_costs);
    return rows;
}

static void print_row(Cost cost, Cost total, const char *name, FILE *output)
{
    fprintf(output, "%14" PRIu64 " %6.2f%% %13" PRIu64 "  %s\n", cost.cycles,
            total.cycles > 0 ? 100.0 * (double)cost.cycles / (double)total.cycles : 0.0,
            cost.instructions, name);
}

static void print_table(Rows rows, const char *heading, FILE *output)
{
    Cost total = {0};
    for (size_t i = 0; i < rows.count; i++) {
        add_cost(&total, rows.items[i].cost);
    }
    fprintf(output, "\n%14s %7s %13s  %s\n", "cycles", "share", "instructions", heading);
    for (size_t i = 0; i < rows.count; i++) {
        print_row(rows.items[i].cost, total, rows.items[i].name, output);
        free(rows.items[i].name);
    }
    print_row(total, total, "(total)", output);
    free(rows.items);
}

void profile_print(const Profile *profile, const Machine *machine, FILE *output)
{
    fputs("Cycle counts are a model, not measured on hardware.\n", output);
    print_table(gather(profile, machine, name_by_symbol), "symbol", output);
    print_table(gather(profile, machine, name_by_line), "source line", output);
}
