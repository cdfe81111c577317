/* Which of a program's names the source can use, and what it calls an address. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "frontend/dis/survey.h"
#include "mem/hex.h"

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz$#@?_"

enum {
    LONGEST_NAME = OPERAND_NAME_SIZE - 16, /* which leaves room for an offset */
    MADE_UP_LENGTH = 7,
};

/* A section or a symbol that wants a name. Linked modules may each have their own LOOP. */
typedef struct {
    const char *name;
    const Symbol *symbol; /* NULL for a section */
    size_t section;
} Claim;

typedef ARRAY(Claim) Claims;

/* A name that looks made up must be the one that would be made up for its address. */
static bool is_writable(const char *name, uint32_t address)
{
    const size_t length = strlen(name);
    if (length == MADE_UP_LENGTH && (name[0] | 0x20) == 'l' && hex_is_number(name + 1)) {
        return strtoul(name + 1, NULL, 16) == address;
    }
    return length <= LONGEST_NAME && strspn(name, LETTERS) > 0 &&
           strspn(name, LETTERS "0123456789") == length;
}

static int strength(const Claim *claim)
{
    return claim->symbol == NULL ? 2 : claim->symbol->is_entry || claim->symbol->type == 'J';
}

static int compare_claims(const void *a, const void *b)
{
    const Claim *left = a;
    const Claim *right = b;
    return strcasecmp(left->name, right->name) ?: COMPARE(strength(right), strength(left)) ?: COMPARE(left->symbol, right->symbol);
}

/* At one address: a section's name, then the statement's own label last. */
static int compare_labels(const void *a, const void *b)
{
    const Symbol *left = *(const Symbol *const *)a;
    const Symbol *right = *(const Symbol *const *)b;
    return COMPARE(left->value, right->value) ?: COMPARE(left->type != 'J', right->type != 'J')
        ?: COMPARE(left->type != 'U', right->type != 'U') ?: COMPARE(left->count > 0, right->count > 0) ?: COMPARE(left, right);
}

static Claims collect_claims(const Survey *survey)
{
    const Module *program = survey->program;
    Claims claims = {0};
    for (size_t i = 0; i < program->sections.count; i++) {
        const Section *section = &program->sections.items[i];
        const char *name = section->kind == SECTION_COMMON ? common_label(section) : section->name;
        if ((section->kind == SECTION_EXTERNAL || section->kind == SECTION_COMMON) &&
            is_writable(name, NO_BASE)) {
            ARRAY_APPEND(&claims, (Claim){name, NULL, i});
        }
    }
    for (size_t i = 0; i < program->symbols.count; i++) {
        const Symbol *symbol = &program->symbols.items[i];
        if (symbol->section != NO_SECTION &&
            program->sections.items[symbol->section].kind == SECTION_CONTROL &&
            symbol->value >= survey->start && symbol->value <= survey->end &&
            is_writable(symbol->name, symbol->value)) {
            ARRAY_APPEND(&claims, (Claim){symbol->name, symbol, 0});
        }
    }
    ARRAY_SORT(&claims, compare_claims);
    return claims;
}

void labels_choose(Survey *survey)
{
    survey->is_nameable = allocate(survey->program->sections.count, sizeof(bool));
    Claims claims = collect_claims(survey);
    for (size_t i = 0; i < claims.count; i++) {
        const Claim *claim = &claims.items[i];
        if (i > 0 && strcasecmp(claim[-1].name, claim->name) == 0) {
            continue;
        }
        if (claim->symbol == NULL) {
            survey->is_nameable[claim->section] = true;
        } else {
            ARRAY_APPEND(&survey->labels, claim->symbol);
            *survey_mark(survey, claim->symbol->value) |= MARK_SYMBOL;
        }
    }
    free(claims.items);
    ARRAY_SORT(&survey->labels, compare_labels);
}

const Symbol *labels_find(const Survey *survey, uint32_t address)
{
    size_t low = 0;
    for (size_t high = survey->labels.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (survey->labels.items[middle]->value <= address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? survey->labels.items[low - 1] : NULL;
}

void labels_name(const Survey *survey, uint32_t address, char name[OPERAND_NAME_SIZE])
{
    uint32_t anchor = address >= survey->start && address <= survey->end ? address : survey->start;
    const Symbol *label = labels_find(survey, anchor);
    int length;
    if (label != NULL &&
        (label->value == anchor || anchor - label->value < symbol_data_size(label))) {
        anchor = label->value;
        length = snprintf(name, OPERAND_NAME_SIZE, "%s", label->name);
    } else {
        *survey_mark(survey, anchor) |= MARK_TARGET;
        length = snprintf(name, OPERAND_NAME_SIZE, "L%06X", anchor);
    }
    if (address != anchor) {
        snprintf(name + length, OPERAND_NAME_SIZE - length, "%+d", (int32_t)(address - anchor));
    }
}
