"""The supervisor's own calls, through their procedures."""
import unittest

from guest import GuestTest, condition_code, statements

TOP = 0x100000 - 0x2000


class Lines(GuestTest):
    def test_every_form_of_area_and_length(self):
        result = self.guest("""
            XPRNT TEXT; XPRNT TEXT,2; XPRNT TEXT+1,L'TEXT-2; XPRNT =C'A, B'; XPRNT =C'ABC',2
            LA 0,3; LA 1,TEXT; LA 15,4; XPRNT (1),(0); XPRNT 1(1),(15); XPRNT 0(15,1),1
            XPRNT TEXT(15),2; LR 0,1; XPRNT (0),(1+1)*2; XPRNT TEXT,0; XPRNT TEXT,TWO""",
                            "TEXT: DC C'1bcdef'; TWO: EQU 2")
        self.assertEqual(result.stdout.split("\n"),
                         ["1bcdef", "1b", "bcde", "A, B", "AB", "1bc", "bcde", "e", "ef", "1bcd", "", "1b", ""])

    def test_a_length_in_parentheses_is_a_register_only_if_it_is_one_term(self):
        result = self.guest("LA 2,1; XPRNT TEXT,(TWO); XPRNT TEXT,(STOP-TEXT); XPRNT TEXT,(L'TEXT)",
                            "TEXT: DC C'AB'; STOP: EQU *; TWO: EQU 2")
        self.assertEqual(result.stdout, "A\nAB\nAB\n")

    def test_an_address_as_a_length_draws_a_warning(self):
        self.assertIn("p.asm:4:", self.guest("XPRNT SIZE,SIZE", "SIZE: DC C' '").stderr)

    def test_registers_and_condition_code_are_kept(self):
        for code in 0, 3:
            with self.subTest(code=code):
                result = self.guest(f"""
                    LM 0,11,VALUES; STM 0,15,BEFORE; XREAD CARD; SPM 11; XPRNT CARD,(1); XPNCH CARD
                    XTYPE CARD; STM 0,15,AFTER; BALR 2,0; CLC BEFORE(64),AFTER; BALR 3,0""",
                                    f"VALUES: DC 11F'3',X'{code}0000000'; BEFORE: DS 16F; AFTER: DS 16F; CARD: DS CL80",
                                    "--punch", "out.txt", stdin="ABCDE\n")
                self.assertEqual([condition_code(r) for r in result.r[2:4]], [code, 0])
                self.assertEqual((result.stdout, self.read("out.txt")), ("ABC\nABCDE\n", b"ABCDE\n"))

    def test_no_base_register_or_literal_pool_is_needed(self):
        source = statements("START X'8000'; XPRNT 14(15),2; SR 15,15; BR 14; DC C'OK'; END")
        self.assertEqual(self.u90("run", self.write("p.asm", source)).stdout, "OK\n")

    def test_the_end_of_the_deck_lasts_and_leaves_the_area(self):
        result = self.guest("XREAD CARD; BALR 2,0; XREAD CARD; BALR 3,0; XREAD CARD; BALR 4,0; XPRNT CARD",
                            "CARD: DS CL80", stdin=" One card\n")
        self.assertEqual([condition_code(r) for r in result.r[2:5]], [0, 1, 1])
        self.assertEqual(result.stdout, " One card\n")

    def test_a_read_fills_its_area_and_no_more(self):
        result = self.guest("XREAD AREA,3; XPRNT AREA,90; XREAD AREA,0; XREAD AREA,85; XPRNT AREA,90",
                            "AREA: DC 90C'*'", stdin="ABCDEF\nskipped\nthird\n")
        self.assertEqual(result.stdout, "ABC" + "*" * 87 + "\n" + "third".ljust(85) + "*****\n")

    def test_long_lines_are_folded_but_their_blanks_are_not(self):
        result = self.guest("XPRNT TEXT,132; XPRNT TEXT,133; XPRNT TEXT,265; XPRNT TEXT+260,5000",
                            "TEXT: DC 265C'X',5000C' '")
        self.assertEqual([len(line) for line in result.stdout.splitlines()], [132, 132, 1, 132, 132, 1, 5])

    def test_carriage_control(self):
        result = self.guest("""XPRNTC =C' A'; XPRNTC =C'+_'; XPRNTC =C'0B'; XPRNTC =C'-C'; XTYPE =C'D'
                               XPRNTC =C'1E'; XPRNT =C'1F'; XPRNTC =C' G'""")
        self.assertEqual(result.stdout, "A\r_\n\nB\n\n\nC\nD\n\fE\n1F\nG\n")

    def test_console_reply(self):
        result = self.guest("XREPLY AREA; LR 2,0; BALR 3,0; XTYPE AREA,9; XREPLY AREA; BALR 4,0",
                            "AREA: DC CL8'********',C'!'", stdin="yes\n")
        self.assertEqual((result.r[2], condition_code(result.r[3]), condition_code(result.r[4])), (3, 0, 1))
        self.assertEqual(result.stdout, "yes     !\n")

    def test_control_bytes_do_not_reach_the_terminal(self):
        result = self.guest("XPRNT ALL,256; XTYPE ALL,256", "ALL: EQU *;" + ";".join(
            f"DC X'{bytes(range(n, n + 16)).hex()}'" for n in range(0, 256, 16)))
        self.assertTrue(all(c == "\n" or c.isprintable() for c in result.stdout), repr(result.stdout))


class Checks(GuestTest):
    def test_an_area_may_reach_the_last_byte(self):
        self.assertEqual(self.guest(f"L 1,=A({TOP - 1}); MVI 0(1),C'Z'; XPRNT (1),1").stdout, "Z\n")

    def test_areas_outside_the_program_are_refused(self):
        for call, address, length in (("XREAD", TOP - 1, 2), ("XPRNT", TOP, 0), ("XREAD", 0xFFE200, 8),
                                      ("XPRNT", 0x1000, -1)):
            with self.subTest(call, address=address, length=length):
                result = self.guest(f"LM 1,2,=A({address},{length}); {call} (1),(2)", status=1, stdin="X\n")
                self.assertRegex(result.stderr, f"^p.asm:5: .* {length} bytes at {address:06X} is not within")
                self.assertEqual(result.stdout, "")

    def test_reading_beyond_a_tape_that_ends_in_junk(self):
        self.write("t.tap", b"\2\0\0\0AB\2\0\0\0" + bytes(8) + b"leftovers")
        result = self.guest("XTREAD X'280',0(13),4\n " * 4, "", "--attach", "280=t.tap", status=1)
        self.assertRegex(result.stderr, "warning: t.tap: .* junk .*\n.* blank or unreadable there")

    def test_other_refusals(self):
        for body, words in (("SVC 161", "its operands do not follow it"),
                            ("SVC 42", "unknown SVC 42 at 001002 (P+2)"),
                            ("SVC 255", "unknown SVC 255"),
                            ("XTWRITE X'281',=F'0',4", "tape 281 is not ready; give it a file with --attach 281=FILE"),
                            ("XTWRITE X'280',=F'0',0", "the operand 0 is out of range"),
                            ("XTREAD X'700',=F'0',4", "there is no device 700"),
                            ("XDREAD X'100',4060,1,=F'0',4", "the operand 4060 is out of range"),
                            ("XDREAD X'100',0,0,=F'0',4", "the operand 0 is out of range")):
            with self.subTest(body):
                result = self.guest(body, status=1)
                self.assertTrue(result.stderr.startswith("p.asm:4: "), result.stderr)
                self.assertIn(words, result.stderr)

    def test_a_call_in_the_last_halfword_of_storage(self):
        result = self.guest(f"L 1,=A({TOP - 2}); MVC 0(2,1),=X'0AA1'; BR 1", status=1)
        self.assertIn("its operands do not follow it", result.stderr)


class Records(GuestTest):
    def test_tape(self):
        result = self.guest("""
            XTWRITE T,=C'FIRST'; XTWRITE T,BIG,5000; XTCTL T,MARK; XTCTL T,REWIND
            XTREAD T,AREA; LR 2,0; BALR 3,0; XPRNT AREA,(2); XTREAD T,AREA; LR 4,0; BALR 5,0
            XTREAD T,AREA; BALR 6,0; XTCTL T,BSF; XTCTL T,BSR; XTREAD T,BIG,6000; LR 7,0""",
                            "T: EQU X'280'; AREA: DS CL10; BIG: DS 6000C", "--attach", "tape=t.aws")
        self.assertEqual(result.stdout, "FIRST\n")
        self.assertEqual([result.r[n] for n in (2, 4, 7)], [5, 10, 5000])
        self.assertEqual([condition_code(result.r[n]) for n in (3, 5, 6)], [0, 2, 1])
        self.assertEqual(self.read("t.aws")[6:11].decode("cp037"), "FIRST")

        refused = self.guest("XTWRITE X'280',=F'0',4", "", "--attach-ro", "280=t.aws", status=1)
        self.assertIn("read-only", refused.stderr)

    def test_disc(self):
        result = self.guest("""
            XDWRITE D,4059,1,=C'ONE'; XDWRITE D,4059,2,=C'TWO!'; XDWRITE D,21,1,BIG,7294; BALR 2,0
            XDWRITE D,21,2,BIG,1; BALR 3,0; XDWRITE D,22,2,BIG,1; BALR 4,0
            XDUPDATE D,4059,1,=C'UNO'; XDREAD D,4059,1,AREA; XPRNT AREA,(0)
            XDREAD D,4059,2,AREA; XPRNT AREA,(0); XDREAD D,21,1,AREA; BALR 5,0
            XDWRITE D,4059,1,=C'NEW'; XDREAD D,4059,2,AREA; BALR 6,0""",
                            "D: EQU X'100'; AREA: DS CL10; BIG: DS 7294C", "--attach", "disc=d.ckd")
        self.assertEqual(result.stdout, "UNO\nTWO!\n")
        self.assertEqual([condition_code(r) for r in result.r[2:7]], [0, 1, 1, 2, 1])

    def test_a_program_s_own_channel_program_is_kept_to_its_storage(self):
        result = self.guest("XEXCP 2,GOOD; LR 2,0; BALR 3,0; XEXCP 1,BAD; LR 4,0; BALR 5,0",
                            "GOOD: CCW X'11',TEXT,0,2; BAD: CCW 2,X'FFE200',0,80; TEXT: DC C'OK'", stdin="X\n")
        self.assertEqual((result.stdout, result.r[2], condition_code(result.r[3])), ("OK\n\n", 0x0C000000, 0))
        self.assertEqual((result.r[4] >> 16 & 0x10, condition_code(result.r[5])), (0x10, 3))


class Time(GuestTest):
    def test_the_clock_follows_the_cycles(self):
        result = self.guest("XPRNT =C'X'; XTIME")
        self.assertEqual(result.r[1], 1975001)
        self.assertAlmostEqual(result.r[0], result.state["cycles"] * 120e-6, delta=1.1)

    def test_midnight(self):
        for day, following in ("1975-12-31", 1976001), ("1976-12-30", 1976366), ("1976-12-31", 1977001), (
                "1900-12-31", 1901001), ("2000-12-30", 2000366):
            with self.subTest(day):
                result = self.guest("XTIME", "", "--date", day + "T23:59:59.999")
                self.assertEqual(result.r[1], following)
                self.assertLess(result.r[0], 20)


if __name__ == "__main__":
    unittest.main()
