/* u90 panel. Loading SDL would slow every other command, so the panel is a program of its own. */
#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

#include "frontend/cli/commands.h"
#include "frontend/options/options.h"

/* Beside the real u90, whatever link led to that. */
static char *panel_path(void)
{
    char *self = realpath("/proc/self/exe", NULL);
    if (self == NULL) {
        self = realpath((const char *)getauxval(AT_EXECFN), NULL);
    }
    char *path = format_string("%s/u90-panel", self != NULL ? dirname(self) : ".");
    free(self);
    return path;
}

int panel_command(int argc __attribute__((unused)), char **argv)
{
    char *path = panel_path();
    argv[0] = path;
    execv(path, argv);
    Error error;
    if (errno == ENOENT) {
        error_set(&error,
                  "the panel cannot open: there is no %s, which is built only with SDL2, SDL2_ttf "
                  "and libpng; 'u90 debug' has the same commands in a terminal",
                  path);
    } else {
        error_set(&error, "the panel cannot open: %s: %s", path, strerror(errno));
    }
    free(path);
    return report_error(&error);
}
