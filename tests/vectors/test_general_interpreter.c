/* `u90 test` goes through the threaded interpreter where it can. The general one must pass too. */
#include "frontend/vectors/suite.h"
#include "frontend/vectors/trial.h"
#include "tests/support/unit.h"

TEST(every_vector_passes_on_the_general_interpreter)
{
    VectorSuite suite = {0};
    Error error;
    ck_assert_msg(suite_add(&suite, TEST_FOLDER, &error), "%s", error.message);
    ck_assert_uint_gt(suite.vectors.count, 0);
    const Timing timing = timing_default();
    Bench *bench = bench_open(&timing, false);
    for (size_t i = 0; i < suite.vectors.count; i++) {
        Trial *trial = trial_run(bench, &suite.vectors.items[i], &(Coverage){0}, &error);
        ck_assert(trial != NULL && !trial->cpu->threaded);
        const char *failure = trial_check(trial);
        ck_assert_msg(failure == NULL, "%s\n%s", trial->vector->name, failure);
    }
    bench_close(bench);
    suite_free(&suite);
}
