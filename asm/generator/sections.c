#include "asm/generator/sections.h"

#include "asm/generator/generator.h"
#include "asm/generator/state.h"
#include "asm/listing/listing.h"

Section *section_at(const Assembler *as, int32_t section)
{
    return &as->module->sections.items[section];
}

int32_t section_current(const Assembler *as)
{
    return as->generator->counter != NULL ? as->generator->counter->section : NO_SECTION;
}

const char *generator_section_name(const Assembler *as)
{
    return section_current(as) != NO_SECTION ? section_at(as, section_current(as))->name : "";
}

int32_t section_first_control(const Assembler *as)
{
    for (int32_t section = 0; section < (int32_t)as->module->sections.count; section++) {
        if (section_at(as, section)->kind == SECTION_CONTROL) {
            return section;
        }
    }
    return NO_SECTION;
}

static Counter *add_section(Assembler *as, SectionKind kind, Span name, Span key)
{
    Generator *generator = as->generator;
    Counter fresh = {.section = (int32_t)generator->counters.count};
    Counter *counter = ARENA_KEEP(&as->arena, fresh);
    ARRAY_APPEND(&generator->counters, counter);
    ARRAY_APPEND(&as->module->sections, (Section){.name = copy_string(name.text), .kind = kind});
    name_table_put(&generator->counter_names, (Span){arena_string(&as->arena, key), key.length},
                   counter);
    return counter;
}

int32_t section_named(Assembler *as, SectionKind kind, Span name)
{
    char key[SYMBOL_LENGTH_LIMIT + 2];
    snprintf(key, sizeof key, "%d%s", (int)kind, name.text);
    const Counter *counter = name_table_find(&as->generator->counter_names, span_of(key));
    if (counter == NULL && as->generator->counters.count >= SECTION_LIMIT && name.length > 0) {
        limit_error(as, 'B', NULL, "more than %d sections and external symbols (the section limit)",
                    SECTION_LIMIT);
        return NO_SECTION;
    }
    counter = counter != NULL ? counter : add_section(as, kind, name, span_of(key));
    if (counter->section == OS4_ESID_COUNT) {
        extension_used(as, 'B', NULL, "room for more than 255 sections and external symbols");
    }
    return counter->section;
}

bool section_enter(Assembler *as, int32_t section)
{
    Generator *generator = as->generator;
    Counter *counter = generator->counter = generator->counters.items[section];
    generator->has_begun_control_section |= section_at(as, section)->kind == SECTION_CONTROL;
    if (counter->pass == as->pass) {
        return false;
    }
    counter->pass = as->pass;
    counter->location = counter->highest = section_at(as, section)->address;
    return true;
}

static Counter *counter_of(Assembler *as)
{
    if (as->generator->counter == NULL) {
        const int32_t section = section_named(as, SECTION_CONTROL, span_of(""));
        if (as->place != NULL) {
            section_at(as, section)->address = as->place->address;
        }
        section_enter(as, section);
    }
    return as->generator->counter;
}

uint32_t location_now(Assembler *as)
{
    return counter_of(as)->location;
}

Value location_value(Assembler *as)
{
    const Statement *statement = as->statement;
    const Counter *counter = counter_of(as);
    as->generator->has_read_location = true;
    Value value = as->generator->literal != NULL
                      ? relocatable_value(statement->section, statement->address)
                  : as->place != NULL ? absolute_value(counter->location)
                                      : relocatable_value(counter->section, counter->location);
    if (operation_is(statement->operation, MACHINE_INSTRUCTION)) {
        value.length = instruction_length(statement->operation->instruction->opcode);
    }
    return value;
}

void location_set(Assembler *as, uint64_t address)
{
    Counter *counter = counter_of(as);
    if (address > LOCATION_LIMIT) {
        limit_error(as, 'L', as->statement->fields->operand,
                    "the program would end beyond 16M of storage (the object size limit)");
        return;
    }
    counter->location = (uint32_t)address;
    counter->highest = counter->highest > address ? counter->highest : (uint32_t)address;
}

void location_align(Assembler *as, uint32_t boundary, bool fills)
{
    static const uint8_t zeros[DOUBLE_WORD];
    const uint32_t gap = as->place == NULL ? -location_now(as) & (boundary - 1) : 0;
    if (fills) {
        section_emit(as, zeros, gap);
    } else {
        section_reserve(as, gap);
    }
}

Value location_take(Assembler *as, uint32_t length)
{
    const Counter *counter = counter_of(as);
    if (as->generator->literal == NULL) {
        as->statement->section = counter->section;
        as->statement->address = counter->location;
    }
    listing_note_location(as, counter->location);
    Value value = relocatable_value(counter->section, counter->location);
    value.length = length;
    return value;
}

void section_reserve(Assembler *as, uint64_t length)
{
    location_set(as, location_now(as) + length);
}

bool section_charge(Assembler *as, uint64_t bytes)
{
    as->generator->bytes_generated += bytes;
    return as->generator->bytes_generated <= GENERATED_BYTE_LIMIT
               ? !as->has_stopped
               : limit_error(as, 'F', as->statement->fields->operand,
                             "the constants come to more than %dM (the generated byte limit)",
                             GENERATED_BYTE_LIMIT >> 20);
}

void section_emit(Assembler *as, const uint8_t *bytes, uint64_t length)
{
    const uint32_t address = location_now(as);
    section_reserve(as, length);
    if (length == 0 || !section_charge(as, length) || !as->is_final_pass) {
        return;
    }
    Section *section = section_at(as, section_current(as));
    if (section->kind == SECTION_CONTROL && section_holds(section, address, (uint32_t)length)) {
        section_put_text(section, address, bytes, (uint32_t)length);
        listing_note_code(as, bytes, length);
    }
}

void section_relocate(Assembler *as, const char *at, const Value *value, uint32_t offset,
                      uint8_t length)
{
    const Counter *counter = counter_of(as);
    if (section_at(as, counter->section)->kind != SECTION_CONTROL) {
        return;
    }
    for (size_t i = 0; i < MOST_RELOCATABLE_TERMS; i++) {
        const int32_t target = value->relocatability.terms[i].section;
        const int count = value->relocatability.terms[i].count;
        if (count != 0 && section_at(as, target)->kind == SECTION_DUMMY) {
            diagnose(as, is_strict(as) ? SEVERITY_ERROR : SEVERITY_WARNING, 'R', at,
                     "a label of dummy section %s has no address, so this is only its offset",
                     section_at(as, target)->name);
            continue;
        }
        for (int left = count < 0 ? -count : count; left > 0; left--) {
            ARRAY_APPEND(&as->module->relocations,
                         (Relocation){.section = counter->section,
                                      .target = target,
                                      .address = counter->location + offset,
                                      .length = length,
                                      .subtract = count < 0});
        }
    }
}

bool sections_arrange(Assembler *as)
{
    bool any_moved = false;
    int64_t next = -1;
    for (size_t i = 0; i < as->module->sections.count; i++) {
        Section *section = &as->module->sections.items[i];
        const Counter *counter = as->generator->counters.items[i];
        section->length = counter->pass == as->pass ? counter->highest - section->address : 0;
        if (section->kind == SECTION_CONTROL) {
            any_moved |= next >= 0 && next != section->address;
            section->address = next >= 0 ? (uint32_t)next : section->address;
            next = (section_end(section) + DOUBLE_WORD - 1) & -(uint32_t)DOUBLE_WORD;
            next = next < LOCATION_LIMIT ? next : LOCATION_LIMIT;
        }
    }
    return any_moved;
}
