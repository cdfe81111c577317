#include "frontend/media/selection.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void append_step(PartName *name, const char *step)
{
    static const char PLAIN[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789$#@_.-";
    char *start = name->text + strlen(name->text);
    snprintf(start, name->text + sizeof name->text - start, "%s", step[0] == '\0' ? "_" : step);
    for (char *at = start; *at != '\0'; at++) {
        if (strchr(PLAIN, *at) == NULL || (at == start && (*at == '.' || *at == '-'))) {
            *at = '_';
        }
    }
}

static PartName file_name(const Part *part)
{
    PartName name = {""};
    if (part->label.name[0] == '\0') {
        snprintf(name.text, sizeof name.text, "file%" PRIu64, part->file);
    } else {
        append_step(&name, part->label.name);
    }
    return name;
}

PartName part_name(const Part *part)
{
    PartName name = file_name(part);
    if (part->kind == PART_MEMBER) {
        name.text[strlen(name.text)] = '/';
        append_step(&name, part->names->name);
    }
    return name;
}

static bool spells(const char *text, size_t length, const char *name)
{
    return length > 0 && strlen(name) == length && strncasecmp(text, name, length) == 0;
}

static bool names_file(const char *text, size_t length, const Part *part)
{
    char number[24];
    snprintf(number, sizeof number, "%" PRIu64, part->file);
    return spells(text, length, number) || spells(text, length, part->label.name) ||
           spells(text, length, file_name(part).text);
}

static bool names_member(const char *text, size_t length, const Part *part)
{
    for (size_t i = 0; i < part->name_count; i++) {
        if (spells(text, length, part->names[i].name)) {
            return true;
        }
    }
    return false;
}

static bool names_part(const char *name, const Part *part)
{
    const size_t length = strlen(name);
    const size_t split = strcspn(name, "(/");
    if (part->kind == PART_LIBRARY) {
        return false;
    }
    if (names_file(name, length, part) || names_member(name, length, part)) {
        return true;
    }
    return split < length && names_file(name, split, part) &&
           names_member(name + split + 1, strcspn(name + split + 1, ")"), part);
}

bool selection_has(const Selection *selection, const Part *part)
{
    for (size_t i = 0; i < selection->count; i++) {
        if (names_part(selection->names[i], part)) {
            return true;
        }
    }
    return selection->count == 0 && (part->kind == PART_DATA || part->kind == PART_MEMBER);
}

typedef struct {
    const Selection *selection;
    bool *matched;
    uint64_t chosen;
    PartName first_chosen[2];
} Survey;

static bool survey_part(void *context, const Part *part, Error *error)
{
    (void)error;
    Survey *survey = context;
    for (size_t i = 0; i < survey->selection->count; i++) {
        survey->matched[i] |= names_part(survey->selection->names[i], part);
    }
    if (selection_has(survey->selection, part) &&
        survey->chosen++ < COUNT_OF(survey->first_chosen)) {
        survey->first_chosen[survey->chosen - 1] = part_name(part);
    }
    return true;
}

static bool judge(const Survey *survey, const char *volume, bool single, Error *error)
{
    for (size_t i = 0; i < survey->selection->count; i++) {
        if (!survey->matched[i]) {
            return error_set(error,
                             "%s: it has no file or member '%s'; 'u90 media list' shows them",
                             volume, survey->selection->names[i]);
        }
    }
    if (single && survey->chosen > 1) {
        return error_set(error, "%s: -o takes one file or member, not %" PRIu64 ": name %s or %s%s",
                         volume, survey->chosen, survey->first_chosen[0].text,
                         survey->first_chosen[1].text, survey->chosen > 2 ? " or another" : "");
    }
    return survey->chosen > 0 || error_set(error, "%s: it holds nothing to extract", volume);
}

static void ignore_warning(void *listener, const char *message)
{
    (void)listener;
    (void)message;
}

bool selection_check(const Selection *selection, Volume *volume, bool raw, bool single,
                     Error *error)
{
    Survey survey = {.selection = selection,
                     .matched = allocate(selection->count + 1, sizeof(bool))};
    const Visitor visitor = {.begin = survey_part, .context = &survey, .raw = raw};
    /* The extraction proper gives the warnings. */
    const VolumeOptions options = volume->options;
    volume->options.warn = ignore_warning;
    const bool sound =
        contents_walk(volume, &visitor, error) && judge(&survey, volume->name, single, error);
    volume->options = options;
    free(survey.matched);
    return sound;
}
