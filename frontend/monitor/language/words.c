#include "frontend/monitor/language/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "mem/allocate.h"

void skip_blanks(const char **text)
{
    *text += strspn(*text, " \t");
}

bool is_name_character(char character)
{
    return character != '\0' &&
           (isalnum((unsigned char)character) || strchr("$#@_?.", character) != NULL);
}

size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_name_character(text[length])) {
        length++;
    }
    return length;
}

bool take_sign(const char **text, const char *sign)
{
    skip_blanks(text);
    if (strncasecmp(*text, sign, strlen(sign)) != 0) {
        return false;
    }
    *text += strlen(sign);
    skip_blanks(text);
    return true;
}

bool take_keyword(const char **text, const char *keyword)
{
    skip_blanks(text);
    return name_length(*text) == strlen(keyword) && take_sign(text, keyword);
}

bool at_keyword(const char *text, const char *keyword)
{
    return take_keyword(&text, keyword);
}

static char *take_quoted(const char **text)
{
    const char quote = **text;
    char *word = allocate(strlen(*text), 1);
    const char *at = *text + 1;
    for (char *end = word; *at != '\0' && (*at != quote || *++at == quote); at++) {
        *end++ = *at;
    }
    *text = at;
    return word;
}

char *take_word(const char **text)
{
    skip_blanks(text);
    if (**text == '\0') {
        return NULL;
    }
    char *word;
    if (**text == '"' || **text == '\'') {
        word = take_quoted(text);
    } else {
        word = format_string("%.*s", (int)strcspn(*text, " \t"), *text);
        *text += strlen(word);
    }
    skip_blanks(text);
    return word;
}

bool expect_end(const char *text, Error *error)
{
    skip_blanks(&text);
    return *text == '\0' || error_set(error, "unexpected '%.60s'", text);
}

bool refuse_unknown(const char *what, const char *word, const char *suggestion, Error *error)
{
    if (suggestion == NULL) {
        return error_set(error, "unknown %s '%.80s'", what, word);
    }
    return error_set(error, "unknown %s '%.80s'; did you mean '%s'?", what, word, suggestion);
}
