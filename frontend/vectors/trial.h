/* Runs vectors. A machine is opened once for each kind of equipment and wiped between vectors, at a
 * cost that follows what the vector touched.
 *
 *     Trial *trial = trial_run(bench, vector, &reached, error);
 *     char *failure = trial_check(trial);    or    json_t *final = trial_record(trial);
 */
#pragma once

#include "frontend/vectors/coverage.h"
#include "frontend/vectors/vector.h"

enum {
    TRIAL_HISTORY = 8
};

typedef struct {
    uint32_t address;
    uint8_t bytes[LONGEST_INSTRUCTION];
    Mode mode;
    bool whole; /* it lay inside storage */
} Fetched;

/* A vector that has been run; good until the next is. */
typedef struct {
    const Vector *vector;
    Cpu *cpu;
    CpuState before;
    uint8_t *bytes_before; /* all of storage; outside its changed blocks, both are zeros */
    uint8_t keys_before[BLOCK_COUNT];
    bool timed_out;                 /* a step met STEP_CYCLE_LIMIT */
    uint32_t begun;                 /* instructions */
    Fetched history[TRIAL_HISTORY]; /* the last of them, by their count modulo its size */
} Trial;

typedef struct Bench Bench;

/* `threaded` is as in Cpu. */
Bench *bench_open(const Timing *timing, bool threaded);
void bench_close(Bench *bench);

/* Adds what the steps reach to `reached`. Fails only if the host does. */
Trial *trial_run(Bench *bench, const Vector *vector, Coverage *reached, Error *error);

/* NULL if the vector passed; otherwise whole lines that say why not, for the caller to free. */
char *trial_check(Trial *trial);

/* The `final` that the run would pass. */
json_t *trial_record(Trial *trial);
