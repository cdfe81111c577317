#include "frontend/options/options.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mem/nearest.h"

enum {
    HELP_COLUMN = 27,
    HELP_WIDTH = 80,
};

typedef struct {
    const Usage *usage;
    const OptionGroup *groups;
    size_t group_count;
    char **next, **end;
} Parser;

int usage_error(const Usage *usage, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "u90 %s: ", usage->command);
    vfprintf(stderr, format, arguments);
    fprintf(stderr, "\nTry 'u90 %s --help'.\n", usage->command);
    va_end(arguments);
    return STATUS_BAD_INPUT;
}

int report_error(const Error *error)
{
    fflush(stdout);
    fprintf(stderr, "u90: %s\n", error->message);
    return STATUS_BAD_INPUT;
}

static void print_wrapped(const char *text, int column)
{
    while (*text != '\0') {
        const int length = (int)strcspn(text, " ");
        if (column + 1 + length > HELP_WIDTH) {
            column = printf("\n%*s", HELP_COLUMN - 1, "") - 1;
        }
        column += printf(" %.*s", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void print_option(const Option *option)
{
    int column = option->letter != 0 ? printf("  -%c, ", option->letter) : printf("  ");
    column += printf("--%s", option->name);
    if (option->value != NULL) {
        column += printf(" %s", option->value);
    }
    if (column >= HELP_COLUMN - 1) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", HELP_COLUMN - 1 - column, "");
    print_wrapped(option->help, HELP_COLUMN - 1);
}

static void options_print_help(const Usage *usage, const OptionGroup *groups, size_t group_count)
{
    printf("Usage: u90 %s [OPTION]...%s%s\n\n%s", usage->command, *usage->operands ? " " : "",
           usage->operands, usage->about);
    for (const OptionGroup *group = groups; group < groups + group_count; group++) {
        printf("\n%s:\n", group->heading);
        for (size_t i = 0; i < group->count; i++) {
            print_option(&group->options[i]);
        }
    }
    if (usage->notes != NULL) {
        printf("\n%s", usage->notes);
    }
}

/* Whether a word, without any value that it carries, spells this option. */
static bool spells(const char *word, const Option *option)
{
    return word[1] == '-' ? strcmp(word + 2, option->name) == 0 : word[1] == option->letter;
}

static bool refuse_unknown(const Parser *parser, const char *word)
{
    Nearest nearest = nearest_to(word + strspn(word, "-"));
    nearest_consider(&nearest, "help");
    for (size_t g = 0; g < parser->group_count; g++) {
        for (size_t i = 0; i < parser->groups[g].count; i++) {
            nearest_consider(&nearest, parser->groups[g].options[i].name);
        }
    }
    if (nearest.name != NULL) {
        usage_error(parser->usage, "unknown option %s; did you mean --%s?", word, nearest.name);
    } else {
        usage_error(parser->usage, "unknown option %s", word);
    }
    return false;
}

static bool take(Parser *parser, const Option *option, void *settings, const char *value)
{
    if (option->value == NULL && value != NULL) {
        usage_error(parser->usage, "--%s takes no value", option->name);
        return false;
    }
    if (option->value != NULL && value == NULL) {
        if (parser->next == parser->end) {
            usage_error(parser->usage, "--%s needs its %s", option->name, option->value);
            return false;
        }
        value = *parser->next++;
    }
    Error error;
    if (!option->take((char *)settings + option->offset, value, &error)) {
        usage_error(parser->usage, "--%s: %s", option->name, error.message);
        return false;
    }
    return true;
}

static bool take_named(Parser *parser, const char *word, const char *value)
{
    for (size_t g = 0; g < parser->group_count; g++) {
        const OptionGroup *group = &parser->groups[g];
        for (size_t i = 0; i < group->count; i++) {
            if (spells(word, &group->options[i])) {
                return take(parser, &group->options[i], group->settings, value);
            }
        }
    }
    return refuse_unknown(parser, word);
}

static bool take_option(Parser *parser, const char *word)
{
    if (word[1] != '-') {
        return take_named(parser, word, word[2] != '\0' ? word + 2 : NULL);
    }
    const size_t length = strcspn(word, "=");
    char *name = format_string("%.*s", (int)length, word);
    const bool taken = take_named(parser, name, word[length] == '=' ? word + length + 1 : NULL);
    free(name);
    return taken;
}

bool options_parse(const Usage *usage, const OptionGroup *groups, size_t group_count, int argc,
                   char **argv, Words *operands, int *status)
{
    Parser parser = {usage, groups, group_count, argv + 1, argv + argc};
    bool options_ended = false;
    *operands = (Words){0};
    *status = STATUS_OK;
    while (parser.next < parser.end) {
        const char *word = *parser.next++;
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            ARRAY_APPEND(operands, word);
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            options_print_help(usage, groups, group_count);
            return false;
        } else if (!take_option(&parser, word)) {
            *status = STATUS_BAD_INPUT;
            return false;
        }
    }
    return true;
}
