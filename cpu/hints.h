/* Hints to the compiler. None changes what the code means. */
#pragma once

#define INLINE static inline __attribute__((always_inline))
#define NOT_INLINE __attribute__((noinline))
#define COLD __attribute__((cold))

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Hides a value's origin, so that the compiler neither works it out again nor keeps a copy. */
#define OPAQUE(value) __asm__("" : "+r"(value))
