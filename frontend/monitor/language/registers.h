/* The names that expressions have for the processor's registers, PSW fields and counts. */
#pragma once

#include "frontend/machine/machine.h"
#include "frontend/machine/state_fields.h"
#include "frontend/monitor/language/value.h"

typedef struct {
    StateField field;
    unsigned shift, bits; /* of a part of the PSW; otherwise `bits` is 0 */
    bool is_reserved;     /* it wins over a symbol that is spelt the same */
} Register;

/* r0 to r15 are those of the set that is now in use. */
bool register_find(const Machine *machine, const char *name, Register *found);
void register_offer_names(void (*offer)(void *context, const char *name), void *context);

Value register_get(const Machine *machine, Register which);
bool register_set(Machine *machine, Register which, Value value, Error *error);
