/* The threaded interpreter's way with operands that are reached through IACWs. It is kept out of
 * the handlers, so that programs which use none pay nothing for it. */
#pragma once

#include "cpu/gather.h"

/* A performer (performers.h) for any slot that has a handler of its own. */
Outcome perform_indirect(Execution *x, const View *view, const Slot *slot);
