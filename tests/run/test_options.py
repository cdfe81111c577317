"""The command line of `u90 run`, and the files that it names."""
import time
import unittest

from command import EXAMPLES
from guest import GuestTest, program, statements

HELLO = EXAMPLES / "hello.asm"
IMAGE = bytes.fromhex("41100007" "50100800" "99000000")  # LA 1,7; ST 1,X'800'; HPR 0,0


class CommandLine(GuestTest):
    def test_help_and_version(self):
        self.assertRegex(self.u90("--version").stdout, r"^u90 \d+\.\d+\.\d+\n$")
        self.assertIn("run ", self.u90("--help").stdout)
        text = self.u90("run", "--help").stdout
        self.assertEqual(text, self.u90("help", "run").stdout)
        self.assertIn("--attach-ro DEVICE=FILE", text)
        self.assertLessEqual(max(map(len, text.splitlines())), 80)

    def test_near_misses(self):
        self.assertIn("did you mean 'run'", self.u90("rnu", status=2).stderr)
        self.assertIn("did you mean --max-cycles", self.u90("run", "--max-cycle=3", status=2).stderr)
        self.assertIn("u90 run", self.u90(HELLO, status=2).stderr)

    def test_mistakes(self):
        for options, words in (
                ("--model 90/30", "90/70 or 90/60"), ("--storage 65K", "steps of 2K"), ("--storage 17M", "16M"),
                ("--storage lots", "such as 512K"), ("--max-cycles -1", "decimal"), ("--max-cycles", "needs its N"),
                ("--bare=1", "takes no value"), ("--date 1975-02-29", "no such day"), ("--date 30/6/75", "1975-06-30"),
                ("--dump 10:8:x", "before its start"), ("--dump 10:20", "ADDR:END:FILE"), ("--dump 0:G:x", "hexadecimal"),
                ("--dump 0:FE001:x", "ends at 0FE000"), ("--attach 280", "DEVICE=FILE"), ("--attach 777=x", "777"),
                ("--punch a --attach 3=b", "already has a"), ("--ipl reader", "one or the other"),
                ("--without decimal", "float or direct"), ("--reader missing", "missing"), ("--runtime cobol", "cobol"),
                ("--state no/folder", "no/folder"), ("--timing missing", "missing")):
            with self.subTest(options):
                result = self.u90("run", HELLO, *options.split(), status=2)
                self.assertIn(words, result.stderr)
                self.assertEqual(result.stdout, "")
        self.assertIn("name a PROGRAM", self.u90("run", status=2).stderr)


class Programs(GuestTest):
    def test_a_flat_image(self):
        self.u90("run", "--load-at", "2000", "-", "--state", "state.json", "--dump", "800:804:a:b", stdin=IMAGE)
        state = self.state()
        self.assertEqual([state[key] for key in ("psw", "r1", "instructions", "stop")],
                         ["000000008000200C", "00000007", 3, "halt"])
        self.assertEqual(self.read("a:b"), b"\0\0\0\7")

    def test_source_from_standard_input_finds_the_reader_empty(self):
        source = program("XREAD 0,1; BZ *+2; XPRNT =C'EMPTY'")
        self.assertEqual(self.u90("run", "-", stdin=source).stdout, "EMPTY\n")

    def test_several_modules_are_linked(self):
        main = self.write("a.asm", program("L 15,=V(SUB); BALR 2,15"))
        other = self.write("b é.asm", statements("SUB: CSECT; USING *,15; XPRNT =C'IN SUB'; DC H'0'; END"))
        result = self.u90("run", main, other, status=1)
        self.assertEqual(result.stdout, "IN SUB\n")
        self.assertRegex(result.stderr, r"^b é.asm:4: operation exception .*\(SUB\+A\)")

    def test_a_program_that_is_empty_or_too_large(self):
        self.assertIn("nothing in it", self.u90("run", self.write("e.asm", " END\n"), status=2).stderr)
        large = self.write("large.asm", program("NOPR 0", "DS 60000C"))
        self.assertIn("--storage", self.u90("run", large, "--storage", "64K", status=2).stderr)

    def test_a_binary_is_not_taken_for_source(self):
        self.assertIn("--load-at", self.u90("run", self.write("image", IMAGE), status=2).stderr)

    def test_dump_has_the_program_s_addresses(self):
        self.guest("MVC 16(2,0),=C'AB'", "", "--dump", "10:12:one", "--dump", "1000:1002:two")
        self.assertEqual((self.read("one"), self.read("two")), (b"\xC1\xC2", b"\x05\xC0"))

    def test_code_page(self):
        for page, text in ("univac", "!"), ("037", "|"):
            self.assertEqual(self.guest("XPRNT =X'4F'", "", "--codepage", page).stdout, text + "\n")

    def test_the_date_is_in_low_storage(self):
        self.guest("HPR 0,0", "", "--bare", "--date", "1976-02-01T00:01", "--dump", "F0:F8:date")
        self.assertEqual(self.read("date"), (1976032).to_bytes(4, "big") + (60000).to_bytes(4, "big"))


class Time(GuestTest):
    def cycles(self, *options):
        self.u90("run", "--load-at", "2000", self.write("image", IMAGE), "--state", "state.json", *options)
        return self.state()["cycles"]

    def test_the_printed_timing_table_is_the_default_and_can_be_changed(self):
        table = self.u90("timing").stdout
        self.assertEqual(self.cycles("--timing", self.write("same", table)), self.cycles())
        line = next(line for line in table.splitlines() if line.split()[:1] == ["LA"])
        dearer = self.write("dearer", f"LA {int(line.split()[1]) + 100}\n")
        self.assertEqual(self.cycles("--timing", dearer), self.cycles() + 100)

    def test_stats(self):
        for model, nanoseconds in ("90/70", 120), ("90/60", 150):
            result = self.guest("XPRNT =C'X'", "", "--stats", "--model", model)
            cycles = result.state["cycles"]
            self.assertRegex(result.stderr, f"cycles +{cycles} .*model")
            self.assertIn(f"{cycles * nanoseconds / 1e9:.6f} s", result.stderr)

    def test_realtime_is_never_early_and_changes_no_count(self):
        start = time.monotonic()
        paced = self.guest("XPRNT =C'X'; XPRNT =C'Y'", "", "--realtime")
        self.assertGreaterEqual(time.monotonic() - start, paced.state["cycles"] * 120e-9)
        self.assertEqual(paced.state, self.guest("XPRNT =C'X'; XPRNT =C'Y'").state)


class NothingIsLost(GuestTest):
    def test_no_output_overwrites_an_input(self):
        files = {"p.asm": program("COPY PART"), "part.asm": " NOPR 0\n", "deck": "CARD\n"}
        for name, text in files.items():
            self.write(name, text)
        (self.folder / "link").symlink_to("deck")
        for options in ("--printer p.asm", "--state ./p.asm", "--punch link", "--dump 0:1:deck", "--trace deck",
                        "--attach tape=deck", "--console-out part.asm", "--printer new --state new"):
            with self.subTest(options):
                self.u90("run", "p.asm", "-I", ".", "--reader", "deck", *options.split(), status=2)
                self.assertEqual({name: self.read(name).decode() for name in files}, files)

    def test_printer_and_console_may_share_a_file(self):
        self.guest("XPRNT =C'A'; XTYPE =C'B'; XPRNT =C'C'", "", "--printer", "both", "--console-out", "both")
        self.assertEqual(self.read("both"), b"A\nB\nC\n")

    def test_a_run_that_cannot_start_leaves_old_output(self):
        self.write("old", "OLD\n")
        self.u90("run", self.write("bad.asm", " NOSUCH 1\n END\n"), "--printer", "old", status=2)
        self.u90("run", HELLO, "--printer", "old", "--reader", "missing", status=2)
        self.assertEqual(self.read("old"), b"OLD\n")


if __name__ == "__main__":
    unittest.main()
