#include "frontend/monitor/terminal.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "frontend/monitor/libedit.h"

enum {
    HISTORY_SIZE = 1000,
    CHOICES_SHOWN = 200,
    CHOICES_WIDTH = 78,
};

struct Terminal {
    const Monitor *monitor;
    Libedit libedit;
    EditLine *editor;
    History *history;
    locale_t locale; /* UTF-8, for editing alone: nothing else may depend on it */
};

static const char *prompt(EditLine *editor __attribute__((unused)))
{
    return "u90> ";
}

static void add_choice(void *choices, const char *word)
{
    ARRAY_APPEND((Words *)choices, word);
}

static size_t common_length(const Words *choices)
{
    size_t length = strlen(choices->items[0]);
    for (size_t i = 1; i < choices->count; i++) {
        while (strncasecmp(choices->items[0], choices->items[i], length) != 0) {
            length--;
        }
    }
    return length;
}

static int compare_words(const void *a, const void *b)
{
    return strcasecmp(*(const char *const *)a, *(const char *const *)b);
}

static void show_choices(Words *choices)
{
    ARRAY_SORT(choices, compare_words);
    size_t column = CHOICES_WIDTH;
    for (size_t i = 0; i < choices->count && i < CHOICES_SHOWN; i++) {
        if (column + strlen(choices->items[i]) > CHOICES_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column += (size_t)printf("%s  ", choices->items[i]);
    }
    puts(choices->count > CHOICES_SHOWN ? "..." : "");
}

/* The word is replaced, since the choices may be in another case. */
static unsigned char offer(const Libedit *libedit, EditLine *editor, Words *choices, size_t typed)
{
    if (choices->count == 0) {
        return CC_ERROR;
    }
    const size_t common = common_length(choices);
    if (common == typed && choices->count > 1) {
        show_choices(choices);
        return CC_REDISPLAY;
    }
    char *word =
        format_string("%.*s%s", (int)common, choices->items[0], choices->count == 1 ? " " : "");
    libedit->el_deletestr(editor, (int)typed);
    libedit->el_insertstr(editor, word);
    free(word);
    return CC_REFRESH;
}

static const Terminal *terminal_of(EditLine *editor)
{
    Libedit libedit;
    Error never;
    const Terminal *terminal = NULL;
    libedit_load(&libedit, &never);
    libedit.el_get(editor, EL_CLIENTDATA, &terminal);
    return terminal;
}

static unsigned char complete(EditLine *editor, int key __attribute__((unused)))
{
    const Terminal *terminal = terminal_of(editor);
    const Libedit *libedit = &terminal->libedit;
    const LineInfo *info = libedit->el_line(editor);
    char *line = format_string("%.*s", (int)(info->cursor - info->buffer), info->buffer);
    Words choices = {0};
    const size_t start = monitor_complete(terminal->monitor, line, add_choice, &choices);
    const unsigned char result = offer(libedit, editor, &choices, strlen(line) - start);
    free(choices.items);
    free(line);
    return result;
}

static void set_up_editor(Terminal *terminal)
{
    const Libedit *libedit = &terminal->libedit;
    HistEvent event;
    libedit->history(terminal->history, &event, H_SETSIZE, HISTORY_SIZE);
    libedit->history(terminal->history, &event, H_SETUNIQUE, 1);

    EditLine *editor = terminal->editor = libedit->el_init("u90", stdin, stdout, stderr);
    libedit->el_set(editor, EL_CLIENTDATA, terminal);
    libedit->el_set(editor, EL_EDITOR, "emacs");
    libedit->el_set(editor, EL_PROMPT, prompt);
    libedit->el_set(editor, EL_SIGNAL, 1);
    libedit->el_set(editor, EL_HIST, libedit->history, terminal->history);
    /* The narrow form of this call leaks its two strings. */
    libedit->el_wset(editor, EL_ADDFN, L"complete", L"Complete a command or a symbol", complete);
    libedit->el_set(editor, EL_BIND, "^I", "complete", NULL);
    libedit->el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    libedit->el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    libedit->el_source(editor, NULL);
}

Terminal *terminal_open(const Monitor *monitor, Error *error)
{
    Terminal *terminal = allocate(1, sizeof *terminal);
    if (!libedit_load(&terminal->libedit, error)) {
        free(terminal);
        return NULL;
    }
    terminal->monitor = monitor;
    terminal->history = terminal->libedit.history_init();
    terminal->locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    const locale_t plain = uselocale(terminal->locale);
    set_up_editor(terminal);
    uselocale(plain);
    return terminal;
}

void terminal_close(Terminal *terminal)
{
    const Libedit *libedit = &terminal->libedit;
    libedit->el_end(terminal->editor);
    libedit->history_end(terminal->history);
    if (terminal->locale != (locale_t)0) {
        freelocale(terminal->locale);
    }
    free(terminal);
}

const char *terminal_read(Terminal *terminal)
{
    const Libedit *libedit = &terminal->libedit;
    const locale_t plain = uselocale(terminal->locale);
    int length;
    const char *line = libedit->el_gets(terminal->editor, &length);
    if (line != NULL && line[strspn(line, " \t\n")] != '\0') {
        HistEvent event;
        libedit->history(terminal->history, &event, H_ENTER, line);
    }
    uselocale(plain);
    return line;
}
