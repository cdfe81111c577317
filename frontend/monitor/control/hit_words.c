#include "frontend/monitor/control/hit_words.h"

#include <string.h>

#include "frontend/monitor/control/points.h"
#include "frontend/monitor/view.h"

Sentence hit_words(const Machine *machine, const Point *point)
{
    Sentence words = point_title(point);
    const uint32_t taken = machine->cpu.interruptions_taken & point->interruptions;
    if (point->kind == POINT_INTERRUPTION) {
        const Psw old = machine_old_psw(machine, (Interruption)__builtin_ctz(taken));
        sentence_add(&words, ": ");
        describe_interruptions(taken, &words);
        sentence_add(&words, " interruption, code %02X, from %s", old.interruption_code,
                     view_place(machine, old.address).text);
        if (taken & 1U << INTERRUPTION_PROGRAM) {
            sentence_add(&words, "\n%s", machine_describe_fault(machine).text);
        }
    } else if (point->kind == POINT_HPR) {
        sentence_add(&words, ": %s", machine_outcome(machine, STOP_HALT).words.text);
    } else if (point->kind == POINT_SIO) {
        sentence_add(&words, ": SIO gave condition code %u",
                     view_psw_after_step(machine).condition_code);
    } else if (point->kind == POINT_CYCLE) {
        sentence_add(&words, ": cycle %llu", (unsigned long long)machine->cpu.state.clock.now);
    }
    return words;
}

void hit_add_effect(const Machine *machine, const Point *point, Sentence *sentence)
{
    const uint8_t *now = machine->storage.bytes + point->address;
    uint32_t skipped = 0;
    const bool changed = memcmp(now, point->seen, point->length) != 0;
    while (changed && point->length > BYTES_SHOWN && now[skipped] == point->seen[skipped]) {
        skipped++;
    }
    const uint32_t length = point->length - skipped;
    sentence_add(sentence, "%s ", view_label(machine, point->address + skipped, length).text);
    if (!(point->pending & ACCESS_WRITE)) {
        sentence_add(sentence, "is read as ");
    } else if (changed) {
        sentence_add(sentence, "changes from ");
        view_add_hex(sentence, point->seen + skipped, length);
        sentence_add(sentence, " to ");
    } else {
        sentence_add(sentence, "is written, and stays ");
    }
    view_add_hex(sentence, now + skipped, length);
}

static bool instruction_refers_to(const Machine *machine, const Point *point, Access access)
{
    for (unsigned operand = 1; operand <= 2; operand++) {
        const Extent extent = view_operand(machine, operand, access);
        if (extent.address < point->address + point->length &&
            point->address < extent.address + extent.length) {
            return true;
        }
    }
    return false;
}

void hit_add_cause(const Machine *machine, const Point *point, Access access, Sentence *sentence)
{
    const uint32_t address = machine->cpu.state.psw.address;
    uint8_t bytes[LONGEST_INSTRUCTION];
    view_fetch(machine, address, bytes);
    const char *cause = "by a channel or an interruption, after the instruction";
    if (instruction_refers_to(machine, point, access & ACCESS_WRITE ? ACCESS_WRITE : ACCESS_READ)) {
        cause = "by the instruction";
    } else if (bytes[0] == INSTRUCTIONS[OP_SVC].opcode && machine_is_supervised(machine)) {
        cause = "during the supervisor call";
    }
    const Phrase line = view_line(machine, address);
    sentence_add(sentence, ", %s at %s%s%s", cause, view_place(machine, address).text,
                 line.text[0] != '\0' ? ", " : "", line.text);
}
