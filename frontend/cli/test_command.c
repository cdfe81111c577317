/* u90 test */
#include <stdlib.h>
#include <string.h>

#include "frontend/cli/commands.h"
#include "frontend/options/options.h"
#include "frontend/vectors/report.h"
#include "frontend/vectors/suite.h"
#include "frontend/vectors/trial.h"
#include "mem/host_file.h"

typedef struct {
    const char *junit, *record, *timing;
    bool coverage;
    CodePage code_page;
} Settings;

static const Usage USAGE = {
    "test",
    "FILE_OR_DIR...",
    "Run instruction vectors, and report them as TAP on standard output. A folder\n"
    "gives every .json file in and below it; - is standard input.\n",
    "A vector gives a state, an instruction and all that it must change:\n"
    "  [{\"name\": \"AR overflows\", \"asm\": \"AR 1,2\",\n"
    "    \"initial\": {\"ia\": \"1000\", \"r1\": \"7FFFFFFF\", \"r2\": \"1\"},\n"
    "    \"final\": {\"r1\": \"80000000\", \"cc\": 3}}]\n"
    "\n"
    "The exit status is 0 if all pass, 1 if any fails, and 2 if one is malformed\n"
    "or there are none.\n",
};

static const Option OPTIONS[] = {
    {"junit", 0, "FILE", "also write the results as JUnit XML", OPTION_TEXT(Settings, junit)},
    {"coverage", 0, NULL, "list the condition codes and exceptions reached",
     OPTION_FLAG(Settings, coverage)},
    {"record", 0, "FILE", "write the vectors with \"final\" taken from the run",
     OPTION_TEXT(Settings, record)},
    {"timing", 0, "FILE", "take the cycle costs from FILE", OPTION_TEXT(Settings, timing)},
    {"codepage", 0, "univac|037", "the code of characters in \"asm\"",
     OPTION_CODE_PAGE(Settings, code_page)},
};

typedef struct {
    const Settings *settings;
    VectorSuite suite;
    Timing timing;
    OutputFile junit, record; /* a NULL stream if it is not open */
    FILE *tap;
    char **failures; /* for each vector */
    size_t failed;
    Coverage coverage;
} TestRun;

static bool read_inputs(TestRun *run, const Words *paths, Error *error)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (!suite_add(&run->suite, paths->items[i], error)) {
            return false;
        }
    }
    if (run->suite.vectors.count == 0) {
        return error_set(error, "no vectors in %s%s", host_file_name(paths->items[0]),
                         paths->count > 1 ? " or the others" : "");
    }
    run->failures = allocate(run->suite.vectors.count, sizeof(char *));
    return run->settings->timing == NULL || timing_read(&run->timing, run->settings->timing, error);
}

static bool open_output(TestRun *run, OutputFile *file, const char *path, Error *error)
{
    if (path == NULL) {
        return true;
    }
    for (size_t i = 0; i < run->suite.files.count; i++) {
        if (!host_file_check_output(path, run->suite.files.items[i], error)) {
            return false;
        }
    }
    if (host_file_is_standard(path)) {
        run->tap = stderr;
    }
    return host_file_check_output(path, run->settings->timing, error) &&
           output_file_open(file, path, error);
}

static bool open_outputs(TestRun *run, Error *error)
{
    const char *junit = run->settings->junit, *record = run->settings->record;
    if (junit != NULL && record != NULL &&
        (strcmp(junit, record) == 0 || host_file_would_overwrite(junit, record))) {
        return error_set(error, "--junit and --record both name %s", record);
    }
    return open_output(run, &run->junit, junit, error) &&
           open_output(run, &run->record, record, error);
}

/* Only a vector that passes shows that an outcome is right, so only that counts as coverage. */
static bool run_vector(TestRun *run, Bench *bench, size_t index, Error *error)
{
    const Vector *vector = &run->suite.vectors.items[index];
    Coverage reached = {0};
    Trial *trial = trial_run(bench, vector, &reached, error);
    if (trial == NULL) {
        return false;
    }
    if (run->settings->record != NULL && !trial->timed_out) {
        json_object_set_new(json_array_get(run->suite.originals, index), "final",
                            trial_record(trial));
    } else {
        run->failures[index] = trial_check(trial);
    }
    if (run->failures[index] != NULL) {
        run->failed++;
    } else if (run->settings->coverage) {
        coverage_add(&run->coverage, &reached);
    }
    tap_print_result(index + 1, vector, run->failures[index], run->tap);
    return true;
}

static bool run_vectors(TestRun *run, Error *error)
{
    const size_t count = run->suite.vectors.count;
    Bench *bench = bench_open(&run->timing, true);
    bool good = true;
    tap_print_plan(count, run->tap);
    for (size_t index = 0; good && index < count; index++) {
        good = run_vector(run, bench, index, error);
    }
    bench_close(bench);
    if (good) {
        fprintf(run->tap, "# %zu %s, %zu failed\n", count - run->failed,
                run->settings->record != NULL ? "recorded" : "passed", run->failed);
    }
    if (good && run->settings->coverage) {
        coverage_print(&run->coverage, run->tap);
    }
    return good;
}

/* Keeps the file only if all is still `good`. */
static bool close_output(OutputFile *file, bool good, Error *error)
{
    if (file->stream != NULL && !good) {
        output_file_abandon(file);
    }
    return good && (file->stream == NULL || output_file_commit(file, error));
}

static bool write_outputs(TestRun *run, bool good, Error *error)
{
    if (good && run->junit.stream != NULL) {
        junit_print(run->suite.vectors.items, run->failures, run->suite.vectors.count,
                    run->junit.stream);
    }
    if (good && run->record.stream != NULL) {
        vectors_print(run->suite.originals, run->record.stream);
    }
    return close_output(&run->record, close_output(&run->junit, good, error), error);
}

static int test(const Settings *settings, const Words *paths)
{
    TestRun run = {
        .settings = settings,
        .suite.options = {settings->code_page, settings->record != NULL},
        .timing = timing_default(),
        .tap = stdout,
    };
    Error error;
    bool good =
        read_inputs(&run, paths, &error) && open_outputs(&run, &error) && run_vectors(&run, &error);
    good = write_outputs(&run, good, &error);
    for (size_t i = 0; run.failures != NULL && i < run.suite.vectors.count; i++) {
        free(run.failures[i]);
    }
    free(run.failures);
    suite_free(&run.suite);
    return !good ? report_error(&error) : run.failed > 0 ? STATUS_FAILED : STATUS_OK;
}

int test_command(int argc, char **argv)
{
    Settings settings = {0};
    const OptionGroup group = {"Options", OPTIONS, COUNT_OF(OPTIONS), &settings};
    Words paths;
    int status;
    if (options_parse(&USAGE, &group, 1, argc, argv, &paths, &status)) {
        status = paths.count > 0 ? test(&settings, &paths)
                                 : usage_error(&USAGE, "name a file or folder of vectors");
    }
    free(paths.items);
    return status;
}
