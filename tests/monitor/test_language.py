"""Scripts, expressions, and the commands that look and alter."""
import re
import unittest

from command import EXAMPLES
from monitor_test import HERE, MonitorTest


class Scripts(MonitorTest):
    def test_commands_run_in_the_order_given(self):
        script = self.write("two", "\ufeff# a comment\r\n\r\nECHO 2\r\n* another\r\n")
        result = self.u90("debug", "-e", "echo 1", "-x", script, "-e", "echo 3", "-e", "quit", "-e", "echo 4")
        self.assertEqual(result.stdout, "1\n2\n3\n")

    def test_piped_commands_are_a_script(self):
        result = self.u90("debug", stdin="echo 1\nassert 0\necho 2\n", status=1)
        self.assertEqual((result.stdout, result.stderr), ("1\n", "<stdin>:2: assertion failed: 0\n"))

    def test_a_false_assertion_gives_the_values(self):
        result = self.debug("until CALLER\nassert r3 == X'1F'", status=1)
        self.assertEqual(result.stderr, "script:2: assertion failed: r3 == X'1F'; r3 is 15 (X'0000000F')\n")

    def test_a_mistyped_command_ends_a_script(self):
        result = self.debug("brake LOOP\necho on", status=2)
        self.assertEqual((result.stdout, result.stderr), ("", "script:1: unknown command 'brake'; did you mean 'break'?\n"))

    def test_the_status_is_that_of_the_commands(self):
        self.debug("run\nrun\nstep", self.write("bad.asm", " DC H'0'\n END\n"))
        self.debug("run\nassert cycles >= 5000", *self.bare(" B *"), "--max-cycles", 5000)

    def test_the_reader_has_standard_input_unless_the_monitor_has(self):
        self.debug("until HALT\nstep\nuntil DONE\nassert bytes(CARD,2) == C'HI'", stdin="HI\n")
        self.u90("debug", "fields.asm", stdin="until HALT\nstep\nuntil DONE\nassert cc == 1\n")

    def test_a_bad_card_is_a_wrong_file(self):
        self.refused("run\nrun", "cards:1:81", self.copy(HERE / "fields.asm"), "--reader",
                     self.write("cards", "X" * 81 + "\n"))

    def test_no_output_overwrites_an_input(self):
        self.refused("save fields.asm", "fields.asm")
        self.refused("save script", "script")
        self.refused("attach printer script", "script")
        self.refused("step", "script", "fields.asm", "--trace", "script")
        self.assertEqual(self.read_text("script"), "step")

    def test_every_command_has_help_and_is_in_the_manual(self):
        names = re.findall(r"^  (\w+) ", self.debug("help").stdout, re.M)
        self.assertGreater(len(names), 35)
        self.debug("\n".join(f"help {name}" for name in [*names, "expressions"]))
        manual = (HERE.parents[1] / "docs" / "monitor.md").read_text()
        self.assertEqual([name for name in names if not re.search(f"`{name}[` ]", manual)], [])


class Expressions(MonitorTest):
    def hold(self, *conditions, before=""):
        self.debug(before + "".join(f"\nassert {condition}" for condition in conditions))

    def test_numbers(self):
        self.hold("0x1F == 31", "01F == 31", "010 == 16", "X'1F' == 31", "B'101' == 5", "C'A' == X'C1'",
                  "C'''' == X'7D'", "P'-12' == -12", "1.5 * 2 == 3", "0 == 0")

    def test_operators(self):
        self.hold("2+3*4 == 14", "(2+3)*4 == 20", "10-3-2 == 5", "-7/2 == -3", "7%4 == 3", "6&3 == 2", "6|3 == 7",
                  "6^3 == 5", "1<<4 == 16", "256>>4 == 16", "~0 == -1", "!0", "1 < 2", "2 <= 2", "3 > 2", "2 >= 2",
                  "1 != 2", "!(2 < 1)", "!(1 > 1)", "1 || 1/0", "!(0 && 1/0)")

    def test_a_register_is_signed_and_unsigned(self):
        self.hold("r3 == -1", "r3 == X'FFFFFFFF'", "r3 < 0", "r3 >> 24 == 255", "r3 != X'1FFFFFFFF'", "p3 == r3",
                  "s3 != r3", before="deposit r3 -1")

    def test_symbols_and_addresses_are_the_programs_own(self):
        self.hold("ia == 0", "ia == FIELDS", "* == ia", "loop == 8", "L'TOTAL == 4", "TEN == 10", "cycles > 0",
                  "absolute(LOOP) == 02008", "@02008 == LOOP", "psw.address == 02000", "psw.key == 1",
                  "psw.problem", "word(@0B4) == X'15002000'")

    def test_which_name_wins(self):
        self.hold("cc == 0", "[symbol(CC)] == 77", "[P1] == 88", "%p1 == 0")

    def test_contents(self):
        self.hold("[HALFW] == -2", "[TOTAL] == -12", "[ZONED] == -45", "[NAME] == C'O''NEILL '", "[SHORT] == 1.5",
                  "[LONG] == -0.25", "[POINTER] == LOOP", "[TABLE+8] == 3", "[BIG] == 1234567890123456789012345678901",
                  "byte(TOTAL+3) == X'2D'", "half(HALFW) == -2", "packed(TOTAL+2,2) == -12", "zoned(ZONED) == -45",
                  "real(X'4110000000000000') == 1")

    def test_a_dummy_section_follows_its_base_register(self):
        self.hold("REST == NAME+1", "[INITIAL] == C'O'", before="assert REST == 1\nuntil HALT")


class Looking(MonitorTest):
    def test_fields_are_shown_as_declared(self):
        expected = {"HALFW": "FFFE  H'-2'", "TOTAL": "0000012D  P'-12'", "ZONED": "F0F4D5  Z'-45'",
                    "NAME": "D67DD5C5C9D3D340  C'O'NEILL '", "BITS": "A5  B'10100101'", "SHORT": "41180000  E'1.5'",
                    "LONG": "C040000000000000  D'-0.25'", "POINTER": "00000008  A(LOOP)",
                    "TOTAL as word": "0000012D  F'301'", "NAME as PL2": "D67D  not packed decimal"}
        lines = self.shown("", "\n".join(f"examine {field.replace(' as PL', ' 1 as PL')}" for field in expected))
        self.assertEqual([line[20:] for line in lines], list(expected.values()))

    def test_tables_and_dumps(self):
        self.assertEqual([line[-4:] for line in self.shown("", "examine TABLE")], ["F'1'", "F'2'", "F'3'"])
        self.assertRegex(self.shown("", "examine NAME 6 as hex")[0], r"^0000.. NAME +D67DD5C5C9D3$")
        self.assertRegex(self.shown("", "examine 0 6")[0], r"^000000  05C01B33 4140 +\|.{6}\|$")

    def test_a_register_and_what_it_points_at(self):
        lines = self.shown("deposit r6 0400\ndeposit 0400 C'AB'", "examine r6\nexamine r6 as CL2")
        self.assertEqual([" ".join(line.split()) for line in lines], ["1024 X'00000400'", "000400 C1C2 C'AB'"])

    def test_a_shown_address_can_be_pasted(self):
        arguments = self.copy(HERE / "fields.asm"), "--storage", "4M"
        self.assertEqual(self.shown("", "examine 0x300000 1\nexamine @16 1", *arguments)[0].split()[0], "0300000")
        self.assertEqual(self.shown("", "examine @16 1")[0].split()[0], "@000010")

    def test_a_stop_shows_the_changes_the_source_and_the_instruction(self):
        self.assertEqual(self.shown("step 4", "step"), [
            "changed: COUNT=00000005",
            "fields.asm:9:          AP    TOTAL,=P'7'",
            "=> 00000E LOOP+6       FA30C0" + self.shown("step 5", "dis ia 1")[0][29:]])

    def test_a_change_is_named_after_its_field_and_not_the_group(self):
        program = self.bare(" ZAP FIRST,=P'1'\nGROUP DS 0CL20\nFIRST DC PL2'0'\nSECOND DS CL18")
        self.assertEqual(self.shown("step", "step", *program)[0], "changed: cc=2 FIRST=001C")

    def test_explain_follows_a_chain_of_iacws(self):
        program = self.bare("LOAD L 1,FIRST(2)\n ORG BARE+X'100'\nFIRST DC X'01',AL3(SECOND)\nSECOND DC A(DATA)\n"
                            "DATA DC F'1,2'")
        lines = self.shown("step\ndeposit r2 4\ndeposit relocation X'02000000'", "explain", *program)
        self.assertEqual([" ".join(line.split()) for line in lines[2:]], [
            "operand 2 is an origin (RO, IO), read", "displacement 0000FE", "base r12 40001002",
            "IACW 1 01001104 at @001100: absolute, leads to another", "IACW 2 00001108 at @001104: absolute, the last",
            "index r2 00000004", "absolute @00110C 00110C (DATA+4)", "4 bytes: 00000002",
            "key 0, and the PSW has 0: allowed"])

    def test_explain_sees_protection(self):
        lines = self.shown("deposit psw.key 3", "explain", *self.bare(" ORG BARE\n ST 1,X'800'"))
        self.assertEqual(lines[-1], "  key 0, and the PSW has 3: protection exception")

    def test_the_psw_by_field(self):
        lines = [" ".join(line.split()) for line in self.shown("", "psw X'9003A507E9001234'")]
        self.assertEqual(lines[1:12], [
            "system mask 9000: program, timer", "register set supervisor", "wait yes", "state problem",
            "character code ASCII", "mode 9400-compatible", "key 5", "interruption code 07", "length code 3",
            "condition code 2", "program mask 9: fixed overflow, significance"])

    def test_devices_and_events_during_a_transfer(self):
        text = "\n".join(self.shown("catch sio\nrun", "devices\nevents", "--bare", EXAMPLES / "bare.asm"))
        self.assertRegex(text, r"002 printer working.*\n +CCW at \w+ \(PAGE\): 11 ")
        self.assertRegex(text, r"cycle \d+: printer 002")

    def test_guest_text_sends_no_escape_sequence(self):
        program = self.write("escape.asm", " BR 14 \x1b[2J\nTEXT DC X'27C1'\n END\n")
        self.assertNotIn("\x1b", self.debug("where\nlist\nexamine TEXT as characters\nexamine 0", program).stdout)


class Depositing(MonitorTest):
    def test_values_constants_and_statements(self):
        cases = [("r3 X'1F'", "r3 == 31"), ("r3=5", "r3 == 5"), ("cc 2", "cc == 2"), ("ia LOOP", "ia == LOOP"),
                 ("f2 1.5", "f2 == X'4118000000000000'"), ("f4 E'-1'", "f4 == X'C110000000000000'"),
                 ("TOTAL 1250", "word(TOTAL) == X'0001250C'"), ("TOTAL P'-3'", "word(TOTAL) == X'0000003D'"),
                 ("ZONED 7", "bytes(ZONED) == X'F0F0C7'"), ("HALFW = -5", "bytes(HALFW) == X'FFFB'"),
                 ("COUNT X'1F'", "[COUNT] == 31"), ("LONG 0.5", "bytes(LONG) == X'4080000000000000'"),
                 ("NAME+1 C'AB',X'00'", "bytes(NAME,5) == X'D6C1C200C9'"), ("POINTER A(DONE)", "[POINTER] == DONE"),
                 ("01000 2F'-1'", "bytes(01000,9) == X'FFFFFFFFFFFFFFFF00'"), ("01000 7", "word(01000) == 7"),
                 ("@03000 X'1A12'", "half(01000) == X'1A12'"), ("LOOP SR 3,4", "half(LOOP) == X'1B34'"),
                 ("LOOP+2 L 3,COUNT", "word(LOOP+2) == X'5830C000'+COUNT-2"),
                 ("LOOP+2 LA 3,7", "word(LOOP+2) == X'41300007'"),
                 ("LOOP+2 LA 3,TEN(3)", "word(LOOP+2) == X'4133000A'"),
                 ("LOOP+2 B *+4", "word(LOOP+2) == X'47F0C000'+LOOP+4")]
        self.debug("".join(f"deposit {what}\nassert {condition}\n" for what, condition in cases))

    def test_a_changed_instruction_is_the_one_that_runs(self):
        self.debug("break LOOP count 3\nrun\ndeposit LOOP SR 3,4\ndelete\nuntil CALLER\nassert r3 == 5+4-3-2-1")

    def test_the_program_can_be_altered_at_its_hpr(self):
        self.debug("run\nassert ia == RESUMED\ndeposit ia DONE\ndeposit r7 9\nstep\nassert ia == DONE+2 && r7 == 9")


if __name__ == "__main__":
    unittest.main()
