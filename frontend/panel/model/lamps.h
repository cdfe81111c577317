/* What the lamps show. A reading is the machine at one moment, as words of bits; an exposure adds
 * up readings, so that a lamp's level is the share of emulated time for which its bit was on. */
#pragma once

#include "frontend/monitor/monitor.h"

typedef enum {
    WORD_STATUS, /* a set of 1 << StatusLamp */
    WORD_PSW,
    WORD_STORAGE_ADDRESS,
    WORD_OPERATION_CODE,
    WORD_RELOCATION,
    WORD_FLOATING,                    /* four of them */
    WORD_GENERAL = WORD_FLOATING + 4, /* 16 for each RegisterSet */
    WORD_COUNT = WORD_GENERAL + 32,
} LampWord;

typedef enum {
    LAMP_RUN,
    LAMP_WAIT,
    LAMP_HPR,
    LAMP_STOP,
    LAMP_CHECK,
    LAMP_CHANNEL,                            /* one for each */
    LAMP_SET = LAMP_CHANNEL + CHANNEL_COUNT, /* for each RegisterSet: it is in use */
} StatusLamp;

typedef struct {
    uint64_t words[WORD_COUNT];
} Reading;

Reading reading_take(const Machine *machine, const Monitor *monitor);

/* Zero is an empty one. Bits are numbered from the right. */
typedef struct {
    uint64_t cycles;
    uint64_t cycles_on[WORD_COUNT][64];
} Exposure;

/* The reading stands for that many cycles. */
void exposure_add(Exposure *exposure, const Reading *reading, uint64_t cycles);

typedef struct {
    Reading reading;
    uint8_t levels[WORD_COUNT][64];
} Lamps;

/* Sets the levels from the exposure, or from the reading if that is empty, and empties it. */
void lamps_develop(Lamps *lamps, const Reading *reading, Exposure *exposure);
