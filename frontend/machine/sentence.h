/* Building the one-line messages about the guest. Addresses here are absolute, and are shown as
 * the program knows them. */
#pragma once

#include "frontend/machine/machine.h"

typedef struct {
    char text[1024];
} Sentence;

/* What does not fit is cut off. */
void sentence_add(Sentence *sentence, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Opens one with "pay.asm:41: ", or else the program's name, or else "u90: ". */
Sentence sentence_about(const Machine *machine, uint32_t address);
/* Adds "0001A4 (CALC+C)". */
void sentence_add_address(Sentence *sentence, const Machine *machine, uint32_t address);
