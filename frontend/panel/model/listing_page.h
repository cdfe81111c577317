/* The rows of source or disassembly that are on show. The page stands still while the next
 * instruction moves about on it, and turns when that leaves it. */
#pragma once

#include "frontend/monitor/monitor.h"

/* Zero is a new one. */
typedef struct {
    bool disassembly;
    bool placed;       /* else it goes to the next instruction */
    uint32_t followed; /* the next instruction, when last seen */
    uint32_t anchor;   /* an address on or near the page */
    int offset;        /* the rows from the anchor's to the top of the page */
    ARRAY(ListingRow) rows;
} ListingPage;

void listing_page_free(ListingPage *page);
/* Fills `rows` with `count` at most. */
void listing_page_fill(ListingPage *page, const Monitor *monitor, uint32_t next, size_t count);
