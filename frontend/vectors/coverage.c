#include "frontend/vectors/coverage.h"

#include "mem/bytes.h"

/* These come after the result and the condition code; the others come in their place. */
static bool completes(Exception exception)
{
    return exception == EXCEPTION_NONE || exception == EXCEPTION_FIXED_OVERFLOW ||
           exception == EXCEPTION_DECIMAL_OVERFLOW ||
           (exception >= EXCEPTION_EXPONENT_OVERFLOW && exception <= EXCEPTION_SIGNIFICANCE);
}

/* If an interruption followed, the code is in its old PSW. SVC's own is the one it loads. */
static unsigned code_left(const Cpu *cpu)
{
    const uint32_t taken = cpu->interruptions_taken & ~(1U << INTERRUPTION_SVC);
    if (taken == 0) {
        return cpu->state.psw.condition_code;
    }
    const uint32_t old_psw = INTERRUPTION_CLASSES[__builtin_ctz(taken)].old_psw;
    return psw_unpack(load_be64(cpu->storage->bytes + old_psw)).condition_code;
}

void coverage_note(Coverage *coverage, const Instruction *instruction, const Cpu *cpu)
{
    const Exception exception = cpu->state.exception;
    const Fault *fault = &cpu->state.fault;
    if (instruction == NULL || (exception != EXCEPTION_NONE && fault->cause == CAUSE_FETCH)) {
        return;
    }
    const bool of_subject =
        exception != EXCEPTION_NONE && exception != EXCEPTION_EXECUTE && fault->executed;
    coverage->exceptions[instruction->operation] |= 1U << (of_subject ? EXCEPTION_NONE : exception);
    if (completes(exception)) {
        coverage->codes[instruction->operation] |= 1U << code_left(cpu);
    }
}

void coverage_add(Coverage *total, const Coverage *part)
{
    for (size_t operation = 0; operation < OP_COUNT; operation++) {
        total->exceptions[operation] |= part->exceptions[operation];
        total->codes[operation] |= part->codes[operation];
    }
}

typedef struct {
    uint32_t exceptions;
    unsigned codes;
} Outcomes;

static Outcomes possible_outcomes(const Instruction *instruction)
{
    Outcomes outcomes = {instruction_exceptions(instruction), 0};
    outcomes.exceptions |= instruction->flags & ONLY_9400 ? 0 : 1U << EXCEPTION_NONE;
    for (unsigned code = 0; code < 4 && !(instruction->flags & IS_IO); code++) {
        outcomes.codes |= instruction->codes & 8 >> code ? 1U << code : 0;
    }
    return outcomes;
}

static unsigned count_outcomes(Outcomes outcomes)
{
    return __builtin_popcount(outcomes.exceptions) + __builtin_popcount(outcomes.codes);
}

static void print_outcomes(const char *heading, Outcomes outcomes, FILE *stream)
{
    const char *before = heading;
    if (outcomes.exceptions & 1U << EXCEPTION_NONE) {
        fprintf(stream, "%scompletion", before);
        before = ", ";
    }
    for (unsigned code = 0; code < 4; code++) {
        if (outcomes.codes & 1U << code) {
            fprintf(stream, "%scc %u", before, code);
            before = ", ";
        }
    }
    for (Exception exception = EXCEPTION_OPERATION; exception < EXCEPTION_COUNT; exception++) {
        if (outcomes.exceptions & 1U << exception) {
            fprintf(stream, "%s%s", before, exception_name(exception));
            before = ", ";
        }
    }
}

void coverage_print(const Coverage *coverage, FILE *stream)
{
    unsigned all_reached = 0, all_possible = 0;
    for (size_t operation = 0; operation < OP_COUNT; operation++) {
        const Outcomes possible = possible_outcomes(&INSTRUCTIONS[operation]);
        const Outcomes reached = {possible.exceptions & coverage->exceptions[operation],
                                  possible.codes & coverage->codes[operation]};
        const Outcomes missed = {possible.exceptions ^ reached.exceptions,
                                 possible.codes ^ reached.codes};
        fprintf(stream, "# %-4s %2u of %2u", INSTRUCTIONS[operation].mnemonic,
                count_outcomes(reached), count_outcomes(possible));
        print_outcomes("  reached: ", reached, stream);
        print_outcomes("  missed: ", missed, stream);
        fputc('\n', stream);
        all_reached += count_outcomes(reached);
        all_possible += count_outcomes(possible);
    }
    fprintf(stream, "# coverage: %u%% (%u of %u outcomes)\n", 100 * all_reached / all_possible,
            all_reached, all_possible);
}
