#include "cpu/exception.h"

const char *exception_name(Exception exception)
{
    static const char *const names[EXCEPTION_COUNT] = {
        [EXCEPTION_NONE] = "no",
        [EXCEPTION_OPERATION] = "operation",
        [EXCEPTION_PRIVILEGED_OPERATION] = "privileged operation",
        [EXCEPTION_EXECUTE] = "execute",
        [EXCEPTION_PROTECTION] = "protection",
        [EXCEPTION_ADDRESSING] = "addressing",
        [EXCEPTION_SPECIFICATION] = "specification",
        [EXCEPTION_DATA] = "data",
        [EXCEPTION_FIXED_OVERFLOW] = "fixed-point overflow",
        [EXCEPTION_FIXED_DIVIDE] = "fixed-point divide",
        [EXCEPTION_DECIMAL_OVERFLOW] = "decimal overflow",
        [EXCEPTION_DECIMAL_DIVIDE] = "decimal divide",
        [EXCEPTION_EXPONENT_OVERFLOW] = "exponent overflow",
        [EXCEPTION_EXPONENT_UNDERFLOW] = "exponent underflow",
        [EXCEPTION_SIGNIFICANCE] = "significance",
        [EXCEPTION_FLOATING_DIVIDE] = "floating-point divide",
        [EXCEPTION_INDIRECT_SPECIFICATION] = "indirect address specification",
        [EXCEPTION_INDIRECT_ADDRESSING] = "indirect addressing",
    };
    return (unsigned)exception < EXCEPTION_COUNT ? names[exception] : "unknown";
}
