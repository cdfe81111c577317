#include "frontend/machine/cut_sum.h"

#include <stdio.h>

#include "frontend/machine/sentence.h"

enum {
    XDECO_INSTRUCTION = 0x0AAF /* SVC 175 */
};

static bool calls_xdeco(const Module *module, const SourceLine *line)
{
    const Section *section =
        line->section != NO_SECTION ? &module->sections.items[line->section] : NULL;
    return line->is_instruction && section != NULL && section_holds(section, line->address, 2) &&
           section_load(section, line->address, 2) == XDECO_INSTRUCTION;
}

void cut_sum_watch(Machine *machine)
{
    const Module *module = &machine->program.module;
    for (size_t i = 0; machine->program.supervised && i < module->lines.count; i++) {
        machine->cpu.cut_sum.is_watching |= calls_xdeco(module, &module->lines.items[i]);
    }
}

void cut_sum_report(const Machine *machine)
{
    const CutSum *cut = &machine->cpu.cut_sum;
    if (cut->sum == 0) {
        return;
    }
    Sentence words = sentence_about(machine, cut->address);
    sentence_add(&words, "warning: LA at ");
    sentence_add_address(&words, machine, cut->address);
    fprintf(stderr,
            "%s cut %u to %u: it keeps 24 bits on this machine, and 31 only on later ones; add "
            "numbers with A or AH\n",
            words.text, cut->sum, cut->sum & ADDRESS_MASK);
}
