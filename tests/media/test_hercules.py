"""Hercules' utilities read our media, and we read theirs."""
import shutil
import subprocess
import unittest

from command import CommandTest
from images import cards


@unittest.skipUnless(shutil.which("hetmap"), "Hercules is not installed")
class Hercules(CommandTest):
    def tool(self, *arguments):
        return subprocess.run(arguments, cwd=self.folder, check=True, stdin=subprocess.DEVNULL, timeout=60,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace").stdout

    def make_tape(self, name, *options):
        self.u90("media", "create", name, self.write("pay.txt", "".join(f"CARD {n}\n" for n in range(25))),
                 "--volume", "PAY001", "--owner", "ACCOUNTS", "-b", 800, *options)

    def test_tapemap_reads_our_aws(self):
        self.make_tape("t.aws")
        output = self.tool("tapemap", "t.aws")
        self.assertIn("VOL1PAY001", output)
        self.assertIn("File 2: Blocks=3, block size min=400, max=800", output)

    def test_hetmap_and_hetget_read_our_het(self):
        for form in "het", "het-bzip2":
            self.make_tape(form, "-f", form)
            self.assertRegex(self.tool("hetmap", "-d", form),
                             r"(?s)vol=PAY001 +owner=ACCOUNTS.*dsn=PAY.TXT .*crtdt=1975.001.*blocks=3"
                             r".*recfm=FB +lrecl=80 +blksize=800")
            self.tool("hetget", form, form + ".out", "1")
            self.assertEqual((self.folder / (form + ".out")).read_bytes(), cards(*(f"CARD {n}" for n in range(25))))

    def test_we_read_hetinit_and_write_the_same(self):
        self.tool("hetinit", "theirs.het", "VOL001", "OWNER")
        self.assertIn("Tape, het, volume VOL001, owner OWNER\n", self.u90("media", "list", "theirs.het").stdout)
        self.tool("hetinit", "-d", "theirs.aws", "VOL001", "OWNER")
        self.u90("media", "create", "ours.aws", "--volume", "VOL001", "--owner", "OWNER")
        self.assertEqual(self.read("ours.aws"), self.read("theirs.aws"))

    def test_we_read_dasdinit_and_write_the_same(self):
        self.tool("dasdinit", "labelled", "2314", "WORK01", "3")
        self.assertIn("3 cylinders, volume WORK01", self.u90("media", "list", "labelled").stdout)
        self.tool("dasdinit", "-r", "theirs", "2314", "3")
        self.u90("media", "create", "ours.ckd", "--cylinders", 3)
        self.assertEqual(self.read("ours.ckd"), self.read("theirs"))

    def test_we_read_the_data_sets_of_dasdload(self):
        data = cards(*(f"CARD {n}" for n in range(200)))
        self.write("control", f"WORK01 2314 5\nMY.CARDS SEQ {self.write('cards', data)} TRK 5 0 0 PS FB 80 800\n"
                              "MY.LIBRARY EMPTY TRK 2 0 3 PO FB 80 800\n")
        self.tool("dasdload", "control", "d.ckd")
        listing = self.u90("media", "list", "d.ckd").stdout
        self.assertRegex(listing, r"20 +16000 +800  MY.CARDS, FB 80/800")
        self.assertIn("MY.LIBRARY, library", listing)
        self.u90("media", "extract", "d.ckd")
        self.assertEqual(self.read("MY.CARDS"), data)


if __name__ == "__main__":
    unittest.main()
