"""The library's XDECO, XDECI, XHEXO, XHEXI and XDUMP."""
import unittest

from guest import GuestTest, condition_code

NUMBERS = [0, 1, -1, 9, 10, -10, 1234567, 999999999, 1000000000, 2**31 - 1, -2**31]
KEPT = 77


class Conversions(GuestTest):
    def written(self, procedure, *options):
        body = "".join(f"MVC LINE,=14C'#'; L 0,=F'{n}'; {procedure} 0,LINE+1; XPRNT LINE;" for n in NUMBERS)
        return self.guest(body, "LINE: DS CL14", *options).stdout.splitlines()

    def scanned(self, procedure, texts):
        """The value, the characters passed and the condition code that each text gives."""
        body = "".join(f"LA 5,{KEPT}; LA 6,=C'{text}'; {procedure} 5,(6); BALR 7,0; SR 1,6; BAL 9,SHOW;"
                       for text in texts)
        data = ("SHOW: XDECO 5,LINE; XDECO 1,LINE+12; XDECO 7,LINE+24; XPRNT LINE; BR 9; LINE: DS CL36")
        rows = [list(map(int, line.split())) for line in self.guest(body, data).stdout.splitlines()]
        return dict(zip(texts, [(value, passed, condition_code(link)) for value, passed, link in rows]))

    def test_xdeco_fills_twelve_bytes(self):
        for options in [], ["--mode", "9400"]:
            self.assertEqual(self.written("XDECO", *options), [f"#{n:12}#" for n in NUMBERS])

    def test_xhexo_fills_eight_bytes(self):
        self.assertEqual(self.written("XHEXO"), [f"#{n % 2**32:08X}#####" for n in NUMBERS])

    def test_xdeci(self):
        wanted = {"12,": (12, 2, 2), "   -305 ": (-305, 7, 1), "+7A": (7, 2, 2), "-0 ": (0, 2, 0),
                  "999999999.": (999999999, 9, 2), " 1234567890 ": (KEPT, 11, 3), "  X": (KEPT, 2, 3),
                  "- 1": (KEPT, 1, 3), "1-2": (1, 1, 2)}
        self.assertEqual(self.scanned("XDECI", list(wanted)), wanted)

    def test_xhexi(self):
        wanted = {" 1F,": (31, 3, 0), "abcG": (0xABC, 3, 0), "FFFFFFFE1": (-2, 8, 0), "0 ": (0, 1, 0),
                  "  G": (KEPT, 2, 3), "-1": (KEPT, 0, 3)}
        self.assertEqual(self.scanned("XHEXI", list(wanted)), wanted)

    def test_xdeci_goes_on_from_r1(self):
        result = self.guest("XREAD CARD; XDECI 2,CARD; XDECI 3,0(1); XDECI 1,0(,1)", "CARD: DS CL80",
                            stdin="4 15 16\n")
        self.assertEqual(result.r[1:4], [16, 4, 15])

    def test_output_keeps_the_registers_and_the_condition_code(self):
        result = self.guest("LM 0,11,=A(0,1,2,3,4,5,6,7,8,9,10,11); CR 1,2; XDECO 1,LINE; XHEXO 2,LINE;"
                            "XDUMP; XDUMP LINE; BALR 11,0", "LINE: DS CL12")
        self.assertEqual((result.r[:11], condition_code(result.r[11])), (list(range(11)), 1))

    def test_xdump(self):
        result = self.guest("LA 9,X'ABC'; LTR 9,9; XDUMP; XDUMP TEXT,35; XDUMP TEXT,0",
                            "ORG P+X'100'; TEXT: DC 8C'Az 9',X'00FF4E'")
        lines = result.stdout.splitlines()
        self.assertEqual(lines[:2], ["XDUMP AT 001008, CC 2", "R0-7   " + " 00000000" * 8])
        self.assertEqual(lines[2].split()[:3], ["R8-15", "00000000", "00000ABC"])
        self.assertEqual(lines[3:], ["XDUMP AT 00100A, CC 2", "001100 " + " C1A940F9" * 8 + "  *" + "Az 9" * 8 + "*",
                                     f"001120  {'00FF4E':73}*...*", "XDUMP AT 001014, CC 2"])

    def test_a_length_may_be_written_as_a_base_register(self):
        self.assertEqual(self.guest("LA 3,2; XPRNT =C'ABC',0(3); XPRNT =C'DEF',0(,3)").stdout, "AB\nDE\n")

    def test_a_number_that_la_cuts_short_is_warned_of(self):
        show, data = "XDECO 2,LINE; XPRNT LINE", "LINE: DS CL12"
        result = self.guest(f"L 2,=F'16777214'; LA 2,1(2); LA 2,6(2); L 3,=F'20000000'; LA 3,1(3); {show}", data)
        self.assertEqual(result.stdout.split(), ["5"])
        self.assertRegex(result.stderr, r"\Ap.asm:6: warning: LA at 00100A .* cut 16777221 to 5: .*24 bits.*\n\Z")
        for harmless in "L 2,=F'20000000'; LA 2,0(2)", "BALR 2,0; LA 2,4(2)", "LH 2,=H'-3'; LA 2,4(2)":
            self.assertEqual(self.guest(f"{harmless}; {show}", data).stderr, "")

    def test_nothing_reaches_beyond_the_program(self):
        end = 0x10000 - 0x2000
        for call in "XDECO 1,5(2)", "XHEXO 1,9(2)", "XDECI 1,(2)", "XHEXI 1,(2)", "XDUMP (2),17":
            result = self.guest(f"L 2,=A({end - 16}); MVC 0(16,2),=CL16' '; {call}", "", "--storage", "64K", status=1)
            self.assertIn("is not within the program's storage", result.stderr)


if __name__ == "__main__":
    unittest.main()
