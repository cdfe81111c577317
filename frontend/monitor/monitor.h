/* The monitor: a debugger for one Machine, with no face of its own. The terminal, scripts and the
 * panel all drive it through this file. docs/monitor.md describes its commands.
 *
 *     Monitor *monitor = monitor_open(machine, &face, &error);
 *     monitor_execute(monitor, "run", &error);
 *     while (monitor_is_running(monitor)) {
 *         monitor_advance(monitor, cycles);    ... draw, poll, perhaps monitor_interrupt ...
 *     }
 *
 * A face may read the Machine at any time, but changes it only by commands, so that the monitor can
 * still go back. The switches of a panel are these:
 *
 *     run   step [into] [N]   next   finish   until PLACE   back [N]   reverse [FIELD]
 *     reset   ipl DEVICE   interrupt   load PROGRAM...   attach DEVICE FILE   type TEXT
 *     deposit r3 0x1F   deposit psw 0x...   deposit @0x2000 X'1A12'   break @0x2000   delete N
 *
 * Addresses in this file are absolute. In commands they are the program's own, unless behind @. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "frontend/machine/outcome.h"
#include "mem/allocate.h"
#include "mem/error.h"

typedef struct Monitor Monitor;

/* ---- Commands ---- */

typedef struct {
    const char *name;
    const char *alias;    /* may be NULL */
    const char *operands; /* for the help: "FILE" */
    const char *summary;  /* one line */
    const char *details;  /* whole lines; may be NULL */
    /* `operands` is the rest of the line; language/words.h takes it apart. */
    bool (*perform)(Monitor *monitor, const char *operands, Error *error);
} MonitorCommand;

typedef struct {
    /* Takes all that the monitor says, as UTF-8 lines. For a window, see fopencookie. */
    FILE *output;
    /* Asked now and then by the commands that go back, which block. May be NULL. */
    bool (*interrupted)(void *context);
    /* The face's own commands, which help and completion then know too. */
    const MonitorCommand *commands;
    size_t command_count;
    void *context; /* see monitor_face_context */
} MonitorFace;

/* Brings a loaded program to its entry, and says nothing. If the machine has begun an initial load,
 * the monitor starts out running until that is done. The machine must outlive the monitor. */
Monitor *monitor_open(Machine *machine, const MonitorFace *face, Error *error);
/* Writes what --trace, --profile, --state, --dump and --stats ask for, and ends the monitor even if
 * that fails. */
bool monitor_close(Monitor *monitor, Error *error);
void *monitor_face_context(const Monitor *monitor);

typedef enum {
    COMMAND_DONE,
    COMMAND_WRONG, /* the Error says why, and has not been printed */
    COMMAND_FALSE, /* an assertion; likewise */
    COMMAND_QUIT,
} CommandResult;

/* One line, which may be blank or a comment. A command that moves forward only starts the machine.
 * While it runs, any command may be given: those that look leave it running. */
CommandResult monitor_execute(Monitor *monitor, const char *line, Error *error);

/* The `type` command, with exactly this text. */
bool monitor_type(Monitor *monitor, const char *text, Error *error);

/* What an empty line should repeat: the last command, if it was a step. Otherwise NULL. */
const char *monitor_repeat(const Monitor *monitor);

/* Offers each command or name that could complete the word that ends `line`, and returns where
 * that word begins. */
size_t monitor_complete(const Monitor *monitor, const char *line,
                        void (*offer)(void *context, const char *word), void *context);

/* ---- Running ---- */

bool monitor_is_running(const Monitor *monitor);
/* Runs for about this many cycles at most. A stop is reported on the output. */
void monitor_advance(Monitor *monitor, uint64_t cycles);
/* The STOP switch. */
void monitor_interrupt(Monitor *monitor);

typedef enum {
    PAUSE_READY, /* loaded, reset or restored */
    PAUSE_STEP,  /* a command went as far as it was asked to, either way */
    PAUSE_POINT, /* a breakpoint, watchpoint or catchpoint */
    PAUSE_HALT,  /* HPR */
    PAUSE_END,   /* the program ended, or waits for what cannot come */
    PAUSE_CHECK, /* a program exception, a failed initial load, or trouble with a file */
    PAUSE_INPUT, /* the console waits for `type` */
    PAUSE_LIMIT, /* --max-cycles */
    PAUSE_INTERRUPTED,
} PauseKind;

/* Why the machine last stopped. */
typedef struct {
    PauseKind kind;
    Sentence words;  /* empty after a plain step */
    Trouble trouble; /* with a file; the words say what */
} Pause;

const Pause *monitor_pause(const Monitor *monitor);

/* What the last command that moved or altered the machine changed. */
typedef struct {
    uint16_t general[2]; /* by RegisterSet: 1 << register */
    uint8_t floating;    /* 1 << (register / 2) */
    uint64_t psw;        /* the bits that differ */
    bool relocation;
    ARRAY(Extent) storage; /* in rising order; only the first few thousand */
} Changes;

const Changes *monitor_changes(const Monitor *monitor);

/* ---- Looking ---- */

/* The machine's own PSW; but when the supervisor has halted or ended for the program, the PSW that
 * the program left. Its address is the next instruction to show. */
Psw monitor_psw(const Monitor *monitor);

typedef struct {
    bool has_code; /* else it is a comment or the like, and `address` means nothing */
    uint32_t address;
    char place[12]; /* the address as it is shown: "0001A4", or "@000400" outside the program */
    uint32_t line;  /* in the source; 0 if this is disassembly */
    char text[256]; /* safe to show */
    bool is_next;   /* it holds the next instruction */
    unsigned breakpoint; /* the number of one that is set here, or 0 */
} ListingRow;

/* Fills at most `count` rows of source, or of disassembly if there is none or it is not wanted,
 * with `address` about a third of the way down. Returns how many. */
size_t monitor_listing(const Monitor *monitor, uint32_t address, bool source, ListingRow *rows,
                       size_t count);

typedef enum {
    POINT_BREAK,
    POINT_WATCH,
    POINT_INTERRUPTION,
    POINT_SIO,
    POINT_HPR,
    POINT_CYCLE,
} PointKind;

/* Somewhere to stop. */
typedef struct {
    unsigned number;
    PointKind kind;
    bool enabled;
    uint32_t address, length; /* BREAK and WATCH */
    unsigned accesses;        /* WATCH: a set of Access */
    uint32_t interruptions;   /* INTERRUPTION: a set of 1 << Interruption */
    uint64_t cycle;           /* CYCLE */
    char *condition;          /* or NULL */
    uint64_t count;           /* it stops from this hit on */
    uint64_t hits;

    /* The monitor's own, for a WATCH. */
    uint8_t *seen;  /* its bytes before the hit */
    Access pending; /* a hit that has not been reported yet, or 0 */
} Point;

/* Good until the next command. */
const Point *monitor_points(const Monitor *monitor, size_t *count);
