/* Chapter 7: the logical instructions on fields of up to 256 bytes.
 *
 * The machine works a byte at a time from the left (7.1). The host may go wider unless operand 1
 * starts inside operand 2, when bytes that were just stored are read again. */
#pragma once

#include "cpu/execution.h"

typedef uint64_t Chunk __attribute__((vector_size(16)));

INLINE bool rereads_its_result(const Operands *o)
{
    return (uintptr_t)(o->first.bytes - o->second.bytes) - 1 < o->first.length - 1;
}

/* Moves from `width` to twice that many bytes, as two pieces that may overlap. */
INLINE void move_both_ends(uint8_t *to, const uint8_t *from, size_t length, size_t width)
{
    uint8_t head[sizeof(Chunk)];
    uint8_t tail[sizeof(Chunk)];
    memcpy(head, from, width);
    memcpy(tail, from + length - width, width);
    memcpy(to + length - width, tail, width);
    memcpy(to, head, width);
}

/* memmove, without the call for the short fields that most moves are. */
INLINE void move_bytes(uint8_t *to, const uint8_t *from, size_t length)
{
    if (length > 16) {
        memmove(to, from, length);
    } else if (length >= 8) {
        move_both_ends(to, from, length, 8);
    } else if (length >= 4) {
        move_both_ends(to, from, length, 4);
    } else if (length >= 2) {
        move_both_ends(to, from, length, 2);
    } else {
        to[0] = from[0];
    }
}

INLINE Outcome move_characters(Execution *x, const Operands *o)
{
    (void)x;
    uint8_t *to = o->first.bytes;
    const uint8_t *from = o->second.bytes;
    if (LIKELY(!rereads_its_result(o))) {
        move_bytes(to, from, o->first.length);
    } else if (to == from + 1) {
        memset(to, from[0], o->first.length);
    } else {
        for (size_t at = 0; at < o->first.length; at++) {
            to[at] = from[at];
        }
    }
    return OUTCOME_NEXT;
}

typedef enum {
    COMBINE_AND,
    COMBINE_OR,
    COMBINE_XOR,
    COMBINE_NUMERICS,
    COMBINE_ZONES,
} Combination;

/* Combines `width` bytes, and returns the result. */
INLINE Chunk combine_piece(uint8_t *to, const uint8_t *from, size_t width, Combination how)
{
    const uint64_t zones = UINT64_C(0xF0F0F0F0F0F0F0F0);
    Chunk first = {0};
    Chunk second = {0};
    memcpy(&first, to, width);
    memcpy(&second, from, width);
    const Chunk result = how == COMBINE_AND        ? first & second
                         : how == COMBINE_OR       ? first | second
                         : how == COMBINE_XOR      ? first ^ second
                         : how == COMBINE_NUMERICS ? (first & zones) | (second & ~zones)
                                                   : (first & ~zones) | (second & zones);
    memcpy(to, &result, width);
    return result;
}

/* Returns whether any bit of the result is on. */
INLINE bool combine(const Operands *o, Combination how)
{
    uint8_t *to = o->first.bytes;
    const uint8_t *from = o->second.bytes;
    size_t at = 0;
    Chunk bits = {0};
    if (LIKELY(!rereads_its_result(o))) {
        for (; at + 16 <= o->first.length; at += 16) {
            bits |= combine_piece(to + at, from + at, 16, how);
        }
        if (o->first.length & 8) {
            bits |= combine_piece(to + at, from + at, 8, how);
            at += 8;
        }
        if (o->first.length & 4) {
            bits |= combine_piece(to + at, from + at, 4, how);
            at += 4;
        }
    }
    for (; at < o->first.length; at++) {
        bits |= combine_piece(to + at, from + at, 1, how);
    }
    return (bits[0] | bits[1]) != 0;
}

INLINE Outcome and_characters(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(combine(o, COMBINE_AND));
    return OUTCOME_NEXT;
}

INLINE Outcome or_characters(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(combine(o, COMBINE_OR));
    return OUTCOME_NEXT;
}

INLINE Outcome xor_characters(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(combine(o, COMBINE_XOR));
    return OUTCOME_NEXT;
}

INLINE Outcome move_numerics(Execution *x, const Operands *o)
{
    (void)x;
    combine(o, COMBINE_NUMERICS);
    return OUTCOME_NEXT;
}

INLINE Outcome move_zones(Execution *x, const Operands *o)
{
    (void)x;
    combine(o, COMBINE_ZONES);
    return OUTCOME_NEXT;
}

INLINE Outcome compare_characters(Execution *x, const Operands *o)
{
    const size_t length = o->first.length;
    size_t at = 0;
    uint64_t difference = load_le64(o->first.bytes) ^ load_le64(o->second.bytes);
    while (length - at > 8 && difference == 0) {
        at += 8;
        difference = load_le64(o->first.bytes + at) ^ load_le64(o->second.bytes + at);
    }
    /* With no difference before the end, the last byte decides. */
    const uint64_t last_byte = length - at <= 8 ? UINT64_C(1) << 8 * (length - at - 1) : 0;
    at += (unsigned)__builtin_ctzll(difference | last_byte) / 8;
    x->condition = (Condition)o->first.bytes[at] - o->second.bytes[at];
    charge(x, x->costs->compared[at + 1]);
    return OUTCOME_NEXT;
}

INLINE Outcome translate(Execution *x, const Operands *o)
{
    uint8_t *bytes = o->first.bytes;
    const uint8_t *table = o->second.bytes;
    for (size_t at = 0; at < o->first.length; at++) {
        if (!may_read(x, table + bytes[at])) {
            return OUTCOME_REFUSED;
        }
    }
#pragma GCC unroll 4
    for (size_t at = 0; at < o->first.length; at++) {
        bytes[at] = table[bytes[at]];
    }
    return OUTCOME_NEXT;
}

INLINE void mark_address(Execution *x, const Operands *o, size_t at)
{
    x->r[1] = (x->r[1] & ~(uint32_t)ADDRESS_MASK) | ((o->first.address + at) & ADDRESS_MASK);
}

INLINE Outcome translate_and_test(Execution *x, const Operands *o)
{
    const size_t length = o->first.length;
#pragma GCC unroll 8
    for (size_t at = 0; at < length; at++) {
        const uint8_t *entry = o->second.bytes + o->first.bytes[at];
        if (!may_read(x, entry)) {
            return OUTCOME_REFUSED;
        }
        if (*entry != 0) {
            insert_byte(&x->r[2], *entry);
            mark_address(x, o, at);
            x->condition = condition_from_code(at + 1 < length ? 1 : 2);
            charge(x, x->costs->tested[at + 1]);
            return OUTCOME_NEXT;
        }
    }
    x->condition = condition_from_code(0);
    charge(x, x->costs->tested[length]);
    return OUTCOME_NEXT;
}
