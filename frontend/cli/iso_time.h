/* The value of --date. */
#pragma once

#include "frontend/machine/machine.h"

/* "now", in the host's time zone; or 1975-06-30, with T09:41, T09:41:07 or T09:41:07.250 behind it
 * if wished. */
bool iso_time_parse(const char *text, GuestTime *time, Error *error);
