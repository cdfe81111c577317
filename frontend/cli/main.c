/* Picks the command. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "frontend/cli/commands.h"
#include "mem/allocate.h"
#include "mem/nearest.h"

typedef struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} Command;

static int help_command(int argc, char **argv);

static const Command COMMANDS[] = {
    {"run", run_command, "assemble, link, load and run a program"},
    {"debug", debug_command, "the monitor: a debugger that can run backwards"},
    {"asm", asm_command, "assemble source into an object file and a listing"},
    {"link", link_command, "join objects into one program"},
    {"dis", dis_command, "disassemble an object or a flat image into source"},
    {"panel", panel_command, "open the console panel, with its lamps and switches"},
    {"test", test_command, "run instruction vectors"},
    {"timing", timing_command, "print the timing model, in the form that --timing reads"},
    {"media", media_command, "make, list and convert decks, tapes and discs"},
    {"help", help_command, "describe u90, or one of its commands"},
};

static void print_help(FILE *file)
{
    fputs("Usage: u90 COMMAND [ARGUMENT]...\n\n"
          "A cycle-counted emulator of the Sperry UNIVAC 90/60 and 90/70.\n\n"
          "Commands:\n",
          file);
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        fprintf(file, "  %-8s %s\n", COMMANDS[i].name, COMMANDS[i].summary);
    }
    fputs("\nFor example:\n"
          "  u90 run payroll.asm --reader payroll.cards\n\n"
          "'u90 COMMAND --help' describes a command, and 'u90 --version' gives the version.\n",
          file);
}

static int refuse_command(const char *name)
{
    Nearest nearest = nearest_to(name);
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        nearest_consider(&nearest, COMMANDS[i].name);
    }
    nearest_consider(&nearest, "--help");
    nearest_consider(&nearest, "--version");
    fprintf(stderr, "u90: unknown %s '%s'", name[0] == '-' ? "option" : "command", name);
    if (nearest.name != NULL) {
        fprintf(stderr, "; did you mean '%s'?", nearest.name);
    } else if (access(name, R_OK) == 0) {
        fprintf(stderr, "; did you mean 'u90 run %s'?", name);
    }
    fputs("\nTry 'u90 --help'.\n", stderr);
    return STATUS_BAD_INPUT;
}

static int run_named(int argc, char **argv)
{
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        if (strcmp(argv[0], COMMANDS[i].name) == 0) {
            return COMMANDS[i].run(argc, argv);
        }
    }
    return refuse_command(argv[0]);
}

static int help_command(int argc, char **argv)
{
    if (argc > 1 && argv[1][0] != '-') {
        return run_named(2, (char *[]){argv[1], "--help", NULL});
    }
    print_help(stdout);
    return STATUS_OK;
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return STATUS_BAD_INPUT;
    }
    const char *word = argv[1];
    if (strcmp(word, "--version") == 0 || strcmp(word, "-V") == 0) {
        puts("u90 " U90_VERSION);
        return STATUS_OK;
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
        return help_command(argc - 1, argv + 1);
    }
    return run_named(argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
    /* A file that outgrows its quota is a full disc, to be reported like one. */
    signal(SIGXFSZ, SIG_IGN);
    /* A closed pipe ends a command quietly, even if whoever started us ignores it. */
    signal(SIGPIPE, SIG_DFL);
    const int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 && errno != EPIPE) {
        fprintf(stderr, "u90: standard output: %s\n", strerror(errno));
        return STATUS_BAD_INPUT;
    }
    return status;
}
