"""u90 asm as people use it: files in and out, libraries, and input that never ends."""
import unittest

from command import CommandTest


def procedure(names, byte):
    return " PROC\n" + "".join(f"{name} NAME\n" for name in names.split()) + f" DC X'{byte}'\n END\n"


class AsmCommand(CommandTest):
    def image(self, *arguments, **options):
        self.u90("asm", *arguments, "-f", "bin", "-o", "out", **options)
        return self.read("out")

    def test_the_object_is_named_after_the_source(self):
        (self.folder / "my café").mkdir()
        result = self.u90("asm", self.write("my café/pay.asm", " BR 14\n"))
        self.assertEqual((result.stdout, result.stderr), ("", ""))
        self.assertEqual(self.read("pay.elf")[:4], b"\x7fELF")

    def test_standard_input_and_a_listing_on_standard_output(self):
        self.assertIn("000000 07FE", self.u90("asm", "-", "--check", "-l", "-", stdin=" BR 14").stdout)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_errors_leave_an_older_object_but_write_the_listing(self):
        self.write("a.elf", "older")
        result = self.u90("asm", self.write("a.asm", " LR 1,X\n NONE\n"), "-l", "a.lst", status=2)
        self.assertRegex(result.stderr, r"(?s)^a.asm:1:7: error: .*\na.asm:2:2: error: ")
        self.assertEqual(self.read_text("a.elf"), "older")
        self.assertIn("2 errors", self.read_text("a.lst"))

    def test_no_output_overwrites_an_input(self):
        self.write("a.asm", " COPY PART\n")
        self.write("part.cpy", " BR 14\n")
        for outputs in (["-o", "a.asm"], ["-l", "./a.asm"], ["-o", "part.cpy"], ["-o", "x", "-l", "x"]):
            self.u90("asm", "a.asm", *outputs, status=2)
        self.assertEqual(sorted(path.read_text() for path in self.folder.iterdir()), [" BR 14\n", " COPY PART\n"])

    def test_folders_are_searched_in_order_before_the_built_in_library(self):
        for folder in ("one", "two"):
            (self.folder / folder).mkdir()
        self.write("one/several.proc", procedure("ALPHA XPRNT", "01"))
        self.write("one/program.asm", procedure("BETA", "FF") + " BETA\n END\n")
        self.write("one/junk.txt", b"\0\xff\xfe")
        self.write("two/ALPHA.MAC", procedure("ALPHA", "02"))
        self.write("two/beta", procedure("BETA PUSH", "03"))
        self.write("a.asm", " ALPHA\n XPRNT\n BETA\n PUSH\n")
        self.assertEqual(self.image("a.asm", "-I", "one", "-Itwo"), bytes([1, 1, 3, 3]))

    def test_copy_stays_in_its_folders(self):
        (self.folder / "src").mkdir()
        self.write("secret.cpy", " BR 14\n")
        self.assertIn("no member", self.u90("asm", self.write("src/a.asm", " COPY ../secret.cpy\n"), status=2).stderr)

    def test_options(self):
        self.write("a.asm", " USING *,12\n XPRNT 0,1\n LA 1,4\n AI 1,1\n")
        self.assertEqual(self.u90("asm", "a.asm", "--strict", "-w").stderr, "")
        self.assertEqual(self.image("a.asm", "--9400")[-4], 0x93)
        self.assertIn("unknown operation XPRNT", self.u90("asm", "a.asm", "--no-library", status=2).stderr)
        self.assertIn("[C]", self.u90("asm", "a.asm", "--no-r0", status=2).stderr)

    def test_no_warning_of_what_unaligned_allows(self):
        self.write("a.asm", " USING *,15\n L 15,W\n BR 14\n DS C\nW DC XL4'0'\n")
        self.assertIn("[H]", self.u90("run", "a.asm", status=1).stderr)
        self.assertEqual(self.u90("run", "a.asm", "--unaligned").stderr, "")

    def test_source_date_epoch(self):
        self.write("a.asm", " DC C'&SYSDATE &SYSTIME'\n")
        image = self.image("a.asm", env={"SOURCE_DATE_EPOCH": "1000000000", "TZ": "EST5"})
        self.assertEqual(image.decode("cp037"), "09/09/01 01:46")

    def test_an_external_displacement_and_base_12_5_5(self):
        self.write("a.asm", " EXTRN OUT,C\n MVC OUT(30,C),2(1)\n")
        self.write("b.asm", "OUT EQU X'345'\nC EQU 12\n ENTRY OUT,C\n")
        self.u90("link", "a.asm", "b.asm", "-f", "bin", "-o", "out")
        self.assertEqual(self.read("out").hex(), "d21dc3451002")

    def test_wrong_command_lines(self):
        self.write("a.asm", " BR 14\n")
        for arguments, words in (([], "SOURCE"), (["none.asm"], "none.asm"), (["a.asm", "-I", "none"], "folder"),
                                 (["."], "directory")):
            self.assertIn(words, self.u90("asm", *arguments, status=2).stderr)

    def test_input_that_never_ends_is_refused(self):
        for level in range(24):
            self.write(f"c{level}.cpy", f" COPY C{level + 1}\n" * 2 if level < 23 else "*\n" * 1000)
        for source, limit in (("A LABEL\n GOTO A\n", "expansion step"),
                              (" DO 5000000\n DO 5000000\n" + " EJECT\n" * 9 + " ENDO\n ENDO\n", "generated statement"),
                              (" COPY C0\n", "copied statement"),
                              (" DO 20000\n LR 16,0\n ENDO\n", "diagnostic"),
                              (" DC X'00',".ljust(71) + "X\n" + (" " * 15 + "X'00',".ljust(56) + "X\n") * 251, "continuation")):
            result = self.u90("asm", self.write("a.asm", source), status=2)
            self.assertRegex(result.stderr, rf"\.(asm|cpy):\d+:\d+: error: .*\(the {limit} limit\)")


if __name__ == "__main__":
    unittest.main()
