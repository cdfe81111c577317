"""SPITBOL's system interface, called by main programs of our own."""
import unittest

from command import CommandTest

# A call that fails prints its error code as a letter, A for 1, and ends the job.
FRAME = """\
         MACRO
&NAME    ASK   &ROUTINE
&NAME    L     2,=V(&ROUTINE)
         BALR  1,2
         B     FAILED
         MEND
         MACRO
&NAME    GET   &FILE
&NAME    L     0,&FILE
         LA    4,BUFFER
         ASK   SYSREAD
         LTR   5,0
         MEND
         MACRO
&NAME    PUT   &FILE
&NAME    L     0,&FILE
         ASK   SYSWRITE
         MEND
         MACRO
&NAME    FIND  &FILE,&TEXT
&NAME    LA    4,=C&TEXT
         LA    5,L'=C&TEXT
         ASK   SYSDCB
         ST    0,&FILE
         MEND
AREA     DSECT
         DS    20F
OLDPSW   DS    D
REGS     DS    12D
SIZE     DS    F
PRINTER  DS    A
PUNCHER  DS    A
READER   DS    A
MAIN     CSECT
         ENTRY SYSSTART,SYSHEAD,SYSBATCH,SYSINTR
         USING AREA,8
         USING SYSSTART,11
SYSSTART LR    11,15
         LA    6,=C' '
         LA    7,1
{code}
FINISHED SR    0,0
LEAVE    ASK   SYSEOJ
FAILED   LR    1,0
         LA    4,ERRORS-1(1)
         LA    5,1
         LA    6,=C' '
         LA    7,1
         PUT   PRINTER
         B     FINISHED
SYSINTR  L     11,REGS+4*11
{trap}
         B     FINISHED
SYSHEAD  DC    AL1(5),C' HEAD',AL1(0)
SYSBATCH DC    X'01'
ERRORS   DC    C'ABCDEFGHIJKLMNOPQRST'
OTHER    DS    A
         LTORG
FORMAT   DS    CL80
BUFFER   DS    CL4096
         END
"""

# Each job is a format and then lines to write with it, all ended by a dollar sign.
FORMATTER = """\
         GET   READER
         MVC   FORMAT,BUFFER
         BAL   14,MEASURE
         LA    6,FORMAT
         LR    7,5
NEXT     GET   READER
         BM    FINISHED
         BAL   14,MEASURE
         PUT   PRINTER
         B     NEXT
MEASURE  SR    5,5
MORE     LA    1,BUFFER(5)
         CLI   0(1),C'$'
         BER   14
         LA    5,1(,5)
         B     MORE"""

FORMATS = [
    ("", "0TWO", "\nTWO\n"),
    ("0", "TWO", "\nTWO\n"),
    ("(1X,3A1)", "ABCDEFG", "ABC\nDEF\nG\n"),
    ("(1X,3A1)", "", "\n"),
    ("(4H IS ,A2,' IT''S',2X,9A1,'NOT')", "ABCD", "IS AB IT'S  CD\n"),
    ("(T6,A1,T2,A1/' ',A1)", "ABC", "B   A\nC\n"),
    (" ( 2H > , 2( 1X , 2(A1) ) ) ", "ABCDEFGHI", "> AB CD\nEF GH\nI\n"),
    ("(' NO FIELD')", "ABC", "NO FIELD\n"),
    ("(1X,T133,2A1)", "AB", " " * 131 + "A\nB\n"),
    ("(0A1)", "A", "M\n"),
    ("(I5)", "A", "N\n"),
    ("(" * 12 + "A1" + ")" * 12, "A", "O\n"),
    ("(A1))", "A", "P\n"),
    ("(T,A1)", "A", "Q\n"),
    ("(9HAB)", "A", "R\n"),
    ("A1", "A", "S\n"),
    ("(1X,A1", "A", "T\n"),
]


def statements(*lines):
    return "\n".join(" " * 9 + line for line in lines)


class Spitbol(CommandTest):
    def source(self, code, trap=""):
        return self.write("main.asm", FRAME.format(code=code, trap=trap))

    def run_main(self, code, *options, trap="", **settings):
        result = self.u90("run", "--runtime", "spitbol", self.source(code, trap), *options, **settings)
        self.assertEqual(result.stdout[:5], "HEAD\n")
        return result.stdout[5:]

    def test_formats_in_a_batch(self):
        deck = "".join(f"{form}$\n{text}$\n./*\n" for form, text, _ in FORMATS)
        self.assertEqual(self.run_main(FORMATTER, stdin=deck), "".join(printed for _, _, printed in FORMATS))

    def test_a_jobs_unread_cards_are_skipped_and_the_last_code_counts(self):
        code = statements("GET READER", "PUT PRINTER", "SR 0,0", "IC 0,BUFFER", "N 0,=F'15'", "B LEAVE")
        self.assertEqual(self.run_main(code, stdin="4\nUNREAD\n./*\n./*\n0|\n"), "4\n0|\n")
        self.run_main(code, stdin="0\n./*\n4\n./*\n", status=1)

    def test_each_job_finds_the_data_area_clear(self):
        code = statements("L 3,SIZE", "LA 3,0(3,8)", "BCTR 3,0", "SR 0,0", "IC 0,0(,3)", "MVI 0(3),5", "AH 0,=H'1'",
                          "B FAILED")
        self.assertEqual(self.run_main(code, stdin="1\n./*\n2\n"), "A\nA\n")

    def test_a_deck_is_recognised_and_its_own_interface_left_out(self):
        self.write("osint.asm", "OSINT    CSECT\n" + statements("ENTRY SYSEOJ", "SVC 19") + "\nSYSEOJ   SVC 20\n END\n")
        deck = b""
        for name in self.source(statements("GET READER", "PUT PRINTER")), "osint.asm":
            self.u90("asm", name, "-f", "deck", "-o", "part")
            deck += self.read("part")
        deck = bytearray(deck)
        deck[deck.index("\x02RLD".encode("cp037")) + 20] |= 0x80  # as a linkage editor leaves an unresolved name
        self.assertEqual(self.u90("run", self.write("deck", deck), stdin="¬X\n").stdout, "HEAD\n¬X\n")

    def test_a_section_with_high_addresses_leaves_room_for_the_data_area(self):
        self.write("high.asm", "HIGH     START X'FF000'\n         DC    A(TEXT)\nTEXT     DC    C'HI'\n         END\n")
        code = statements("L 4,=V(HIGH)", "L 4,0(,4)", "LA 5,2", "PUT PRINTER")
        self.assertEqual(self.run_main(code, "high.asm"), "HI\n")

    def test_an_exception_comes_with_a_system_360_psw_and_the_registers(self):
        code = statements("LM 0,3,=CL16' R0  R1  R2  R3 '", "LM 14,15,=CL8' R14 R15'", "LE 2,=E'1'", "SR 9,9",
                          "DR 2,9") + "\nAFTER    B     FINISHED"
        trap = statements("CLC OLDPSW+2(2),=H'9'", "BNE FINISHED", "CLC OLDPSW+5(3),=AL3(AFTER)", "BNE FINISHED",
                          "TM OLDPSW+4,X'40'", "BZ FINISHED", "CLC REGS+72(4),=E'1'", "BNE FINISHED",
                          "LM 6,7,REGS+4*6", "MVC REGS+16(8),REGS+4*14", "LA 4,REGS", "LA 5,24", "PUT PRINTER")
        self.assertEqual(self.run_main(code, trap=trap), " R0  R1  R2  R3  R14 R15\n")

    def test_dates(self):
        code = statements("ASK SYSDATE", "LR 4,0", "LA 5,8", "PUT PRINTER")
        for date, printed in ("1975-01-01", "01/01/75"), ("2000-02-29", "02/29/00"), ("1972-12-31", "12/31/72"):
            self.assertEqual(self.run_main(code, "--date", date + "T12:00"), printed + "\n")

    def test_time_counts_from_the_start_of_the_job(self):
        # A card takes 60 ms to read, and a later job begins only when its first card is in. Midnight passes.
        code = statements("GET READER", "GET READER", "ASK SYSTIME", "SR 2,2", "LR 3,0", "D 2,=F'60'", "LR 0,3",
                          "B FAILED")
        self.assertEqual(self.run_main(code, "--date", "1975-01-01T23:59:59", stdin="1\n2\n./*\n" * 7), "B\n" + "A\n" * 6)

    def test_a_tape_is_written_rewound_and_read(self):
        code = statements("FIND OTHER,'12'", "GET READER", "SR 7,7", "LA 5,3", "PUT OTHER", "SR 5,5", "PUT OTHER",
                          "L 0,OTHER", "ASK SYSRWIND", "GET OTHER", "PUT PUNCHER", "GET OTHER", "BNZ FINISHED",
                          "GET OTHER", "BNM FINISHED", "GET OTHER")
        self.assertEqual(self.run_main(code, "--attach", "282=t.aws", "--punch", "cards", stdin="ABCD\n"), "F\n")
        self.assertEqual(self.read_text("cards"), "ABC\n")

    def test_refusals(self):
        for calls, letter in [(["FIND OTHER,'12'"], "B"), (["FIND OTHER,'MYFILE'"], "B"), (["ASK SYSLOAD"], "H"),
                              (["FIND OTHER,'SYSIN'", "ASK SYSRWIND"], "J"), (["FIND OTHER,'6'", "GET OTHER"], "K"),
                              (["PUT READER"], "L")]:
            self.assertEqual(self.run_main(statements(*calls)), letter + "\n")

    def test_an_abend_and_a_program_in_the_wrong_place(self):
        run = ["run", "--runtime", "spitbol"]
        self.assertIn("SPITBOL gave up", self.u90(*run, self.source(statements("ASK SYSABEND")), status=1).stderr)
        self.assertIn("--reader", self.u90(*run, self.write("p.sno", " OUTPUT = 1\nEND\n"), status=2).stderr)


if __name__ == "__main__":
    unittest.main()
