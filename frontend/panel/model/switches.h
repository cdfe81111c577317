/* The address and data switches, and the word that they and SELECT pick out. */
#pragma once

#include "frontend/monitor/monitor.h"

typedef enum {
    SELECT_STORAGE,
    SELECT_SUPERVISOR, /* for registers, the address is the register's number */
    SELECT_PROBLEM,
    SELECT_FLOATING, /* an odd number is the right half of the register below it */
    SELECT_PSW_LEFT,
    SELECT_PSW_RIGHT,
    SELECT_RELOCATION,
    SELECT_COUNT,
} Selection;

typedef struct {
    Selection selection;
    uint32_t address; /* the program's own */
    uint32_t data;
} Switches;

typedef struct {
    char text[64];
} SwitchWords;

/* "0001A4", "REGISTER P3", "F2 RIGHT". */
SwitchWords switches_name(const Switches *switches, const Machine *machine);
/* False if it lies beyond the end of storage. */
bool switches_read(const Switches *switches, const Machine *machine, uint32_t *word);
/* The monitor's command that puts `data` there. */
SwitchWords switches_deposit(const Switches *switches, const Machine *machine);
