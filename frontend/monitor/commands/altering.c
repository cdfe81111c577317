/* Commands that alter the processor or storage, and so discard the future. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "frontend/monitor/commands/table.h"
#include "frontend/monitor/language/names.h"
#include "frontend/monitor/language/registers.h"
#include "frontend/monitor/show/stop.h"
#include "frontend/monitor/view.h"

static bool find_symbol(void *context, const char *name, KnownSymbol *known)
{
    const Machine *machine = context;
    const Symbol *symbol = name_find(machine, name);
    if (symbol != NULL) {
        const Value value = name_value(machine, symbol);
        *known =
            (KnownSymbol){(uint32_t)value.integer, symbol->length, value.kind == VALUE_ADDRESS};
    }
    return symbol != NULL;
}

/* The statement has the USINGs that held where it goes. */
static bool assemble(Machine *machine, uint32_t address, const char *text, ByteArray *bytes,
                     Error *error)
{
    const Home home = view_home(machine, address);
    StatementPlace place = {home.address, machine->code_page, view_psw(machine).mode == MODE_9400,
                            find_symbol, .context = machine};
    for (size_t i = 0; i < home.module->usings.count; i++) {
        const Using *using = &home.module->usings.items[i];
        if (using_holds(using, home.address) &&
            (using->base_section == NO_SECTION ||
             section_is_loaded(&home.module->sections.items[using->base_section]))) {
            uint16_t *bases =
                using->base_section == NO_SECTION ? &place.number_bases : &place.address_bases;
            *bases |= 1U << using->base_register;
            place.bases[using->base_register] = using->base;
        }
    }
    return assemble_statement(text, &place, bytes, error);
}

static bool encode_decimal(Machine *machine, Field field, Value value, ByteArray *bytes,
                           Error *error)
{
    const Shape shape = field.shape;
    const NumberText digits = value_decimal(value);
    const size_t room = shape.type == 'P' ? 2 * shape.length - 1 : shape.length;
    if (value.kind == VALUE_REAL || strlen(digits.text) - (value.integer < 0) > room) {
        return error_set(error, "%s does not fit in %zu digits", digits.text, room);
    }
    char *constant = format_string("%cL%u'%s'", shape.type, shape.length, digits.text);
    const bool encoded = assemble(machine, field.address, constant, bytes, error);
    free(constant);
    return encoded;
}

static bool encode_real(Machine *machine, Field field, Value value, ByteArray *bytes, Error *error)
{
    char *constant = format_string("%c'%.20LG'", field.shape.type, value_as_real(value));
    const bool encoded = assemble(machine, field.address, constant, bytes, error);
    free(constant);
    return encoded;
}

static bool encode_binary(uint32_t length, Value value, ByteArray *bytes, Error *error)
{
    if (length > sizeof(Integer) || !value_fits(value, 8 * length)) {
        return error_set(error, "%s does not suit a field of %u bytes; give a constant",
                         value_decimal(value).text, length);
    }
    while (length-- > 0) {
        ARRAY_APPEND(bytes, (uint8_t)((Natural)value.integer >> 8 * length));
    }
    return true;
}

static bool encode_value(Machine *machine, Field field, Value value, ByteArray *bytes, Error *error)
{
    switch (field.shape.type) {
    case 'P':
    case 'Z':
        return encode_decimal(machine, field, value, bytes, error);
    case 'D':
    case 'E':
        return encode_real(machine, field, value, bytes, error);
    case 0:
        return encode_binary(sizeof(uint32_t), value, bytes, error);
    default:
        return encode_binary(field.shape.length, value, bytes, error);
    }
}

static bool is_statement(const char *text)
{
    const size_t length = name_length(text);
    return length > 0 && isalpha((unsigned char)*text) && isblank((unsigned char)text[length]) &&
           (is_name_character(text[length + strspn(text + length, " \t")]) ||
            strstr(text + length, " *") != NULL || strchr(text + length, ',') != NULL);
}

/* Gives the type letter if the text opens as a DC's operand does, such as 2CL8'A' or A(LOOP). */
static char constant_type(const char *text)
{
    text += strspn(text, "0123456789");
    const char type = (char)toupper((unsigned char)*text);
    if (type == '\0' || strchr("CXBPZFHEDAYS", type) == NULL) {
        return 0;
    }
    text += 1 + (toupper((unsigned char)text[1]) == 'L' ? 1 + strspn(text + 2, "0123456789") : 0);
    return *text == '\'' || *text == '(' ? type : 0;
}

/* A plain number in a numeric field takes the field's length, so X'1F' or P'12' fills all of it. */
static bool takes_field_length(const char *text, char type, Shape shape, Value value)
{
    if (text[1] != '\'' || shape.type == 0) {
        return false;
    }
    return type == 'P' || type == 'Z'
               ? type == shape.type
               : strchr("XB", type) != NULL && strchr("FHAY", shape.type) != NULL &&
                     strlen(text) - 3 <= (type == 'X' ? 2 : 8) * shape.length &&
                     value.kind != VALUE_REAL;
}

static bool encode(Machine *machine, Field field, const char *text, ByteArray *bytes, Error *error)
{
    Value value;
    Error not_a_value;
    const bool is_value = expression_whole(machine, text, &value, &not_a_value);
    const char type = constant_type(text);
    if (type != 0 && !(is_value && takes_field_length(text, type, field.shape, value))) {
        return assemble(machine, field.address, text, bytes, error);
    }
    if (is_value && field.shape.type != 'I') {
        return encode_value(machine, field, value, bytes, error);
    }
    if (is_statement(text)) {
        return assemble(machine, field.address, text, bytes, error);
    }
    *error = not_a_value;
    return is_value && encode_value(machine, field, value, bytes, error);
}

static bool deposit_in_storage(Machine *machine, const char *target, const char *text, Error *error)
{
    Field field;
    ByteArray bytes = {0};
    const bool ready = expression_field(machine, &target, &field, error) &&
                       expect_end(target, error) && encode(machine, field, text, &bytes, error) &&
                       field_check(machine, field.address, bytes.count, error);
    if (ready) {
        storage_deposit(&machine->storage, field.address, bytes.items, (uint32_t)bytes.count);
    }
    free(bytes.items);
    return ready;
}

/* A floating-point register takes 1.5, D'1.5' or E'1.5', or else its bits. */
static bool evaluate_for(Machine *machine, Register which, const char *text, Value *value,
                         Error *error)
{
    const bool floating = which.field >= STATE_F0 && which.field < STATE_RELOCATION;
    const char type = constant_type(text);
    const bool is_constant = floating && (type == 'D' || type == 'E');
    if (!is_constant && !expression_whole(machine, text, value, error)) {
        return false;
    }
    if (!is_constant && !(floating && value->kind == VALUE_REAL)) {
        return true;
    }
    ByteArray bytes = {0};
    const bool encoded = is_constant
                             ? assemble(machine, 0, text, &bytes, error)
                             : encode_real(machine, (Field){0, {'D', 8, 1}}, *value, &bytes, error);
    *value = value_number(0);
    for (size_t i = 0; i < sizeof(uint64_t); i++) {
        value->integer = value->integer << 8 | (i < bytes.count ? bytes.items[i] : 0);
    }
    free(bytes.items);
    return encoded;
}

static bool deposit(Machine *machine, const char *target, const char *text, Error *error)
{
    Register which;
    if (!name_is_register(machine, target, &which)) {
        return deposit_in_storage(machine, target, text, error);
    }
    Value value;
    return evaluate_for(machine, which, text, &value, error) &&
           register_set(machine, which, value, error);
}

static bool do_deposit(Monitor *monitor, const char *text, Error *error)
{
    size_t length = 0;
    for (int depth = 0; text[length] != '\0' && (depth > 0 || !strchr(" \t=,", text[length]));
         length++) {
        depth += (strchr("([", text[length]) != NULL) - (strchr(")]", text[length]) != NULL);
    }
    const char *value = text + length;
    if (!take_sign(&value, "=")) {
        take_sign(&value, ",");
    }
    if (*value == '\0') {
        return error_set(error, "give a place and a value, as in: deposit r3 X'1F'");
    }
    char *target = format_string("%.*s", (int)length, text);
    monitor_begin_change(monitor);
    const bool done = deposit(monitor->machine, target, value, error);
    free(target);
    if (done) {
        timeline_alter(&monitor->timeline);
        monitor_end_change(monitor);
        show_changes(monitor->machine, &monitor->changes, monitor->face.output);
    }
    if (done && (monitor->changes.psw & ADDRESS_MASK) != 0) {
        show_position(monitor->machine, monitor->face.output);
    }
    return done;
}

static bool do_interrupt(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    cpu_request(&monitor->machine->cpu, INTERRUPTION_EXTERNAL);
    timeline_alter(&monitor->timeline);
    return true;
}

static const MonitorCommand COMMANDS[] = {
    {"deposit", "set", "PLACE [=] WHAT", "alter storage, a register or the PSW",
     "WHAT is a value, which is stored as the field was declared, or else as a word; or\n"
     "constants, as in a DC; or an instruction. PLACE has no blanks in it.\n"
     "  deposit r3 X'1F'      deposit TOTAL 1250      deposit LINE+4 C'AB',X'00'\n"
     "  deposit ia LOOP       deposit psw.key 0       deposit LOOP+4 BNE DONE\n",
     do_deposit},
    {"interrupt", NULL, "", "press the interrupt key, which asks for an external interruption",
     NULL, do_interrupt},
};

const CommandGroup ALTERING_COMMANDS = {"Altering", COMMANDS, COUNT_OF(COMMANDS)};
