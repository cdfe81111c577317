#include "frontend/cli/iso_time.h"

#include <string.h>
#include <time.h>

static GuestTime guest_time(const struct tm *fields, unsigned milliseconds)
{
    const int seconds = (fields->tm_hour * 60 + fields->tm_min) * 60 + fields->tm_sec;
    return (GuestTime){(uint32_t)((fields->tm_year + 1900) * 1000 + fields->tm_yday + 1),
                       (uint32_t)seconds * 1000 + milliseconds};
}

static GuestTime time_now(void)
{
    struct timespec now;
    struct tm fields;
    clock_gettime(CLOCK_REALTIME, &now);
    localtime_r(&now.tv_sec, &fields);
    return guest_time(&fields, (unsigned)(now.tv_nsec / 1000000));
}

/* Gives what follows the fields, or NULL. */
static const char *parse_fields(const char *text, struct tm *fields)
{
    static const char *const forms[] = {"%Y-%m-%dT%T", "%Y-%m-%d %T", "%Y-%m-%dT%R", "%Y-%m-%d %R",
                                        "%Y-%m-%d"};
    const char *rest = NULL;
    for (size_t i = 0; rest == NULL && i < COUNT_OF(forms); i++) {
        *fields = (struct tm){0};
        rest = strptime(text, forms[i], fields);
    }
    return rest;
}

static const char *parse_fraction(const char *text, unsigned *milliseconds)
{
    *milliseconds = 0;
    if (*text != '.') {
        return text;
    }
    for (unsigned worth = 100; *++text >= '0' && *text <= '9'; worth /= 10) {
        *milliseconds += (unsigned)(*text - '0') * worth;
    }
    return text;
}

bool iso_time_parse(const char *text, GuestTime *time, Error *error)
{
    if (strcmp(text, "now") == 0) {
        *time = time_now();
        return true;
    }
    struct tm fields;
    unsigned milliseconds = 0;
    const char *rest = parse_fields(text, &fields);
    rest = rest != NULL ? parse_fraction(rest, &milliseconds) : NULL;
    if (rest == NULL || (*rest != '\0' && strcmp(rest, "Z") != 0) || fields.tm_year < 0) {
        return error_set(error, "'%s' is not now, or a date from 1900 on such as 1975-06-30T09:41",
                         text);
    }
    const int day = fields.tm_mday;
    timegm(&fields); /* which carries 30 February into March */
    *time = guest_time(&fields, milliseconds);
    return fields.tm_mday == day || error_set(error, "there is no such day as %s", text);
}
