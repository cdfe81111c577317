/* The kinds of value that options take. */
#include "frontend/options/options.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "mem/ebcdic.h"
#include "mem/hex.h"
#include "mem/storage.h"

#define UNUSED __attribute__((unused))

bool option_take_flag(void *setting, const char *value UNUSED, Error *error UNUSED)
{
    *(bool *)setting = true;
    return true;
}

bool option_take_text(void *setting, const char *value, Error *error)
{
    *(const char **)setting = value;
    return *value != '\0' || error_set(error, "the value is empty");
}

bool option_take_word(void *setting, const char *value, Error *error UNUSED)
{
    ARRAY_APPEND((Words *)setting, value);
    return true;
}

bool option_take_count(void *setting, const char *value, Error *error)
{
    if (*value == '\0' || value[strspn(value, "0123456789")] != '\0') {
        return error_set(error, "'%s' is not a decimal number", value);
    }
    errno = 0;
    *(uint64_t *)setting = strtoull(value, NULL, 10);
    return errno == 0 || error_set(error, "%s is too large", value);
}

bool option_take_address(void *setting, const char *value, Error *error)
{
    const char *digits = strncasecmp(value, "0x", 2) == 0 ? value + 2 : value;
    if (!hex_is_number(digits)) {
        return error_set(error, "'%s' is not a hexadecimal address", value);
    }
    const unsigned long long address = strtoull(digits, NULL, 16);
    if (address > STORAGE_LARGEST) { /* which itself may end a range */
        return error_set(error, "%s is beyond the highest address, FFFFFF", value);
    }
    *(uint32_t *)setting = (uint32_t)address;
    return true;
}

bool option_take_code_page(void *setting, const char *value, Error *error)
{
    const char *const names[] = {code_page_name(CODE_PAGE_UNIVAC), code_page_name(CODE_PAGE_037)};
    size_t choice = 0;
    if (!option_choose(value, names, COUNT_OF(names), &choice, error)) {
        return false;
    }
    *(CodePage *)setting = (CodePage)choice;
    return true;
}

/* Case and the marks between words make no difference: "Read direct" is read_direct. */
static bool is_spelt_as(const char *value, const char *name)
{
    for (;; value++, name++) {
        value += strspn(value, " _-");
        name += strspn(name, " _-");
        if (*value == '\0' || strncasecmp(value, name, 1) != 0) {
            return *value == '\0' && *name == '\0';
        }
    }
}

bool option_choose(const char *value, const char *const *names, size_t count, size_t *choice,
                   Error *error)
{
    char list[256] = "";
    for (size_t i = 0; i < count; i++) {
        if (is_spelt_as(value, names[i])) {
            *choice = i;
            return true;
        }
        const size_t used = strlen(list);
        const char *separator = i == 0 ? "" : i + 1 < count ? ", " : " or ";
        snprintf(list + used, sizeof list - used, "%s%s", separator, names[i]);
    }
    return error_set(error, "'%s' is not %s", value, list);
}
