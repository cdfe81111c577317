#include "frontend/panel/model/listing_page.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

void listing_page_free(ListingPage *page)
{
    free(page->rows.items);
}

/* The row whose statement holds the address, or `rows.count`. */
static size_t row_of(const ListingPage *page, uint32_t address)
{
    size_t best = page->rows.count;
    for (size_t i = 0; i < page->rows.count; i++) {
        const ListingRow *row = &page->rows.items[i];
        if (row->has_code && row->address <= address &&
            (best == page->rows.count || row->address >= page->rows.items[best].address)) {
            best = i;
        }
    }
    return best;
}

/* Anchoring the page to a row of its own keeps the next request small, however far it scrolls. */
static void keep_rows(ListingPage *page, size_t top, size_t count)
{
    page->rows.count = MIN(count, page->rows.count - top);
    memmove(page->rows.items, page->rows.items + top, page->rows.count * sizeof(ListingRow));
    for (size_t i = 0; i < page->rows.count; i++) {
        if (page->rows.items[i].has_code) {
            page->anchor = page->rows.items[i].address;
            page->offset = -(int)i;
            return;
        }
    }
}

static void fetch(ListingPage *page, const Monitor *monitor, size_t count)
{
    const size_t wanted = 3 * (count + abs(page->offset));
    ARRAY_RESERVE(&page->rows, wanted);
    page->rows.count =
        monitor_listing(monitor, page->anchor, !page->disassembly, page->rows.items, wanted);
    const int anchor = (int)row_of(page, page->anchor);
    const int top = MAX(MIN(anchor + page->offset, (int)page->rows.count - (int)count), 0);
    page->offset = top - anchor;
    keep_rows(page, top, count);
}

/* With a row to spare below it. */
static bool shows(const ListingPage *page, uint32_t address)
{
    const size_t row = row_of(page, address);
    return row + 1 < page->rows.count &&
           (page->rows.items[row].is_next || page->rows.items[row].address == address);
}

void listing_page_fill(ListingPage *page, const Monitor *monitor, uint32_t next, size_t count)
{
    if (page->placed) {
        fetch(page, monitor, count);
    }
    if (!page->placed || (next != page->followed && !shows(page, next))) {
        page->anchor = next;
        page->offset = -(int)(count / 2);
        fetch(page, monitor, count);
    }
    page->placed = true;
    page->followed = next;
}
