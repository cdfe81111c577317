/* Numbers in host memory, at any alignment: the guest's big-endian, some files' little-endian. */
#pragma once

#include <endian.h>
#include <stdint.h>
#include <string.h>

static inline uint16_t load_be16(const uint8_t *bytes)
{
    uint16_t value;
    memcpy(&value, bytes, sizeof value);
    return be16toh(value);
}

static inline uint32_t load_be24(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 16 | load_be16(bytes + 1);
}

static inline uint32_t load_be32(const uint8_t *bytes)
{
    uint32_t value;
    memcpy(&value, bytes, sizeof value);
    return be32toh(value);
}

static inline uint64_t load_be64(const uint8_t *bytes)
{
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
    return be64toh(value);
}

static inline void store_be16(uint8_t *bytes, uint16_t value)
{
    value = htobe16(value);
    memcpy(bytes, &value, sizeof value);
}

static inline void store_be24(uint8_t *bytes, uint32_t value)
{
    bytes[0] = (uint8_t)(value >> 16);
    store_be16(bytes + 1, (uint16_t)value);
}

static inline void store_be32(uint8_t *bytes, uint32_t value)
{
    value = htobe32(value);
    memcpy(bytes, &value, sizeof value);
}

static inline void store_be64(uint8_t *bytes, uint64_t value)
{
    value = htobe64(value);
    memcpy(bytes, &value, sizeof value);
}

static inline uint16_t load_le16(const uint8_t *bytes)
{
    return __builtin_bswap16(load_be16(bytes));
}

static inline uint32_t load_le32(const uint8_t *bytes)
{
    return __builtin_bswap32(load_be32(bytes));
}

static inline void store_le16(uint8_t *bytes, uint16_t value)
{
    store_be16(bytes, __builtin_bswap16(value));
}

static inline uint64_t load_le64(const uint8_t *bytes)
{
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
    return le64toh(value);
}

static inline void store_le32(uint8_t *bytes, uint32_t value)
{
    store_be32(bytes, __builtin_bswap32(value));
}

static inline void store_le64(uint8_t *bytes, uint64_t value)
{
    value = htole64(value);
    memcpy(bytes, &value, sizeof value);
}
