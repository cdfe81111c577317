/* Finds an operand in storage if it is direct, aligned and inside its window. */
#pragma once

#include "cpu/threaded/context.h"
#include "cpu/threaded/shape.h"

INLINE bool length_is_size(const Instruction *row)
{
    return row->size != 0 && row->format != FORMAT_RS && row->operation != OP_LPSW;
}

INLINE bool is_aligned(const Instruction *row, size_t address)
{
    return row->size <= 1 || address % row->size == 0;
}

INLINE bool is_marked(const uint8_t *bytes, size_t length)
{
    const uint8_t *marks = bytes + MARKS_DISTANCE;
    uint64_t found = 0;
    if (__builtin_constant_p(length) && length <= 8 && (length & (length - 1)) == 0) {
        memcpy(&found, marks, length);
        return found != 0;
    }
    for (; length > 8; marks += 8, length -= 8) {
        found |= load_be64(marks);
    }
    return (found | load_le64(marks) << (-8 * length & 63)) != 0;
}

/* A window ends on every boundary, so an aligned item that starts in it ends in it. */
INLINE bool fits(const Instruction *row, size_t place, const Field *field, const Window *window)
{
    return (length_is_size(row) ? place : place + field->length - 1) < window->size;
}

INLINE size_t place_in(const Window *window, uint32_t sum)
{
    size_t place = (sum + window->bias) & ADDRESS_MASK;
    OPAQUE(place); /* or the compiler keeps the sum as well */
    return place;
}

INLINE bool find_in_window(const Window *window, const Instruction *row, uint32_t sum, Field *field)
{
    const size_t place = place_in(window, sum);
    if (UNLIKELY(!is_aligned(row, place)) || UNLIKELY(!fits(row, place, field, window))) {
        return false;
    }
    field->bytes = window->bytes + place;
    return true;
}

/* A store need look at the marks only if it goes below the unmarked window. A short field, or an
 * item with no index, so often lies among the code that it does not pay to try that first. */
INLINE bool find_to_store(const Windows *windows, const Instruction *row, Shape shape, uint32_t sum,
                          Field *field)
{
    if (shape != SHAPE_ANY) {
        return find_in_window(&windows->stored, row, sum, field) &&
               LIKELY(!is_marked(field->bytes, field->length));
    }
    size_t place = place_in(&windows->unmarked, sum);
    if (UNLIKELY(!is_aligned(row, place))) {
        return false;
    }
    if (UNLIKELY(!fits(row, place, field, &windows->unmarked))) {
        const size_t below = windows->below_unmarked;
        place = (place + below) & ADDRESS_MASK;
        if (UNLIKELY(!fits(row, place, field, &windows->stored)) ||
            UNLIKELY(is_marked(windows->stored.bytes + place, field->length))) {
            return false;
        }
        place -= below;
    }
    field->bytes = windows->unmarked.bytes + (ptrdiff_t)place;
    return true;
}

INLINE bool find_quickly(const Windows *windows, const Instruction *row, Shape shape, Role role,
                         uint32_t sum, Field *field)
{
    if (role_stores(role)) {
        return find_to_store(windows, row, shape, sum, field);
    }
    return find_in_window(role == ROLE_ORIGIN ? &windows->origin : &windows->examined, row, sum,
                          field);
}
