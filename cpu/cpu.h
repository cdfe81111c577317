/* The processor of the 90/60 and 90/70.
 *
 * Open it on some storage, set `state`, and call cpu_run until it gives a reason to stop. Between
 * calls `state` is the caller's to read, alter, copy or restore: it holds no pointers.
 *
 * The machine moves in steps. A step is an instruction, or a wait; then the events that have
 * fallen due; then the interruptions that the PSW admits. How a run is cut into calls changes
 * neither its result nor its cycle count. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "cpu/addressing.h"
#include "cpu/channel_port.h"
#include "cpu/clock.h"
#include "cpu/interruption.h"
#include "cpu/psw.h"
#include "cpu/timing.h"
#include "mem/storage.h"

typedef enum {
    MODEL_90_70,
    MODEL_90_60,
} Model;

typedef struct {
    const char *name; /* "90/70" */
    uint32_t cycle_nanoseconds;
    uint32_t default_storage;
} ModelFacts;

extern const ModelFacts MODELS[2];

typedef struct {
    Model model;
    bool floating_point;
    bool direct_control;
    bool unaligned; /* lifts the boundary rule for data operands */
    Timing timing;
} CpuConfig;

typedef enum {
    SUPERVISOR_REGISTERS,
    PROBLEM_REGISTERS,
} RegisterSet;

enum {
    ZERO_REGISTER =
        16 /* a spare that is always zero: register 0 as a base or index decodes to it */
};

/* Why an exception was raised, where its code leaves that open. */
typedef enum {
    CAUSE_PLAIN,
    CAUSE_FETCH,      /* the instruction itself could not be fetched */
    CAUSE_MODE,       /* PSW mode 11, or an instruction that this mode lacks */
    CAUSE_FEATURE,    /* its feature is not installed */
    CAUSE_REGISTER,   /* odd for a pair, or not 0, 2, 4 or 6 */
    CAUSE_BOUNDARY,   /* the operand is not aligned */
    CAUSE_IACW,       /* `address` is that of the IACW at fault */
    CAUSE_LENGTHS,    /* of MP or DP */
    CAUSE_OVERLAP,    /* of decimal operands */
    CAUSE_NOT_PACKED, /* an invalid digit or sign */
    CAUSE_NO_SIGN,    /* MP or DP in the 9400-compatible mode */
    CAUSE_NO_ROOM,    /* MP's operand 1 has too few leading zeros */
} FaultCause;

/* A program exception, as it was when it was raised. */
typedef struct {
    Exception code;
    FaultCause cause;
    uint32_t instruction_address; /* absolute; under EX, that of the EX */
    uint32_t relocation;
    uint8_t key;
    Mode mode;
    bool executed;                            /* `instruction` is the subject of an EX */
    uint8_t instruction[LONGEST_INSTRUCTION]; /* zeros if it could not be fetched */
    uint8_t operand;                          /* 1 or 2, or 0 if no one operand is at fault */
    uint32_t address;                         /* absolute, if that operand is in storage */
    uint32_t length;
} Fault;

typedef enum {
    HALT_NONE,
    HALT_FINISHING, /* HPR has been given, and the channels are finishing their work */
    HALT_HALTED,    /* the HPR lamp is lit; the next cpu_run is the RUN switch */
} Halt;

typedef struct {
    Psw psw;
    uint32_t general[2][ZERO_REGISTER + 1]; /* by RegisterSet */
    uint64_t floating[4];                   /* registers 0, 2, 4 and 6 */
    uint32_t relocation;                    /* the current relocation register */
    uint32_t requests;                      /* pending interruptions: a set of 1 << Interruption */
    uint8_t svc_code;                       /* goes with a pending supervisor call */
    Halt halt;
    uint32_t halt_address; /* what HPR put in the storage address register */
    uint8_t halt_code;     /* and in the operation code register */
    uint8_t direct_in;     /* the lines that RDD reads */
    uint8_t direct_out;    /* the lines that WRD sets */
    Exception exception;   /* raised by the last instruction */
    Fault fault;           /* the latest exception, however long ago */
    uint64_t instructions; /* begun, so those that raise an exception count */
    Clock clock;
} CpuState;

typedef enum {
    STOP_CYCLE_LIMIT,
    STOP_INSTRUCTION_LIMIT,
    STOP_HALT,         /* HPR */
    STOP_WAIT,         /* a wait that no scheduled event can end */
    STOP_EXCEPTION,    /* one that PSW bit 0 dropped, or whose new PSW was all zeros */
    STOP_BREAKPOINT,   /* the next instruction has one */
    STOP_WATCHPOINT,   /* see Storage.watch_hit, which the next cpu_run clears */
    STOP_INTERRUPTION, /* one in `stop_on_interruptions` has been taken */
    STOP_SIO,          /* after SIO, if `stop_on_sio` */
} StopReason;

/* The first sum that LA has cut short, if it is watched for: see cut_sum.h. */
typedef struct {
    bool is_watching;
    uint32_t sum;     /* 0 if there has been none */
    uint32_t address; /* of the LA, absolute */
} CutSum;

typedef struct DecodeCache DecodeCache;

typedef struct Cpu {
    CpuState state;
    CpuConfig config; /* fixed at cpu_open */
    Storage *storage;
    ChannelPort port;

    /* For debuggers. None of these changes what the machine does. */
    uint32_t stop_on_interruptions; /* a set of 1 << Interruption */
    bool stop_on_sio;
    uint32_t interruptions_taken; /* in the last step of the last cpu_run; the same kind of set */
    CutSum cut_sum;

    /* On at cpu_open. Off, the general interpreter does everything, for comparison. */
    bool threaded;
    DecodeCache *cache;
} Cpu;

/* A 90/70 with every feature, and the default timing. */
CpuConfig cpu_default_config(void);

/* Everything starts as zero. The Cpu must not move while it is open. */
bool cpu_open(Cpu *cpu, const CpuConfig *config, Storage *storage, Error *error);
void cpu_close(Cpu *cpu);

/* The RESET switch: clears the PSW, the relocation register, the halt and all requests and
 * events. Registers, storage and the counts stay. */
void cpu_reset(Cpu *cpu);

/* Runs whole steps until the clock or the instruction count has reached its limit, which is a
 * total and may be NEVER, or something else stops it. Only a wait is cut short. A breakpoint is
 * reported by the step that arrives at it, and other reasons come before the limits. */
StopReason cpu_run(Cpu *cpu, uint64_t cycle_limit, uint64_t instruction_limit);

/* One step. A wait lasts until an interruption ends it; if nothing else stops it, the result is
 * STOP_INSTRUCTION_LIMIT. It goes through the same interpreter as cpu_run. */
StopReason cpu_step(Cpu *cpu, uint64_t cycle_limit);

/* Makes a PSW current, and loads the relocation register of its key from low storage. */
void cpu_load_psw(Cpu *cpu, uint64_t psw);

/* Addresses are absolute. One outside storage is ignored. */
void cpu_set_breakpoint(Cpu *cpu, uint32_t address, bool set);

static inline void cpu_request(Cpu *cpu, Interruption interruption)
{
    cpu->state.requests |= 1U << interruption;
}

static inline void cpu_withdraw(Cpu *cpu, Interruption interruption)
{
    cpu->state.requests &= ~(1U << interruption);
}

/* The set that the PSW selects. */
static inline uint32_t *cpu_registers(Cpu *cpu)
{
    return cpu->state.general[cpu->state.psw.problem_registers];
}
