/* The program's symbols as values. The supervisor's are known as supervisor.NAME, and by their bare
 * names only while it is in view, so that a slip cannot hit on one. */
#pragma once

#include "frontend/monitor/language/registers.h"

/* NULL if there is none. */
const Symbol *name_find(const Machine *machine, const char *name);
/* A field of a dummy section lies where its USING now puts it. With no USING in force at the next
 * instruction it is a displacement. */
Value name_value(const Machine *machine, const Symbol *symbol);

/* Whether a whole text means a register, rather than a symbol. */
bool name_is_register(const Machine *machine, const char *text, Register *which);

/* Offers the name of each of the program's symbols and each register. */
void name_offer_all(const Machine *machine, void (*offer)(void *context, const char *name),
                    void *context);
/* Complains of an unknown name. Always false. */
bool name_refuse(const Machine *machine, const char *name, Error *error);
