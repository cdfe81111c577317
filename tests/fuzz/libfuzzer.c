/* libFuzzer's two entry points. It leaves arguments that begin with two dashes to us. */
#include "tests/fuzz/targets.h"

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static FuzzTarget *target;

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
    target = target_from_arguments(*argc, *argv);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    target(bytes, length);
    return 0;
}
