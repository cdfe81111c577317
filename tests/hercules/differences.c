/* The deliberate differences from System/370; docs/testing.md lists them. None is waved through:
 * each says what the result must be instead. */
#include <string.h>

#include "cpu/exception.h"
#include "mem/bytes.h"
#include "tests/hercules/case.h"

static Exception exception_of(const Record *result)
{
    return result->svc ? EXCEPTION_NONE : (Exception)result->psw[3];
}

/* The instruction is refused, and nothing else changes. */
static void suppress(const Case *test, Exception exception, Record *result)
{
    const uint32_t length = test->executed ? 4 : 6;
    *result = test->record;
    result->psw[3] = exception;
    result->psw[4] |= length / 2 << 6;
    store_be24(result->psw + 5, CODE + length);
}

static bool overlaps_wrongly(const Case *test)
{
    const Field first = test->fields[0], second = test->fields[1];
    const uint32_t first_end = first.address + first.length;
    const uint32_t second_end = second.address + second.length;
    const bool zap = strcmp(test->opcode->mnemonic, "ZAP") == 0;
    return fields_meet(first, second) && (zap ? first_end < second_end : first_end != second_end);
}

static Exception access_exception(Field field, bool stored)
{
    return field.address >= STORAGE_SIZE                        ? EXCEPTION_ADDRESSING
           : field.address >= (stored ? READ_ONLY : UNREADABLE) ? EXCEPTION_PROTECTION
                                                                : EXCEPTION_NONE;
}

/* Operand 1's comes first. An edit reaches its source only as it needs digits. */
static Exception first_access_exception(const Case *test)
{
    const char *mnemonic = test->opcode->mnemonic;
    const bool only_read =
        strcmp(mnemonic, "CP") == 0 || strcmp(mnemonic, "CLC") == 0 || strcmp(mnemonic, "TRT") == 0;
    const Exception first = access_exception(test->fields[0], !only_read);
    return first != EXCEPTION_NONE || test->opcode->kind == KIND_EDIT
               ? first
               : access_exception(test->fields[1], false);
}

static const char *storage_to_storage_difference(const Case *test, Record *result)
{
    const Kind kind = test->opcode->kind;
    const Exception exception = exception_of(result);
    const Exception access = first_access_exception(test);
    if (exception == EXCEPTION_SPECIFICATION) {
        return NULL;
    }
    if (access != EXCEPTION_NONE && exception != EXCEPTION_NONE && exception != access) {
        suppress(test, access, result);
        return "of two exceptions, the first access comes first";
    }
    if ((kind == KIND_DECIMAL || kind == KIND_PRODUCT) && access == EXCEPTION_NONE &&
        overlaps_wrongly(test)) {
        suppress(test, EXCEPTION_DATA, result);
        return "decimal operands overlap wrongly";
    }
    if (kind == KIND_EDIT && exception != EXCEPTION_NONE) {
        suppress(test, exception, result);
        return "an exception leaves the pattern unchanged";
    }
    return NULL;
}

const char *apply_deliberate_difference(const Case *test, Record *result)
{
    const char *rule =
        test->fields[0].length > 0 ? storage_to_storage_difference(test, result) : NULL;
    if (test->executed && result->psw[4] >> 6 != 2 && !result->svc) {
        result->psw[4] = (result->psw[4] & 0x3F) | 2 << 6;
        return "the length code is that of the EX";
    }
    return rule;
}
