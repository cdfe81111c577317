/* The listing, and UP-7935 12.6. */
#include "tests/assembler/cases.h"

#define A_PROCEDURE " PROC\nP NAME\n LR 1,2\n END\n"

static const struct {
    const char *source, *has, *lacks;
} LISTINGS[] = {
    {" START 256\n USING *,12\nA MVC A,B  remark\nB DC X'1'",
     "     000100 D205 C000 C006   000100 000106      3 A MVC A,B  remark\n"},
    {" USING *,12\n L 1,=F'7'",
     "     000008 00000007                                             =F'7'\n"},
    {" LR 1,X",
     "U    000000 1810                                1  LR 1,X\n**** error: undefined symbol X\n"},
    {A_PROCEDURE " P", "     000000 1812                                 + LR 1,2\n"},
    {"I DO 2\n DC AL1(I)\n ENDO",
     "     000001 02                                   +         DC    AL1(2)\n"},
    {" DC C'A' \033[2J", "C'A' ?[2J\n", "\033"},
    /* 12.6.1 */
    {" LR 1,2\n EJECT\n LR 3,4", "LR 1,2\n\ft.asm", "EJECT"},
    {" EJECT\n LR 1,2", "PAGE 1", "PAGE 2"},
    /* 12.6.2 */
    {" DC 9X'11'", " 1111111111111111 ", "000008"},
    {" PRINT DATA\n DC 9X'11'", "\n     000008 11\n"},
    {" PRINT OFF\n LR 1,2\n LR 3,X\n PRINT ON,GEN,DATA\n LR 5,6", "LR 3,X", "LR 1,2"},
    {" PRINT OFF\n PRINT ON\n LR 5,6", "LR 5,6"},
    {A_PROCEDURE " PRINT NOGEN\n P", "6  P\n", "1812"},
    {" PROC\nP NAME\n PNOTE *,'SEE'\n END\n PRINT NOGEN\n P", "**** note: SEE"},
    {" PUSH PRINT\n PRINT OFF\n LR 1,2\n POP PRINT\n LR 3,4", "LR 3,4", "LR 1,2"},
    {" PRINT SOME", "**** error: expected ON"},
    /* 12.6.3 */
    {" LR 1,2\n SPACE 6\n LR 3,4", "LR 1,2\n\n\n\n\n\n\n     000002", "SPACE"},
    {" LR 1,2\n SPACE\n LR 3,4", "LR 1,2\n\n     000002"},
    {" LR 1,2\n SPACE 99\n LR 3,4", "LR 1,2\n\f"},
    /* 12.6.4 */
    {"PAY1 TITLE 'WEEK''S && MORE'\n LR 1,2\n TITLE 'PART 2'\n LR 3,4",
     "PAY1  WEEK'S & MORE ",
     "TITLE"},
    {"1PAY TITLE 'A'\n LR 1,2\n TITLE 'PART 2'\n LR 3,4", "\f1PAY  PART 2 "},
    /* The lists of symbols */
    {"A START 8\n ENTRY B\n EXTRN C\n DS C\nB DS H",
     "A                CSECT    1 000008  000004\nC                EXTRN    2\nB                "
     "ENTRY    1 00000A\n"},
    {" USING *,12\n L 1,A\n ST 1,A(N)\nA DS F\nN EQU 2",
     "A                00000008      4 F       1 2 3S 4D\nN                00000002      1 U       "
     "  3 5D\n"},
};

LOOP_TEST(listings, COUNT_OF(LISTINGS))
{
    const char *source = LISTINGS[_i].source;
    Assembly assembly =
        assemble_text("t.asm", source, strlen(source), &(AssemblerOptions){.listing = true});
    assert_contains(assembly.listing, LISTINGS[_i].has);
    if (LISTINGS[_i].lacks != NULL) {
        assert_lacks(assembly.listing, LISTINGS[_i].lacks);
    }
    assembly_free(&assembly);
}

LOOP_TEST(conditionals_are_listed_on_request_E_2_3, 2)
{
    const AssemblerOptions options = {.listing = true, .lists_conditionals = _i};
    Assembly assembly = assemble_well(" PROC\nP NAME\n LCL &A\n END\n P", &options);
    ck_assert_int_eq(strstr(assembly.listing, "+ LCL &A") != NULL, _i);
    assembly_free(&assembly);
}
