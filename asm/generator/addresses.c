#include "asm/generator/addresses.h"

#include "asm/generator/sections.h"
#include "asm/generator/state.h"
#include "asm/listing/listing.h"

/* ---- The USING table ---- */

static void set_base(Generator *generator, int64_t number, int32_t section, int64_t address)
{
    generator->usings.active |= 1U << number;
    generator->usings.bases[number].section = section;
    generator->usings.bases[number].address = address;
    generator->recorded_usings[number] = 0;
}

static bool read_base(Assembler *as, Span text, Value *base)
{
    /* IBM's USING (base,end),r: the end only narrows what is covered. */
    Span limits[2];
    if (span_is_group(text) && items_split(span_inside(text), limits, 2) == 2) {
        extension_used(as, 'E', text.text, "a USING with an end");
        text = limits[0];
    }
    return evaluate_operand(as, text, IN_OPERAND, base) &&
           (!value_is_complex(base) ||
            source_error(as, 'E', text.text,
                         "a base must be absolute, or an address in one section"));
}

/* Register 0 holds zero whatever the USING says, and those after it count from there. */
static void assign_bases(Assembler *as, Items registers, const Value *base)
{
    int64_t address = base->number;
    Span text;
    for (bool is_first = true; items_next(&registers, &text); is_first = false) {
        int64_t number;
        if (!evaluate_absolute(as, text, IN_OPERAND, REGISTER_RANGE, &number)) {
            continue;
        }
        if (number == 0 && !is_first) {
            source_error(as, 'E', text.text, "register 0 can only be the first in a USING");
            continue;
        }
        address = number == 0 ? 0 : address;
        set_base(as->generator, number, value_section(base), address);
        address += LARGEST_DISPLACEMENT + 1;
    }
}

void using_directive(Assembler *as)
{
    const Span field = span_of(as->statement->fields->operand);
    Items operands = {field.text, span_end(field)};
    const size_t errors = as->diagnostics->errors;
    Span text;
    Value base;
    items_next(&operands, &text);
    if (!as->is_final_pass) {
        if (memchr(text.text, '*', text.length) != NULL) {
            location_now(as); /* any section that this begins must begin in every pass */
        }
    } else if (operands.next == NULL) {
        syntax_error(as, span_end(text), "a base address, a comma and a register");
    } else if (read_base(as, text, &base)) {
        listing_note_address(as, 0, base.number);
        assign_bases(as, operands, &base);
    }
    as->generator->has_wrong_using |= as->diagnostics->errors > errors;
}

void drop_directive(Assembler *as)
{
    UsingTable *usings = &as->generator->usings;
    const Span field = span_of(as->statement->fields->operand);
    if (field.length == 0 || span_is(field, ",")) {
        extension_used(as, 'E', field.text, "a DROP of every register");
        usings->active = 0;
        return;
    }
    Span text;
    for (Items operands = items_of(field); items_next(&operands, &text);) {
        int64_t number;
        if (evaluate_absolute(as, text, IN_OPERAND, REGISTER_RANGE, &number)) {
            if (!(usings->active >> number & 1)) {
                source_warning(as, 'E', text.text, "register %d is not a base", (int)number);
            }
            usings->active &= ~(1U << number);
        }
    }
}

void usings_push(Assembler *as)
{
    ARRAY_APPEND(&as->generator->pushed_usings, as->generator->usings);
}

bool usings_pop(Assembler *as)
{
    Generator *generator = as->generator;
    if (generator->pushed_usings.count == 0) {
        return false;
    }
    generator->usings = generator->pushed_usings.items[--generator->pushed_usings.count];
    memset(generator->recorded_usings, 0, sizeof generator->recorded_usings);
    return true;
}

static void record_using(Assembler *as, unsigned number)
{
    Generator *generator = as->generator;
    const Statement *statement = as->statement;
    size_t *recorded = &generator->recorded_usings[number];
    Using *using = *recorded > 0 ? &as->module->usings.items[*recorded - 1] : NULL;
    if (using != NULL && using->section == statement->section &&
        using->address + using->length <= statement->address) {
        using->length = location_now(as) - using->address;
        return;
    }
    ARRAY_APPEND(&as->module->usings,
                 (Using){.section = statement->section,
                         .address = statement->address,
                         .length = location_now(as) - statement->address,
                         .base_register = (uint8_t)number,
                         .base_section = generator->usings.bases[number].section,
                         .base = (uint32_t)generator->usings.bases[number].address});
    *recorded = as->module->usings.count;
}

void usings_record(Assembler *as)
{
    if (section_at(as, as->statement->section)->kind == SECTION_CONTROL) {
        for (unsigned left = as->generator->usings.active; left != 0; left &= left - 1) {
            record_using(as, (unsigned)__builtin_ctz(left));
        }
    }
}

/* ---- Implied bases ---- */

/* The highest of the registers whose base is nearest below the address, however far; or -1. */
static int nearest_base(const UsingTable *usings, const Value *address)
{
    int best = -1;
    for (unsigned left = usings->active; left != 0; left &= left - 1) {
        const int number = __builtin_ctz(left);
        const int64_t base = usings->bases[number].address;
        if (usings->bases[number].section == value_section(address) && base <= address->number &&
            (best < 0 || base >= usings->bases[best].address)) {
            best = number;
        }
    }
    return best;
}

static bool report_uncovered(Assembler *as, Span text, const Value *address, int nearest)
{
    const int32_t section = value_section(address);
    if (nearest < 0 && section != NO_SECTION && as->generator->has_wrong_using) {
        return false;
    }
    if (nearest >= 0) {
        return source_error(
            as, 'C', text.text,
            "no base register covers %.*s: it is %lld bytes past the base in "
            "register %d, which reaches 4095",
            SPAN(text), (long long)(address->number - as->generator->usings.bases[nearest].address),
            nearest);
    }
    const bool is_external =
        section != NO_SECTION && section_at(as, section)->kind == SECTION_EXTERNAL;
    return source_error(as, 'C', text.text, "no base register covers %.*s: %s", SPAN(text),
                        is_external ? "an external symbol is reached by an address constant"
                        : section != NO_SECTION ? "it needs a USING at or before it in its section"
                        : as->options->needs_using_for_0
                            ? "it needs a USING with an absolute base"
                            : "without one, an address is from 0 to 4095");
}

static bool imply_base(Assembler *as, Span text, const Value *address, uint16_t *field)
{
    if (value_is_complex(address)) {
        return source_error(as, 'E', text.text, "this is not an address in any one section");
    }
    const UsingTable *usings = &as->generator->usings;
    const int base = nearest_base(usings, address);
    if (base >= 0 && address->number - usings->bases[base].address <= LARGEST_DISPLACEMENT) {
        *field = (uint16_t)(base << 12 | (address->number - usings->bases[base].address));
        return true;
    }
    *field = (uint16_t)address->number;
    return (value_is_absolute(address) && !as->options->needs_using_for_0 && address->number >= 0 &&
            address->number <= LARGEST_DISPLACEMENT) ||
           report_uncovered(as, text, address, base);
}

/* ---- Explicit bases ---- */

/* An external symbol may be a displacement or a base register (12.5.5). The linker can only add,
 * so it puts a register in the high half of its byte by adding it sixteen times. */
static void leave_to_linker(Assembler *as, const char *at, Value *value, uint32_t offset,
                            bool is_base)
{
    const int32_t section = value_section(value);
    if (section == NO_SECTION || section_at(as, section)->kind != SECTION_EXTERNAL) {
        return;
    }
    for (int i = 0; i < (is_base ? 16 : 1); i++) {
        section_relocate(as, at, value, offset, is_base ? 1 : 2);
    }
    value->relocatability = (Relocatability){0};
}

static bool use_base(Assembler *as, Span text, Value *displacement, Span base_text, uint32_t offset,
                     uint16_t *field)
{
    Value base;
    if (!evaluate_operand(as, base_text, IN_OPERAND, &base)) {
        return false;
    }
    const UsingTable *usings = &as->generator->usings;
    if ((usings->active & 1) && usings->bases[0].section == value_section(displacement)) {
        displacement->relocatability = (Relocatability){0}; /* that section cannot move (12.4.2) */
    }
    leave_to_linker(as, text.text, displacement, offset, false);
    leave_to_linker(as, base_text.text, &base, offset, true);
    const Range displacements = {"a displacement from a base register", 0, LARGEST_DISPLACEMENT};
    *field = (uint16_t)((uint64_t)base.number << 12 | (uint64_t)displacement->number);
    return value_check_range(as, text.text, displacement, displacements) &&
           value_check_range(as, base_text.text, &base, REGISTER_RANGE);
}

/* ---- Operands ---- */

typedef struct {
    Span address, inner, base; /* the last two may be empty */
} AddressText;

static bool split_parentheses(Assembler *as, Span text, Inner inner, AddressText *parts)
{
    const Span rest = span_between(span_end(parts->address), span_end(text));
    if (rest.length == 0) {
        return true;
    }
    const char *close = *rest.text == '(' ? skip_group(rest.text) : rest.text;
    if (close == NULL) {
        return source_error(as, 'E', rest.text, "this parenthesis is never closed");
    }
    Span items[2] = {0};
    if (!expect_operand_end(as, close, text)) {
        return false;
    }
    const size_t count = items_split(span_inside(rest), items, 2);
    if (inner == INNER_NONE && count == 2 && items[0].length == 0) {
        extension_used(as, 'E', rest.text, "d(,b) where there can be no index or length");
    } else if (count > (inner == INNER_NONE ? 1 : 2)) {
        return source_error(as, 'E', rest.text, "this operand is written %s",
                            inner == INNER_NONE    ? "d(b), with no index or length"
                            : inner == INNER_INDEX ? "d(x,b)"
                                                   : "d(l,b)");
    }
    parts->inner = inner == INNER_NONE ? (Span){0} : items[0];
    parts->base = items[inner != INNER_NONE || count == 2];
    return true;
}

static bool read_inner(Assembler *as, const AddressText *parts, AddressForm form,
                       const Value *value, uint32_t *inner)
{
    const bool is_length = form.inner == INNER_LENGTH;
    int64_t number = is_length ? value->length : 0;
    const Range range = is_length ? (Range){"this length", 0, form.longest} : REGISTER_RANGE;
    if (parts->inner.length > 0 &&
        !evaluate_absolute(as, parts->inner, IN_OPERAND, range, &number)) {
        return false;
    }
    *inner = (uint32_t)number;
    return number <= range.most ||
           source_error(as, 'E', parts->address.text,
                        "%.*s implies a length of %u, but this operand can have only %u",
                        SPAN(parts->address), value->length, form.longest);
}

bool address_read(Assembler *as, Span text, AddressForm form, Address *address)
{
    *address = (Address){0};
    const char *next = text.text;
    Value value;
    const bool has_value = evaluate_number(as, &next, IN_OPERAND, &value);
    listing_note_storing(as, false);
    AddressText parts = {.address = span_between(text.text, next)};
    if (next == text.text || !split_parentheses(as, text, form.inner, &parts) ||
        !read_inner(as, &parts, form, &value, &address->inner) || !has_value) {
        return false;
    }
    if (parts.base.length > 0) {
        return use_base(as, parts.address, &value, parts.base, form.offset, &address->field);
    }
    address->address = value.number;
    address->is_known = form.inner != INNER_INDEX || address->inner == 0;
    return imply_base(as, parts.address, &value, &address->field);
}
