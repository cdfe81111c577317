/* Rows of source and of disassembly. They know nothing of breakpoints. */
#pragma once

#include "frontend/monitor/monitor.h"

/* One instruction, which must exist, or a piece of a constant. Gives its length. */
unsigned listing_disassemble(const Machine *machine, uint32_t address, ListingRow *row);

/* From `before` lines above that of the address. Gives the number of rows: 0 if there is no source.
 */
size_t listing_source(const Machine *machine, uint32_t address, unsigned before, ListingRow *rows,
                      size_t count);
