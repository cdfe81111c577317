/* Machine instructions: their operands, their encoding, and what will fail when they run. */
#include "asm/generator/addresses.h"
#include "asm/generator/directives.h"
#include "asm/generator/sections.h"
#include "asm/generator/state.h"
#include "asm/listing/listing.h"
#include "mem/bytes.h"

/* Where a written operand goes. */
typedef enum {
    FIELD_NONE,
    FIELD_R1,
    FIELD_R2,
    FIELD_R3,
    FIELD_BYTE,
    FIELD_ADDRESS,
    FIELD_INDEXED,
    FIELD_LONG,  /* with a length of up to 256 */
    FIELD_SHORT, /* with one of up to 16 */
} Field;

enum {
    MOST_OPERANDS = 3
};

static const struct {
    Field fields[MOST_OPERANDS];
    const char *form;
} FORMS[] = {
    [FORMAT_RR] = {{FIELD_R1, FIELD_R2}, "r1,r2"},
    [FORMAT_R1] = {{FIELD_R1}, "r1"},
    [FORMAT_R2] = {{FIELD_R2}, "r2"},
    [FORMAT_I] = {{FIELD_BYTE}, "i"},
    [FORMAT_RX] = {{FIELD_R1, FIELD_INDEXED}, "r1,d2(x2,b2)"},
    [FORMAT_RS] = {{FIELD_R1, FIELD_R3, FIELD_ADDRESS}, "r1,r3,d2(b2)"},
    [FORMAT_SHIFT] = {{FIELD_R1, FIELD_ADDRESS}, "r1,d2(b2)"},
    [FORMAT_SI] = {{FIELD_ADDRESS, FIELD_BYTE}, "d1(b1),i2"},
    [FORMAT_S] = {{FIELD_ADDRESS}, "d1(b1)"},
    [FORMAT_SS1] = {{FIELD_LONG, FIELD_ADDRESS}, "d1(l,b1),d2(b2)"},
    [FORMAT_SS2] = {{FIELD_SHORT, FIELD_SHORT}, "d1(l1,b1),d2(l2,b2)"},
};

typedef struct {
    Assembler *as;
    const Instruction *instruction;
    uint8_t bytes[LONGEST_INSTRUCTION];
    unsigned addresses, literals; /* read so far */
} Encoding;

static void check_register(Assembler *as, Span text, Role role, int64_t number)
{
    if (role == ROLE_PAIR && number % 2 != 0) {
        source_warning(as, 'E', text.text,
                       "a register pair begins with an even register, so this will raise a "
                       "specification exception");
    } else if (role == ROLE_FLOAT && (number % 2 != 0 || number > 6)) {
        source_warning(as, 'E', text.text,
                       "the floating-point registers are 0, 2, 4 and 6, so this will raise a "
                       "specification exception");
    }
}

static void encode_register(Encoding *encoding, Span text, Role role, unsigned shift)
{
    const Range range = role == ROLE_MASK ? (Range){"a mask", 0, 15} : REGISTER_RANGE;
    int64_t number;
    if (evaluate_absolute(encoding->as, text, IN_OPERAND, range, &number)) {
        check_register(encoding->as, text, role, number);
        encoding->bytes[1] |= (uint8_t)(number << shift);
    }
}

static void encode_byte(Encoding *encoding, Span text)
{
    int64_t number;
    if (*text.text == '=') {
        source_error(encoding->as, 'E', text.text, "an immediate operand is written without =");
    } else if (evaluate_absolute(encoding->as, text, IN_OPERAND,
                                 (Range){"an immediate operand", INT32_MIN, UINT32_MAX}, &number)) {
        encoding->bytes[1] = (uint8_t)number;
        if (number < INT8_MIN || number > UINT8_MAX) {
            source_warning(encoding->as, 'T', text.text,
                           "%lld does not fit in a byte, and is cut short to X'%02X'",
                           (long long)number, encoding->bytes[1]);
        }
    }
}

static void check_literal(Encoding *encoding, Span text, Role role)
{
    const Instruction *instruction = encoding->instruction;
    if (role_stores(role)) {
        source_error(encoding->as, 'E', text.text,
                     "%s stores into this operand, so it cannot be a literal",
                     instruction->mnemonic);
    } else if (instruction->format == FORMAT_SHIFT || (instruction->flags & IS_IO)) {
        source_error(encoding->as, 'E', text.text,
                     "%s uses the address itself, so this cannot be a literal",
                     instruction->mnemonic);
    } else if (encoding->literals++ > 0) {
        extension_used(encoding->as, 'E', text.text, "two literals in one instruction");
    }
}

static void check_alignment(const Encoding *encoding, Span text, Role role, int64_t address)
{
    const Instruction *instruction = encoding->instruction;
    const unsigned boundary = role == ROLE_BRANCH     ? 2
                              : role_is_storage(role) ? instruction->size
                                                      : 0;
    const bool never_branches = instruction->operation == OP_BC && encoding->bytes[1] >> 4 == 0;
    const bool is_data = role != ROLE_BRANCH && instruction->operation != OP_EX;
    const bool is_allowed = is_data && encoding->as->options->allows_unaligned;
    if (boundary > 1 && address % boundary != 0 && !never_branches && !is_allowed) {
        source_warning(encoding->as, 'H', text.text,
                       "%.*s is at %06llX, but %s needs a %s-word boundary, so this will raise a "
                       "specification exception%s",
                       SPAN(text), (unsigned long long)address, instruction->mnemonic,
                       boundary == 2   ? "half"
                       : boundary == 4 ? "full"
                                       : "double",
                       is_data ? " unless it is run with --unaligned" : "");
    }
}

static void encode_address(Encoding *encoding, Span text, Field field, Role role)
{
    Assembler *as = encoding->as;
    const unsigned position = encoding->addresses++;
    const AddressForm form = {.inner = field == FIELD_ADDRESS   ? INNER_NONE
                                       : field == FIELD_INDEXED ? INNER_INDEX
                                                                : INNER_LENGTH,
                              .longest = field == FIELD_LONG ? 256 : 16,
                              .offset = 2 + 2 * position};
    if (*text.text == '=') {
        check_literal(encoding, text, role);
    }
    Address address;
    listing_note_storing(as, role_stores(role));
    if (!address_read(as, text, form, &address)) {
        return;
    }
    store_be16(encoding->bytes + form.offset, address.field);
    const uint32_t inner = address.inner - (form.inner == INNER_LENGTH && address.inner > 0);
    encoding->bytes[1] |= (uint8_t)(field == FIELD_SHORT && position == 0 ? inner << 4 : inner);
    if (address.is_known) {
        listing_note_address(as, position, address.address);
        check_alignment(encoding, text, role, address.address);
    }
}

static void encode_operand(Encoding *encoding, Span text, Field field, Role role)
{
    switch (field) {
    case FIELD_R1:
    case FIELD_R2:
        encode_register(encoding, text, role, field == FIELD_R1 ? 4 : 0);
        break;
    case FIELD_R3:
        encode_register(encoding, text, ROLE_GENERAL, 0);
        break;
    case FIELD_BYTE:
        encode_byte(encoding, text);
        break;
    default:
        encode_address(encoding, text, field, role);
    }
}

static void report_operand_count(Assembler *as, const char *at, size_t wanted, size_t given)
{
    const OperationCode *operation = as->statement->operation;
    const char *form = FORMS[operation->instruction->format].form;
    const char *operand = as->statement->fields->operand;
    const bool is_cut = *operand != '\0' && operand[strlen(operand) - 1] == ',';
    source_error(as, is_cut ? 'X' : 'E', at, "%s takes %zu operand%s (%s), not %zu%s",
                 operation->name, wanted, plural(wanted),
                 operation->traits & TRAIT_MASKED ? strchr(form, ',') + 1 : form, given - is_cut,
                 is_cut ? "; a blank after a comma ends the operands" : "");
}

static void encode_operands(Encoding *encoding)
{
    const OperationCode *operation = encoding->as->statement->operation;
    const Instruction *instruction = encoding->instruction;
    const Field *fields = FORMS[instruction->format].fields;
    const size_t first = operation->traits & TRAIT_MASKED ? 1 : 0;
    const size_t last = (size_t)(fields[1] != FIELD_NONE) + (fields[2] != FIELD_NONE);
    const Span field = span_of(encoding->as->statement->fields->operand);
    Span operands[MOST_OPERANDS + 1] = {0};
    const size_t given = items_split(field, operands, COUNT_OF(operands));
    const size_t wanted = last + 1 - first;
    const bool may_be_short = (instruction->flags & OPTIONAL_I2) && given == 1;
    if ((given != wanted && !may_be_short) || operands[given - 1].length == 0) {
        report_operand_count(encoding->as, given > wanted ? operands[wanted].text : span_end(field),
                             wanted, given);
        return;
    }
    encoding->bytes[1] = (uint8_t)(operation->variant << 4);
    for (size_t i = first; i < first + given; i++) {
        encode_operand(encoding, operands[i - first], fields[i], instruction->roles[i > 0]);
    }
}

static void check_instruction(const Encoding *encoding)
{
    Assembler *as = encoding->as;
    const Instruction *instruction = encoding->instruction;
    const unsigned first = encoding->bytes[1] >> 4;
    const unsigned second = encoding->bytes[1] & 0xF;
    if (as->options->for_9400 && !(instruction->flags & ON_9400)) {
        source_error(as, 'I', NULL, "the 9400 has no %s instruction (--9400)",
                     instruction->mnemonic);
    } else if (!as->options->for_9400 && (instruction->flags & ONLY_9400)) {
        source_warning(as, 'I', NULL,
                       "only the 9400 has %s: here it will raise an operation exception",
                       instruction->mnemonic);
    } else if ((instruction->operation == OP_MP || instruction->operation == OP_DP) &&
               encoding->bytes[1] != 0 && (second >= first || second >= 8)) {
        source_warning(
            as, 'E', as->statement->fields->operand,
            "operand 2 of %s must be shorter than operand 1, and at most 8 bytes, so this "
            "will raise a specification exception",
            instruction->mnemonic);
    }
}

void instruction_assemble(Assembler *as)
{
    const Instruction *instruction = as->statement->operation->instruction;
    const unsigned length = instruction_length(instruction->opcode);
    const bool is_9400_ai = as->options->for_9400 && instruction->operation == OP_AI;
    Encoding encoding = {.as = as,
                         .instruction = instruction,
                         .bytes = {is_9400_ai ? OPCODE_9400_AI : instruction->opcode}};
    location_align(as, 2, true);
    const Value here = location_take(as, length);
    symbol_define_label(as, &here, (SymbolKind){'I', 1});
    if (as->is_final_pass) {
        encode_operands(&encoding);
        check_instruction(&encoding);
    }
    section_emit(as, encoding.bytes, length);
    if (as->is_final_pass) {
        usings_record(as);
    }
}
