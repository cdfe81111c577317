#include "frontend/monitor/show/stop.h"

#include <inttypes.h>
#include <string.h>

#include "frontend/monitor/show/changes.h"
#include "frontend/monitor/show/listing.h"
#include "frontend/monitor/view.h"

enum {
    LINE_WIDTH = 100
};

/* Each word has a blank before it. */
static void print_wrapped(const char *heading, const char *words, FILE *output)
{
    const size_t margin = strlen(heading);
    size_t column = margin;
    fputs(heading, output);
    while (*words != '\0') {
        const size_t length = 1 + strcspn(words + 1, " ");
        if (column > margin && column + length > LINE_WIDTH) {
            fprintf(output, "\n%*s", (int)margin, "");
            column = margin;
        }
        column += fwrite(words, 1, length, output);
        words += length;
    }
    fputc('\n', output);
}

void show_changes(const Machine *machine, const Changes *changes, FILE *output)
{
    const CpuState state = view_state(machine);
    Sentence words = {""};
    changes_add_registers(changes, &state, state.psw.problem_registers, &words);
    changes_add_fields(machine, changes, &words);
    if (words.text[0] != '\0') {
        print_wrapped("changed:", words.text, output);
    }
}

static void show_statement(const Machine *machine, uint32_t address, const char *mark, FILE *output)
{
    if (address >= machine->storage.size) {
        fprintf(output, "%s%s is beyond the end of storage\n", mark,
                view_address(machine, address).text);
        return;
    }
    ListingRow row;
    if (listing_source(machine, address, 0, &row, 1) == 1) {
        fprintf(output, "%s: %s\n", view_line(machine, address).text, row.text);
    }
    listing_disassemble(machine, address, &row);
    fprintf(output, "%s%s %s\n", mark, row.place, row.text);
}

void show_position(const Machine *machine, FILE *output)
{
    const Psw psw = view_psw(machine);
    if (machine->io.state.loading) {
        fputs("the initial load is under way\n", output);
    } else if (psw.wait) {
        fprintf(output, "waiting, with PSW %016" PRIX64 "\n", psw_pack(&psw));
    } else {
        show_statement(machine, psw.address, "=> ", output);
    }
    if (view_is_inside(machine)) {
        fprintf(output, "in the supervisor; the program goes on at %s\n",
                view_place(machine, machine_program_psw(machine).address).text);
    }
}

void show_stop(const Machine *machine, const Pause *pause, const Changes *changes, FILE *output)
{
    if (pause->words.text[0] != '\0') {
        fprintf(output, "%s\n", pause->words.text);
    }
    if (pause->kind == PAUSE_END || pause->kind == PAUSE_INPUT) {
        return;
    }
    if (pause->kind != PAUSE_READY) {
        show_changes(machine, changes, output);
    }
    if (pause->kind != PAUSE_CHECK) {
        show_position(machine, output);
    } else if (view_state(machine).exception != EXCEPTION_NONE) {
        show_statement(machine, machine->cpu.state.fault.instruction_address, "!! ", output);
    }
}
