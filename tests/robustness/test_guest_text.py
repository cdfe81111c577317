"""No guest and no file can send a control character to the terminal, by any way out of u90."""
import json
import sys
import unittest
from xml.etree import ElementTree

from command import ROOT, CommandTest

sys.path.insert(0, str(ROOT / "tests" / "media"))
from images import aws, labelled, unload  # noqa: E402

CONTROLS = r"[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f]"
HOSTILE = "\x1b[2J\x9b\a"
EVERY_CODE = f"""\
* {HOSTILE}
ALL      START 0
         USING ALL,15
         LA    2,CODES          {HOSTILE}
         XPRNT CODES,128
         XPRNT CODES+128,128
         XTYPE CODES,256
         LA    1,MESSAGE
         SVC   35
         AP    CODES+32(8),CODES+32(8)
MESSAGE  DC    H'68,0'
CODES    DC    256AL1(*-CODES)
TEXT     EQU   CODES+32,8
         END
"""


class GuestText(CommandTest):
    def plain(self, *arguments, status=0):
        result = self.u90(*arguments, status=status)
        self.assertNotRegex(result.stdout + result.stderr, CONTROLS, arguments)
        self.assertNotEqual(result.stdout + result.stderr, "")
        return result

    def test_printer_console_messages_trace_and_profile(self):
        name = self.write(f"{HOSTILE}.asm", EVERY_CODE)
        for page in ("univac", "037"):
            result = self.plain("run", name, "--codepage", page, "--trace", "-", "--profile", "-", status=1)
            self.assertGreaterEqual(result.stdout.count("ABCDEFGHI"), 2)
            self.assertIn("data exception", result.stderr)

    def test_the_names_and_source_in_an_object(self):
        self.plain("asm", self.write(f"{HOSTILE}.asm", EVERY_CODE), "-o", "a.elf", "-l", "-", "--codepage", "037")
        self.plain("dis", "a.elf")
        self.plain("link", "a.elf", "-o", "b.elf", "--map", "-")
        commands = ("list", "where", "break :4", "points", "examine CODES 256 as C", "examine CODES 256 as X", "dis", "run",
                    "print [TEXT], bytes(CODES+32,8)", "history", "backtrace", "explain", "symbols", "devices all")
        self.plain("debug", "a.elf", *(word for command in commands for word in ("-e", command)))

    def test_messages_that_quote_a_file(self):
        name = f"{HOSTILE}.txt"
        for text, command in ((f" MNOTE 8,'{HOSTILE}'\n {HOSTILE} 1\n COPY {HOSTILE}", ("asm",)),
                              (" DC V(NOWHERE)", ("run",)),
                              (f"echo {HOSTILE}\nprint {HOSTILE}", ("debug", "-x")),
                              (HOSTILE, ("timing", "--timing")),
                              (json.dumps({"name": HOSTILE, HOSTILE: 1}), ("test",)),
                              (json.dumps({"asm": HOSTILE, "initial": {}, "final": {}}), ("test",)),
                              ("x" * 81, ("media", "list"))):
            self.plain(*command, self.write(name, text), status=2)

    def test_labels_members_and_blocks_on_a_tape(self):
        self.write("a.aws", aws(labelled((HOSTILE, "V0100801000", unload({HOSTILE: bytes(range(240))})),
                                         (f"../{HOSTILE}", "F0008000080", [bytes(range(80))]))))
        self.write("a.ebc", bytes(range(256)).ljust(320))
        for command in ("list a.aws", "dump a.aws", "extract a.aws -C out", "list a.ebc", "dump a.ebc"):
            self.plain("media", *command.split(), "--codepage", "037")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["a.aws", "a.ebc", "out"])

    def test_names_in_tap_junit_and_json(self):
        name = f"{HOSTILE}\"<a>&\\ # SKIP\nok 2"
        vector = {"name": name, "source": name, "asm": "LA 1,1", "initial": {"ia": "1000"}, "final": {}}
        self.write(f"{HOSTILE}.json", json.dumps([vector]))
        tap = self.plain("test", ".", "--junit", "a.xml", status=1).stdout
        self.assertEqual([line[:8] for line in tap.splitlines()[2:] if not line.startswith("#")], ["not ok 1"])
        self.assertNotIn(" # SKIP", tap)
        self.assertIn('"<a>&\\ # SKIP\nok 2', ElementTree.parse(self.folder / "a.xml").find(".//testcase").get("name"))
        self.assertEqual(json.loads(self.plain("test", ".", "--record", "-").stdout)[0]["name"], name)


if __name__ == "__main__":
    unittest.main()
