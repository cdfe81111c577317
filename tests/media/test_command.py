"""u90 media: create, list, dump, extract and convert."""
import fcntl
import os
import pty
import resource
import signal
import subprocess
import unittest

from command import U90, CommandTest
from images import aws, cards, ebcdic, labelled, read_aws, spanned, tap, unload

BLOCKS = [cards("ONE", "TWO"), b"odd", None, bytes(5000), None, None]
LONG = cards(*(f"CARD {n}" for n in range(35)))
MEMBERS = {"PAY": LONG, "EMPTY": b"", "TAX": cards("RATE")}
UNLOAD = "V0100801004" + " " * 23 + "S"


class MediaTest(CommandTest):
    def media(self, *arguments, **options):
        return self.u90("media", *arguments, **options)

    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*") if path.is_file())

    def library_tape(self):
        return self.write("lib.het", aws(labelled(("MY.SOURCE", UNLOAD, unload(MEMBERS, [("LEVY", "TAX")])),
                                                  ("MY.OBJECT", UNLOAD, unload({"PAY": cards("CODE")}))), 1))


class Convert(MediaTest):
    def test_tapes(self):
        self.media("convert", self.write("in", aws(BLOCKS, 2)), "a.tap")
        self.assertEqual(self.read("a.tap"), tap(BLOCKS))
        self.media("convert", "a.tap", "b.aws")
        self.assertEqual(self.read("b.aws"), aws(BLOCKS))
        for form, flags in ("het", 0xA1), ("het-bzip2", 0xA2):
            self.media("convert", "b.aws", "c", "-f", form)
            self.assertEqual((read_aws(self.read("c")), self.read("c")[4]), (BLOCKS, flags))

    def test_a_deck_through_every_kind_of_medium(self):
        self.write("0.txt", "Pay [1]\n\n  END\n")
        chain = ["0.txt", "1.col", "2.ebc", "3.tap", "4.ckd", "5.txt"]
        for source, target in zip(chain, chain[1:]):
            self.media("convert", source, target, "--codepage", "037", "--cylinders", 1)
        self.assertEqual(self.read("2.ebc"), cards("Pay [1]", "", "  END"))
        self.assertEqual(self.read("5.txt"), self.read("0.txt"))

    def test_what_cannot_be_converted_leaves_the_older_file(self):
        self.write("old.txt", "KEEP\n")
        error = self.media("convert", self.write("t.aws", aws(BLOCKS)), "old.txt", status=2).stderr
        self.assertIn("a block of 3 bytes is not whole cards", error)
        self.assertIn("overwrite the input", self.media("convert", "t.aws", "./t.aws", status=2).stderr)
        self.assertEqual((self.files(), self.read("old.txt")), (["old.txt", "t.aws"], b"KEEP\n"))

    def test_salvage(self):
        self.write("cut.aws", aws(BLOCKS)[:300])
        self.assertIn("byte offset 181", self.media("convert", "cut.aws", "a.tap", status=2).stderr)
        self.assertIn("warning", self.media("convert", "cut.aws", "a.tap", "--salvage").stderr)
        self.assertEqual(self.read("a.tap"), tap(BLOCKS[:3]))

    def test_an_attached_image_is_not_replaced(self):
        self.write("busy.aws", aws([None]))
        with open(self.folder / "busy.aws") as held:
            fcntl.flock(held, fcntl.LOCK_EX)
            self.assertIn("in use", self.media("convert", self.write("a", tap(BLOCKS)), "busy.aws", status=2).stderr)


class Create(MediaTest):
    def test_files_are_blocked_and_marked(self):
        self.media("create", "t.aws", self.write("a", "1\n2\n3\n"), "-", "-b", 160, stdin="4\n")
        self.assertEqual(read_aws(self.read("t.aws")), [cards("1", "2"), cards("3"), None, cards("4"), None, None])

    def test_binary_through_a_disc(self):
        data = bytes(range(256)) * 100
        self.media("create", "d.ckd", self.write("a", data), "a", "--binary", "--volume", "w1", "--cylinders", 1)
        self.assertIn("1 cylinder, volume W1", self.media("list", "d.ckd").stdout)
        self.media("extract", "d.ckd", 2, "-o", "b")
        self.assertEqual(self.read("b"), data)

    def test_a_blank_tape_keeps_its_format(self):
        self.media("create", "blank.tap")
        self.media("create", "blank", "-f", "tap")
        for name in "blank.tap", "blank":
            self.assertEqual(self.media("list", name).stdout, "Tape, tap, no label\n0 files, 0 blocks, 0 bytes\n")

    def test_refusals(self):
        self.write("old.aws", "precious")
        for arguments, message in [
                (["old.aws"], "--force"),
                (["t.aws", "--volume", "TOOLONG"], "1 to 6"),
                (["t.aws", "-f", "paper"], "--format"),
                (["t.aws", self.write("wide", "X" * 81)], "wide:1:81"),
                (["d.ckd", self.write("big", bytes(200000)), "--binary", "--cylinders", 1], "the disc is full")]:
            self.assertIn(message, self.media("create", *arguments, status=2).stderr)
        self.assertEqual((self.files(), self.read("old.aws")), (["big", "old.aws", "wide"], b"precious"))

    def test_a_full_host_disc_leaves_nothing(self):
        result = subprocess.run([U90, "media", "create", "d.ckd"], cwd=self.folder, capture_output=True, text=True,
                                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200000, 200000)))
        self.assertEqual((result.returncode, self.files()), (2, []))
        self.assertIn("d.ckd: cannot write", result.stderr)

    def test_progress_on_a_terminal_and_ctrl_c(self):
        terminal, device = pty.openpty()
        self.addCleanup(os.close, terminal)
        with open(self.folder / "huge", "wb") as huge:
            huge.truncate(1 << 36)
        with subprocess.Popen([U90, "media", "create", "t.het", "huge", "--binary"], cwd=self.folder,
                              stderr=device) as process:
            os.close(device)
            shown = os.read(terminal, 100)
            process.send_signal(signal.SIGINT)
        self.assertRegex(shown, rb"huge: \d+%")
        self.assertEqual((process.returncode, self.files()), (130, ["huge"]))


class Look(MediaTest):
    def test_list_names_files_and_members(self):
        rows = [line.split() for line in self.media("list", self.library_tape()).stdout.splitlines()]
        self.assertEqual(rows[0], "Tape, het, volume TEST01".split())
        self.assertEqual(rows[2], "1 3 240 80 labels VOL1 HDR1 HDR2".split())
        self.assertEqual(rows[3][-4:], "MY.SOURCE, library, FB 80/800".split())
        self.assertEqual(rows[4:7], ["4 2800 400-800 PAY".split(), "0 0 EMPTY".split(),
                                     "1 80 80 TAX, alias LEVY".split()])

    def test_list_shows_what_precedes_damage(self):
        result = self.media("list", self.write("cut.tap", tap(BLOCKS)[:300]), status=2)
        self.assertRegex(result.stdout, r"1 +2 +163 +3-160")
        self.assertIn("cut.tap: damaged at byte offset 184", result.stderr)

    def test_junk_is_a_warning(self):
        self.assertIn("junk", self.media("list", self.write("t.tap", tap(BLOCKS) + b"leftovers")).stderr)

    def test_dump_is_safe_on_a_terminal(self):
        self.write("t.aws", aws([b"x", None, b"\x27\x25\xC1" + bytes(61), None]))
        self.assertEqual(self.media("dump", "t.aws", "--file", 2).stdout,
                         "File 2, block 1: 64 bytes, at byte offset 13\n"
                         "  000000  2725C100 00000000 00000000 00000000  |..A.............|\n"
                         "  000010  00000000 00000000 00000000 00000000  |................|\n"
                         "  *\n"
                         "  000030  00000000 00000000 00000000 00000000  |................|\n"
                         "Tape mark, at byte offset 83\n")
        self.assertIn("no file 3", self.media("dump", "t.aws", "--file", 3, status=2).stderr)

    def test_dump_of_a_disc_and_list_of_a_deck(self):
        self.media("create", "d.ckd", self.write("a", "HI\n"), "--cylinders", 2)
        self.assertIn("Record 1: count 00000000 01000050, key 0, data 80, at byte offset 533\n  000000  C8C94040",
                      self.media("dump", "d.ckd").stdout)
        self.assertIn("home address 00 00010013", self.media("dump", "d.ckd", "--track", "1:19").stdout)
        self.assertEqual(self.media("list", "a").stdout, "Deck, text, 1 card\n     1  HI\n")


class Extract(MediaTest):
    def test_everything(self):
        self.media("extract", self.library_tape(), "-C", "out/lib")
        for name, data in MEMBERS.items():
            self.assertEqual(self.read(f"out/lib/MY.SOURCE/{name}"), data)
        self.assertEqual(self.read("out/lib/MY.OBJECT/PAY"), cards("CODE"))
        self.assertIn("--force", self.media("extract", "lib.het", "-C", "out/lib", status=2).stderr)

    def test_ways_to_name_a_member(self):
        self.library_tape()
        for name, text in ("levy", "RATE\n"), ("MY.OBJECT(PAY)", "CODE\n"), ("5/pay", "CODE\n"):
            self.assertEqual(self.media("extract", "lib.het", name, "--text", "-o", "-").stdout, text)
        self.assertIn("MY.SOURCE/PAY or MY.OBJECT/PAY",
                      self.media("extract", "lib.het", "PAY", "-o", "x", status=2).stderr)
        self.assertIn("no file or member 'VAT'", self.media("extract", "lib.het", "TAX", "VAT", status=2).stderr)
        self.assertEqual(self.files(), ["lib.het"])

    def test_spanned_records_as_text(self):
        lines = ["SHORT", "LONG" * 30]
        self.write("t.aws", aws(labelled(("V", UNLOAD, spanned([ebcdic(line, 0) for line in lines], 50)))))
        self.assertEqual(self.media("extract", "t.aws", "-t", "-o", "-").stdout.splitlines(), lines)

    def test_text_drops_nothing_silently(self):
        error = self.media("extract", self.write("t.aws", aws([cards("A"), b"\xC1\x27"])), "-t", status=2).stderr
        self.assertIn("record 2: column 2 holds X'27'", error)

    def test_names_cannot_leave_the_folder(self):
        members = {"../../UP": b"1", "/ROOT": b"2", "..": b"3"}
        self.write("t.aws", aws(labelled(("..", UNLOAD, unload(members)), ("A/B", "U", [b"4"]), ("A B", "U", [b"5"]))))
        self.media("extract", "t.aws", "-C", "a/b")
        self.assertEqual(self.files(), ["a/b/A_B", "a/b/A_B~8", "a/b/_./_.", "a/b/_./_._.._UP", "a/b/_./_ROOT", "t.aws"])

    def test_a_link_is_not_followed_nor_the_tape_overwritten(self):
        (self.folder / "elsewhere").mkdir()
        (self.folder / "MY.SOURCE").symlink_to("elsewhere")
        self.assertIn("symbolic link", self.media("extract", self.library_tape(), "--force", status=2).stderr)
        self.write("file1", aws(BLOCKS))
        self.assertIn("overwrite the input", self.media("extract", "file1", "--force", status=2).stderr)

    def test_an_unload_that_is_cut_short(self):
        for count, message in (4, "byte offset"), (7, "without its member TAX"):
            self.write("t.aws", aws(unload(MEMBERS)[:count] + [None]))
            self.assertIn(message, self.media("list", "t.aws", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
