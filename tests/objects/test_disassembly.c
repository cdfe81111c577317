#include <stdlib.h>

#include "asm/link/linker.h"
#include "asm/object/object_deck.h"
#include "cpu/disassembler.h"
#include "frontend/dis/source_writer.h"
#include "tests/objects/helpers.h"
#include "tests/support/random.h"

/* The formats are those of UP-7935 chapter 3. */
static const struct {
    uint8_t bytes[LONGEST_INSTRUCTION];
    bool is_exact;
    const char *text;
} INSTRUCTION_TEXTS[] = {
    {{0x1A, 0x12}, true, "AR 1,2"},
    {{0x07, 0xFE}, true, "BR 14"},
    {{0x07, 0x31}, true, "BCR 3,1"},
    {{0x04, 0x50}, true, "SPM 5"},
    {{0x04, 0x51}, false, "SPM 5"},
    {{0x0A, 0x23}, true, "SVC 35"},
    {{0x1C, 0x34}, false, "MR 3,4"},
    {{0x28, 0x08}, false, "LDR 0,8"},
    {{0x58, 0x12, 0xC0, 0x10}, true, "L 1,16(2,12)"},
    {{0x58, 0x10, 0xC0, 0x10}, true, "L 1,16(0,12)"},
    {{0x58, 0x12, 0x00, 0x04}, true, "L 1,4(2)"},
    {{0x47, 0x80, 0x04, 0x00}, true, "BE X'400'"},
    {{0x41, 0x10, 0x00, 0x64}, true, "LA 1,100"},
    {{0x90, 0xEC, 0xD0, 0x0C}, true, "STM 14,12,12(13)"},
    {{0x89, 0x30, 0x00, 0x18}, true, "SLL 3,24"},
    {{0x89, 0x31, 0x00, 0x18}, false, "SLL 3,24"},
    {{0x92, 0x40, 0x10, 0x00}, true, "MVI 0(1),X'40'"},
    {{0x9A, 0xFF, 0x10, 0x02}, true, "AI 2(1),-1"},
    {{0x99, 0x00, 0x00, 0x00}, true, "HPR 0"},
    {{0x9C, 0x00, 0x02, 0x80}, true, "SIO X'280'"},
    {{0xD2, 0xFF, 0x10, 0x01, 0x10, 0x00}, true, "MVC 1(256,1),0(1)"},
    {{0xFA, 0x31, 0xC0, 0x08, 0x00, 0x20}, true, "AP 8(4,12),X'20'(2)"},
    {{0x00, 0x01}, true, "DC X'0001'"},
};

LOOP_TEST(one_instruction, COUNT_OF(INSTRUCTION_TEXTS))
{
    const Disassembly code =
        disassemble(INSTRUCTION_TEXTS[_i].bytes, LONGEST_INSTRUCTION, MODE_NATIVE, NULL);
    const InstructionText text = disassembly_text(&code, 0);
    ck_assert_str_eq(text.text, INSTRUCTION_TEXTS[_i].text);
    ck_assert(code.is_exact == INSTRUCTION_TEXTS[_i].is_exact);
}

TEST(the_mode_and_the_bytes_to_hand_matter)
{
    static const uint8_t BYTES[] = {0x93, 0x00, 0x10, 0x00};
    ck_assert(disassemble(BYTES, 4, MODE_NATIVE, NULL).instruction->operation == OP_TS);
    ck_assert(disassemble(BYTES, 4, MODE_9400, NULL).instruction->operation == OP_AI);
    ck_assert_ptr_null(disassemble(BYTES, 3, MODE_NATIVE, NULL).instruction);
}

static Module linked_partly(const Module *module)
{
    Module program;
    char *problems;
    ck_assert(
        link_modules(module, 1, &(LinkOptions){.keep_unresolved = true}, &program, &problems));
    return program;
}

/* Checks that the module's source assembles to its bytes, and returns that source. */
static char *round_trip(const Module *module)
{
    Module program = linked_partly(module);
    char *source;
    size_t length;
    FILE *stream = open_memstream(&source, &length);
    source_write(&program, stream);
    fclose(stream);
    Module again = assembled("again", source);
    Module again_linked = linked_partly(&again);
    assert_same_image(&again_linked, &program);
    module_free(&program);
    module_free(&again);
    module_free(&again_linked);
    return source;
}

/* Bytes with few base registers and small displacements, so that operands land in the program. */
static void fill_like_code(Random *random, uint8_t *bytes, size_t length)
{
    static const uint8_t BASES[] = {0x00, 0xB0, 0xC0, 0xC0, 0xF0};
    static const uint8_t BASE_SETTERS[][2] = {
        {0x05, 0xC0}, {0x05, 0xB0}, {0x18, 0xCF}, {0x18, 0xBC}};
    for (size_t at = 0; at + LONGEST_INSTRUCTION <= length; at += instruction_length(bytes[at])) {
        bytes[at] = RANDOM_ITEM(random, INSTRUCTIONS).opcode;
        bytes[at + 2] = RANDOM_ITEM(random, BASES);
        bytes[at + 4] = RANDOM_ITEM(random, BASES);
        if (random_one_in(random, 8)) {
            memcpy(bytes + at, RANDOM_ITEM(random, BASE_SETTERS), 2);
        }
    }
}

static void fill_like_data(Random *random, uint8_t *bytes, size_t length)
{
    for (size_t at = 0; at < length;) {
        const uint8_t repeated = (uint8_t)random_bits(random);
        const bool is_text = random_one_in(random, 2);
        for (size_t run = random_below(random, 70); run > 0 && at < length; run--) {
            bytes[at++] =
                !is_text ? repeated
                         : (uint8_t)(random_one_in(random, 9) ? random_between(random, 0x40, 0x7F)
                                                              : random_between(random, 0xC1, 0xC9));
        }
    }
}

LOOP_TEST(random_bytes_assemble_to_themselves, 300)
{
    static const uint32_t ORIGINS[] = {0, 0, 0x80, 0xF00, 0x1000, 0xFFF000};
    Random random = random_for_case(90, _i);
    uint8_t bytes[600];
    const size_t length = random_below(&random, sizeof bytes);
    random_fill(&random, bytes, length);
    if (_i % 3 != 0) {
        (_i % 3 == 1 ? fill_like_code : fill_like_data)(&random, bytes, length);
    }
    Module image =
        module_from_image("f", CODE_PAGE_UNIVAC, bytes, length, RANDOM_ITEM(&random, ORIGINS));
    free(round_trip(&image));
    module_free(&image);
}

TEST(every_instruction_with_every_second_byte)
{
    ByteArray bytes = {0};
    for (size_t row = 0; row < OP_COUNT; row++) {
        for (unsigned second = 0; second < 256; second++) {
            const uint8_t code[] = {INSTRUCTIONS[row].opcode, second, second & 0x11, 8, 0x00, 0x10};
            bytes_append(&bytes, code, instruction_length(code[0]));
        }
    }
    Module image = module_from_image("f", CODE_PAGE_UNIVAC, bytes.items, bytes.count, 0x1000);
    free(round_trip(&image));
    module_free(&image);
    free(bytes.items);
}

TEST(a_flat_image_gets_branch_labels)
{
    static const uint8_t BYTES[] = {0x05, 0xC0, 0x1A, 0x12, 0x46, 0x30,
                                    0xC0, 0x00, 0x47, 0xF0, 0xC0, 0x01};
    Module image = module_from_image("f", CODE_PAGE_UNIVAC, BYTES, sizeof BYTES, 0x1000);
    char *source = round_trip(&image);
    assert_contains(source, "L001002  AR    1,2 ");
    assert_contains(source, "BCT   3,L001002 ");
    assert_contains(source, "L001003  EQU   *+1\n");
    free(source);
    module_free(&image);
}

TEST(symbols_types_and_address_constants_come_back)
{
    static const char *const EXPECTED[] = {"MAIN     START X'1000'",
                                           "LOOP     AP    TOTAL(4),RATE(2) ",
                                           "BCT   3,LOOP ",
                                           "TOTAL    DC    PL4'-12' ",
                                           "TABLE    DS    3F ",
                                           "LINKS    DC    A(SUB) ",
                                           "A(DATA-4)",
                                           "A(SHARED+4)",
                                           "Y(LOOP)",
                                           "AL3(TOTAL)",
                                           "END   BEGIN\n"};
    Module module = assembled("a", VARIED_SOURCE);
    char *source = round_trip(&module);
    for (size_t i = 0; i < COUNT_OF(EXPECTED); i++) {
        assert_contains(source, EXPECTED[i]);
    }
    free(source);
    module_free(&module);
}

TEST(a_deck_comes_back_with_its_external_names)
{
    Module module = assembled("a", VARIED_SOURCE);
    ByteArray deck = {0};
    Error error;
    ck_assert(object_deck_write(&module, &deck, &error));
    Module read = read_object(&deck);
    char *source = round_trip(&read);
    assert_contains(source, "AP    TOTAL(4),L001012(2) ");
    free(source);
    free(deck.items);
    module_free(&read);
    module_free(&module);
}

#define LONG_NAME "A_NAME_SO_LONG_THAT_TWO_OF_THEM_CANNOT_SHARE_A_LINE"

TEST(long_doubled_and_misleading_names_do_no_harm)
{
    Module program = linked_sources((const char *[]){
        " USING *,15\nLOOP B L000000\n MVC F,F\nL000000 B LOOP+2\nF DS 0CL2\n" LONG_NAME
        " DC CL2'AB'\n END\n",
        " USING *,15\nLOOP B LOOP\n DC A(B)\n COM\nB DS F\n END\n", NULL});
    char *source = round_trip(&program);
    assert_contains(source, "X\n               ");
    free(source);
    module_free(&program);
}
