#pragma once

#include "cpu/threaded/context.h"

register Slot *slot __asm__("rbx");
register Context *context __asm__("rbp");
register Cost budget __asm__("r15");
register Condition condition __asm__("r14");
register uint8_t *origin_bytes __asm__("r13");
register uint8_t *unmarked_bytes __asm__("r12");
#define GO(handler) return (handler)()
#define COLD __attribute__((cold))

HANDLER(handle_undecoded);
COLD HANDLER(handle_general);
COLD HANDLER(handle_refused);
COLD HANDLER(handle_raised);
COLD HANDLER(handle_last_branch);
COLD HANDLER(handle_slice_end);
HANDLER(handle_by_mode);
HANDLER(handle_patched);
HANDLER(handle_execute);
HANDLER(handle_after_subject);
HANDLER(handle_watched_sum);
ThreadedEnd handle_new_target(uint32_t target);
