/* How many seeds a property gets: its usual number, times U90_PROPERTY_SCALE if that is set. */
#pragma once

#include <stdlib.h>

static inline int seeds(int usual)
{
    const char *scale = getenv("U90_PROPERTY_SCALE");
    return usual * (scale == NULL ? 1 : (int)strtol(scale, NULL, 10));
}
