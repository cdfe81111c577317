"""Every way for a run to end: its status, its words and its state."""
import signal
import subprocess
import unittest

from command import U90
from guest import GuestTest, program, statements

EXCEPTIONS = [  # body, data, code, the statement's line, what is said
    ("AP TOTAL,RATE remark", "TOTAL: DC PL4'1'; RATE: DC C'   '", 7, 4,
     "data exception in AP TOTAL,RATE at 001002 (P+2): operand 2 holds 404040, which is not packed decimal"),
    ("CP =C'A B',=P'1'", "", 7, 4, "in CP =C'A B',=P'1' at 001002 (P+2): operand 1 holds C140C2"),
    ("MP A,=P'123'", "A: DC PL3'999'", 7, 4, "operand 1 holds 00999C, which has fewer leading zero"),
    ("LA 1,2; L 2,0(1,12); DS 0H; L 2,1(,12)", "", 6, 7, "is not on a word boundary; --unaligned"),
    ("DC X'1C32'", "", 6, 4, "in MR 3,2 at 001002 (P+2): operand 1 is register 3, and must be the even"),
    ("DC X'2801'", "", 6, 4, "operand 2 is register 1, and must be 0, 2, 4 or 6"),
    ("DC X'0E24'", "", 1, 4, "this is MVCL, which came with System/370"),
    ("DC H'0'", "", 1, 4, "00 is no operation code; the program may have run or branched into data, "
                          "which begins behind the instruction of line 2"),
    ("EX 0,*", "", 3, 4, "execute exception"),
    ("EX 0,X", "X: DS 0H; AP X,X", 7, 4, "under the EX at 001002"),
    ("L 1,=A(X'200000'); ST 2,0(,1)", "", 5, 5, "operand 2, at 200000, reaches beyond"),
    ("SR 4,4; DR 2,4", "", 9, 5, "operand 2, the divisor, is zero"),
    ("D 2,=F'0'", "", 9, 4, "operand 2, the divisor, is zero"),
    ("LA 2,9; D 2,=F'1'", "", 9, 5, "the quotient is too large"),
    ("DP A,=P'0'", "A: DC PL4'1'", 11, 4, "operand 2, the divisor, is zero"),
    ("L 1,=X'08000000'; SPM 1; SLA 1,9", "", 8, 6, "fixed-point overflow exception in SLA 1,9"),
    ("DE 0,=E'0'", "", 15, 4, "floating-point divide"),
]


class Exceptions(GuestTest):
    def test_the_words_are_the_same_with_and_without_the_supervisor(self):
        for body, data, code, line, words in EXCEPTIONS:
            with self.subTest(body):
                supervised = self.guest(body, data, status=1)
                bare = self.guest(body, data, "--bare", status=1)
                for result in supervised, bare:
                    self.assertRegex(result.stderr, f"(?m)^p.asm:{line}: [a-z -]+ exception ")
                    self.assertIn(words, result.stderr)
                    self.assertEqual((result.state["stop"], result.state["exception"]), ("exception", code))
                if code != 5:  # the program has less storage under the supervisor
                    self.assertEqual(supervised.stderr, bare.stderr)

    def test_the_supervisor_is_out_of_reach(self):
        for body, words in (("L 1,=A(X'FFE200'); L 2,0(,1)", "protection exception in L 2,0(,1)"),
                            ("L 1,=A(X'FFE200'); BR 1", "protection exception at FFE200"),
                            ("SSM 0", "privileged operation exception in SSM 0"),
                            ("DC X'9900'; ORG *-2; SSK 1,2", "privileged operation exception in SSK")):
            with self.subTest(body):
                self.assertIn(words, self.guest(body, status=1).stderr)

    def test_options_that_change_what_is_an_exception(self):
        self.guest("L 2,1(,12)", "", "--unaligned")
        self.assertIn("--without float", self.guest("LER 0,0", "", "--without", "direct,float", status=1).stderr)
        self.assertIn("IBM native", self.guest("BCRE 0,0", "", "--mode", "ibm", status=1).stderr)
        self.assertEqual(self.guest("DC X'93050000'; LH 2,0", "", "--mode", "9400").r[2], 5)

    def test_an_interruption_that_has_no_new_psw(self):
        result = self.guest("XPRNT =C'X'", "", "--bare", status=1)
        self.assertRegex(result.stderr, r"interruption \(svc\) before 001004 .* leave out --bare")

    def test_the_divisor_is_looked_for_in_the_set_that_was_in_use(self):
        result = self.guest("LPSW W; GO: LA 2,9; LA 4,1; DR 2,4", "W: DS 0D; DC X'80040000',A(GO)", "--bare", status=1)
        self.assertIn("the quotient is too large", result.stderr)

    def test_ignoring(self):
        body = "DC H'0'; DR 2,2; HPR 0,7"
        for options in (), ("--bare",):
            self.assertEqual(self.guest(body, "", "--ignore-exceptions", *options).state["halt_code"], "07")


class Halts(GuestTest):
    def test_hpr_is_the_same_with_and_without_the_supervisor(self):
        for body, address, code in (("L 5,=X'FF123000'; HPR X'456'(5),X'81'", 0x123456, 0x81),
                                    ("LA 5,X'30'; EX 5,STOP", 9, 0x31)):
            for options in (), ("--bare",):
                with self.subTest(body, options=options):
                    result = self.guest(body, "STOP: HPR 9,1", *options, status=1)
                    self.assertEqual(result.stderr, "p.asm:5: halted by HPR at 001006 (P+6), "
                                                    f"showing address {address:06X} and code {code:02X}\n")
                    self.assertEqual([result.state["stop"], int(result.state["halt_address"], 16),
                                      int(result.state["halt_code"], 16)], ["halt", address, code])

    def test_address_0_is_success_and_output_is_complete(self):
        result = self.guest("XPRNT =C'A'; XPRNTC =C' B'; HPR 0,1; XPRNT =C'C'")
        self.assertEqual((result.stdout, result.stderr), ("A\nB\n", ""))

    def test_waits(self):
        for address, status in (0, 0), (0xBAD, 1):
            result = self.guest("LPSW W", f"W: DS 0D; DC X'FFDA0000',A({address})", "--bare", status=status)
            self.assertEqual((result.state["stop"], "000BAD" in result.stderr), ("wait", bool(status)))


class Returns(GuestTest):
    def test_what_the_program_is_given(self):
        result = self.guest("LR 2,15; STM 14,12,12(13)", "", "--storage", "64K")
        self.assertEqual((result.r[2], result.r[13]), (0x1000, 0xE000 - 72))
        self.assertEqual((result.state["stop"], result.state["return_code"], result.stderr), ("end", 0, ""))
        self.assertEqual(self.guest("LR 2,15", "", "--storage", "16M").r[13], 0xFFE000 - 72)

    def test_return_codes(self):
        result = self.guest("XPRNT =C'OUT'; LA 15,8; BR 14", status=1)
        self.assertEqual((result.stdout, result.state["return_code"]), ("OUT\n", 8))
        self.assertIn("return code 8", result.stderr)
        self.assertIn("R15 still holds its entry address", self.guest("BR 14", status=1).stderr)


class CutShort(GuestTest):
    def test_cycle_limit(self):
        result = self.guest("XPRNT =C'A'; SPIN: B SPIN", "", "--max-cycles", 1000000, status=3)
        self.assertRegex(result.stderr, r"^p.asm:5: .*--max-cycles.* at 00100C \(SPIN\)")
        self.assertEqual((result.stdout, result.state["stop"]), ("A\n", "limit"))
        self.assertAlmostEqual(result.state["cycles"], 1000000, delta=50)

    def test_cycle_limit_in_the_supervisor(self):
        self.assertIn("supervisor's start", self.guest("NOPR 0", "", "--max-cycles", 0, status=3).stderr)
        result = self.guest("LOOP: XPRNTC =C' A'; B LOOP", "", "--max-cycles", 3000000, status=3)
        self.assertRegex(result.stderr, r"^p.asm:4: .*in the supervisor")
        self.assertRegex(result.stdout, r"^A(\nA){2,}\n?\Z")

    def start(self, body, state="state.json"):
        source = self.write("p.asm", program(body, "CARD: DS CL80"))
        process = subprocess.Popen([U90, "run", source, "--state", state], cwd=self.folder, text=True,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        self.assertEqual(process.stdout.readline(), "READY\n")
        return process

    def test_ctrl_c(self):
        for rest in "B *", "XREAD CARD":
            with self.subTest(rest):
                process = self.start("XPRNT =C'READY'; " + rest)
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.wait(60), 130)
                self.assertRegex(process.stderr.read(), r"^p.asm:[45]: interrupted")
                self.assertEqual(self.state()["stop"], "interrupt")

    def test_a_closed_pipe_ends_the_run_quietly(self):
        process = self.start("LOOP: XPRNT =C'READY'; B LOOP", state="-")
        process.stdout.close()
        self.assertEqual((process.wait(60), process.stderr.read()), (0, ""))

    def test_a_bad_card(self):
        result = self.guest("LOOP: XREAD CARD; XPRNT CARD; B LOOP", "CARD: DS CL80", status=2,
                            stdin="GOOD\n" + "X" * 81 + "\n")
        self.assertEqual(result.stdout, "GOOD\n")
        self.assertIn(":2:81:", result.stderr)


class Warnings(GuestTest):
    def test_a_bare_program_in_low_storage(self):
        source = self.write("low.asm", statements("START 0; HPR 0,0; END"))
        self.assertRegex(self.u90("run", "--bare", source).stderr, "warning: .*move its START")
        self.assertEqual(self.u90("run", source).stderr, "")
        source = self.write("psws.asm", statements("S: START 0; DC D'0'; ORG S+512; GO: HPR 0,0; END GO"))
        self.assertEqual(self.u90("run", "--bare", source).stderr, "")


if __name__ == "__main__":
    unittest.main()
