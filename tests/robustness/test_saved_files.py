"""Each kind of text file gives the result of a clean one, however it was saved."""
import codecs
import unittest

from command import CommandTest

SOURCE = """\
* Prints its cards, café and all
COPIER   START 0
         USING COPIER,15
NEXT     XREAD CARD,80
         BNZ   DONE
         XPRNT CARD,80
         B     NEXT
DONE     SR    15,15
         BR    14
CARD     DS    CL80
         END
"""
CARDS = "Mixed Case\n\n   café in column 4\nlast\n"
SCRIPT = "# déjà vu\necho café\n\ndeposit r3 7\nassert r3 == 7\necho last\n"
VECTORS = """[{"name": "café",
  "initial": {"ia": "1000", "r2": "5", "storage": {"1000": "1A12"}},
  "final": {"r1": "5", "cc": 2}}]
"""
TIMING = "# coûts\nversion 1\n\nAR 1234\n"

SAVINGS = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16, as Notepad saves it": lambda text: codecs.BOM_UTF16_LE + text.replace("\n", "\r\n").encode("utf-16-le"),
    "UTF-16, high byte first and unmarked": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "no last newline": lambda text: text[:-1].encode(),
    "Ctrl-Z": lambda text: text.encode() + b"\x1a",
    "form feeds": lambda text: ("\f" + text.replace("\n", "\n\f\n", 1)).encode(),
    "padded to 80 columns": lambda text: "".join(line.ljust(80) + "\n" for line in text.splitlines()).encode(),
}
AS_CARDS = {"EBCDIC cards": lambda text: "".join(line.ljust(80) for line in text.splitlines()).encode("cp037")}
TYPINGS = {
    "tabs and lower case": lambda text: "\n".join("\t".join(filter(None, line.split(" "))).join(
        ("\t" * line.startswith(" "), "")) for line in text.lower().split("\n")).encode(),
    "blank lines": lambda text: text.replace("\n", "\n\n  \n").encode(),
    "sequence numbers": lambda text: "".join(f"{line:72}CPY{i:05}\n" for i, line in enumerate(text.splitlines())).encode(),
}


class SavedFiles(CommandTest):
    def check(self, text, savings, expected, *command):
        for name, save in savings.items():
            with self.subTest(name):
                result = self.u90(*command, self.write("saved", save(text)), "--codepage", "037")
                self.assertRegex(result.stdout, expected)
                self.assertEqual(result.stderr, "")

    def test_source(self):
        self.check(SOURCE, SAVINGS | AS_CARDS | TYPINGS, rf"\A{CARDS}\Z", "run", "--reader", self.write("cards", CARDS))

    def test_decks(self):
        self.check(CARDS, SAVINGS | AS_CARDS, rf"\A{CARDS}\Z", "run", self.write("a.asm", SOURCE), "--reader")

    def test_scripts(self):
        self.check(SCRIPT, SAVINGS, r"(?s)\Acafé\n.*last\n\Z", "debug", "-x")

    def test_a_script_copied_from_a_web_page(self):
        self.u90("debug", "-x", self.write("a", "deposit\u00a0r3\u00a07\n\u00a0assert r3\u00a0==\u00a07\u00a0\n"))

    def test_vectors(self):
        self.check(VECTORS, SAVINGS, r"1\.\.1\nok 1 - café\n", "test")

    def test_whole_numbers_that_a_script_wrote_with_a_point(self):
        vectors = VECTORS.replace('"name"', '"steps": 1.0, "name"')
        self.u90("test", self.write("a.json", vectors.replace(": 2}", ": 2.0}")))
        self.u90("test", self.write("a.json", vectors.replace(": 2}", ": 2.5}")), status=2)

    def test_timing_tables(self):
        for name, save in SAVINGS.items():
            with self.subTest(name):
                self.assertRegex(self.u90("timing", "--timing", self.write("saved", save(TIMING))).stdout, r"\nAR +1234\n")

    def test_nothing_is_dropped_silently(self):
        self.write("a.asm", SOURCE)
        for text, command, words in (
                ("ok\n12€\n", ("run", "a.asm", "--reader"), r"saved:2:3: .*'€'.* no "),
                ("ok\n" + "x" * 81, ("run", "a.asm", "--reader"), r"saved:2:81: .*longer than"),
                (" DC C'€'\n", ("asm",), r"saved:1:7: error: .*'€'.* no "),
                (" DC C'" + "A" * 66 + "'\n BR 14\n", ("asm",), r"saved:\d:\d+: error: .*column 72")):
            self.assertRegex(self.u90(*command, self.write("saved", text), status=2).stderr, words)


if __name__ == "__main__":
    unittest.main()
