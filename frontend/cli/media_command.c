/* u90 media */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontend/cli/commands.h"
#include "frontend/cli/machine_options.h"
#include "frontend/machine/interrupt.h"
#include "frontend/machine/pace.h"
#include "frontend/media/media.h"
#include "mem/nearest.h"

static const double SECONDS_BEFORE_PROGRESS = 0.3;

static const MediaCommand *const SUBCOMMANDS[] = {
    &MEDIA_CREATE, &MEDIA_LIST, &MEDIA_DUMP, &MEDIA_EXTRACT, &MEDIA_CONVERT, &MEDIA_BOOT,
};

static const Usage USAGE = {"media", "SUBCOMMAND [ARGUMENT]...", "", NULL};

static void print_help(FILE *file)
{
    fprintf(file,
            "Usage: u90 media %s\n\n"
            "Make and read card decks, tapes and discs. A medium that is read is told by its\n"
            "content, and one that is written by its extension or by --format:\n\n"
            "  deck  text (any other extension), ebcdic (.ebc), columns (.col)\n"
            "  tape  aws (.aws), het (.het), het-bzip2, tap (.tap)\n"
            "  disc  ckd (.ckd)\n\n"
            "Subcommands:\n",
            USAGE.operands);
    for (size_t i = 0; i < COUNT_OF(SUBCOMMANDS); i++) {
        fprintf(file, "  %-8s %s\n", SUBCOMMANDS[i]->name, SUBCOMMANDS[i]->summary);
    }
    fputs("\nFor example:\n"
          "  u90 media create pay.aws pay.cards --volume PAY001\n"
          "  u90 media list pay.aws\n"
          "  u90 media extract pay.aws 2 --text -o -\n\n"
          "'u90 media SUBCOMMAND --help' describes a subcommand.\n",
          file);
}

static int carry_out(const MediaCommand *command, Media *media)
{
    const Words *operands = &media->operands;
    if (operands->count < command->fewest_operands) {
        return usage_error(&command->usage, "expected %s", command->usage.operands);
    }
    if (operands->count > command->most_operands) {
        return usage_error(&command->usage, "unexpected '%s'",
                           operands->items[command->most_operands]);
    }
    media->interrupted = interrupt_catch();
    media->shows_progress = isatty(STDERR_FILENO) && !(command->prints && isatty(STDOUT_FILENO));
    media->next_progress = host_seconds() + SECONDS_BEFORE_PROGRESS;
    /* Nothing here is lost by a closed pipe, so it may end the process as it does any filter. */
    signal(SIGPIPE, SIG_DFL);
    Error error;
    bool done = command->run(media, &error);
    media_clear_progress(media);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        done = error_set(&error, "standard output: cannot write it");
    }
    return done ? STATUS_OK : *media->interrupted ? STATUS_INTERRUPTED : report_error(&error);
}

static int run_subcommand(const MediaCommand *command, int argc, char **argv)
{
    Media media = {.settings.cylinders = CKD_CYLINDERS};
    const OptionGroup groups[] = {
        {"Options", command->options, command->option_count, &media.settings},
        program_option_group(&media.settings.program),
    };
    int status;
    if (options_parse(&command->usage, groups, command->takes_program ? 2 : 1, argc, argv,
                      &media.operands, &status)) {
        status = carry_out(command, &media);
    }
    free(media.operands.items);
    free(media.settings.program.include_folders.items);
    return status;
}

int media_command(int argc, char **argv)
{
    if (argc < 2 || strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0) {
        print_help(argc < 2 ? stderr : stdout);
        return argc < 2 ? STATUS_BAD_INPUT : STATUS_OK;
    }
    Nearest nearest = nearest_to(argv[1]);
    for (size_t i = 0; i < COUNT_OF(SUBCOMMANDS); i++) {
        if (strcmp(argv[1], SUBCOMMANDS[i]->name) == 0) {
            return run_subcommand(SUBCOMMANDS[i], argc - 1, argv + 1);
        }
        nearest_consider(&nearest, SUBCOMMANDS[i]->name);
    }
    if (nearest.name != NULL) {
        return usage_error(&USAGE, "unknown subcommand '%s'; did you mean '%s'?", argv[1],
                           nearest.name);
    }
    return usage_error(&USAGE, "unknown subcommand '%s'", argv[1]);
}
