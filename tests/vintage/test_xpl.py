"""The XPL monitor, called by programs of our own that are laid out as a compiled XPL program is."""
import json
import struct
import unittest

from command import CommandTest

# Two records of code and one of data, 512 bytes each. R10 and R11 are the bases of the two.
FRAME = """\
         MACRO
&NAME    ASK   &SERVICE,&WHICH
&NAME    LA    1,&SERVICE
         LA    2,&WHICH
         BALR  12,15
         MEND
         MACRO
&NAME    PUT   &WHICH,&TEXT
&NAME    LA    0,&TEXT
         LA    1,L'&TEXT-1
         SLL   1,24
         OR    0,1
         ASK   8,&WHICH
         MEND
CODE     START 0
         DC    F'1024,512,2,1,512',A(CODEEND-CODE-512,DATAEND-DATA)
         ORG   CODE+60
         LR    10,2
         LR    11,3
         USING CODE,10
         USING DATA,11
         LR    9,12
{code}
         BR    9
         ORG   CODE+600
CODEEND  DC    424X'EE'
DATA     DS    0F
{data}
         LTORG
DATAEND  DS    0F
         ORG   DATA+511
         DC    X'EE'
         END
"""

# Prints inputs 2 and 0, each card from the string area, and then copies its "object" to file 1.
COMPILER = """\
         LA    8,DATAEND
LIBRARY  LR    0,8
         ASK   4,2
         LTR   0,0
         BZ    SOURCE
         LR    8,1
         ASK   8,0
         B     LIBRARY
SOURCE   LR    0,1
         ASK   4,0
         LTR   0,0
         BZ    WRITE
         LR    8,1
         ASK   8,0
         LR    1,8
         B     SOURCE
WRITE    LA    0,DATAEND
         ASK   72,5
         LR    0,8
         ASK   68,5
         ASK   56,1
         LR    0,10
         ASK   56,0
         SR    3,3"""


def statements(*lines):
    return "\n".join(" " * 9 + line for line in lines)


class Xpl(CommandTest):
    def build(self, code, data=""):
        self.write("p.asm", FRAME.format(code=code, data=data))
        self.u90("asm", "p.asm", "-f", "bin", "--codepage", "037", "-o", "program")
        return "program"

    def test_a_compilation(self):
        result = self.u90("run", "--runtime", "xpl", self.build(COMPILER), "--library", self.write("lib", "L1\nL2\n"),
                          "-o", "object", stdin="A | ¬B\n", env={"TMPDIR": str(self.folder)})
        self.assertEqual(result.stdout, "L1\nL2\nA | ¬B\n")
        cards = "".join(line.ljust(80) for line in ["L1", "L2", "A | ¬B"]).encode("cp037")
        self.assertEqual(self.read("object"), self.read("program")[:512] + cards.ljust(512, b"\0"))
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["lib", "object", "p.asm", "program"])

    def test_the_files_are_on_the_users_disc(self):
        self.u90("media", "create", "work.ckd", "--cylinders", 1, "--volume", "WORK")
        self.u90("media", "create", "lib.tap", self.write("lib", "L1\n"))
        self.u90("run", self.build(COMPILER), "--attach", "100=work.ckd", "--attach-ro", "280=lib.tap")
        self.assertIn("volume WORK", self.u90("media", "list", "work.ckd").stdout)
        self.assertIn("data 512", self.u90("media", "dump", "work.ckd", "--track", "0:18").stdout)

    def test_outputs_and_carriage_control(self):
        program = self.build(statements("PUT 0,ONE", "PUT 1,OVER", "SR 0,0", "ASK 8,0", "PUT 1,PAGE", "PUT 2,ONE",
                                        "PUT 3,ONE", "ASK 12,0", "ASK 48,0", "SR 3,3"),
                             "ONE      DC    C'1ONE'\nOVER     DC    C'+_'\nPAGE     DC    C'1TOP'")
        result = self.u90("run", program, "--punch", "cards", "--attach", "282=out.aws")
        self.assertEqual(result.stdout, "1ONE\r_\n\n\fTOP\n")
        self.assertEqual(self.read("cards"), b"1ONE\n")
        self.assertEqual(self.u90("media", "extract", "out.aws", "-t", "-o", "-").stdout, "1ONE\n")

    def test_time_date_and_return_code(self):
        program = self.build(statements("LR 6,1", "ASK 24,0", "LR 4,0", "LR 5,1", "LA 3,7"))
        self.u90("run", program, "--date", "1969-02-03T01:00", "--state", "state", "-o", "object", status=1)
        state = json.loads(self.read("state"))
        self.assertEqual([int(state[key], 16) for key in ("p4", "p5", "p6")], [360000, 69034, 0x100000 - 0x2000 - 128])
        self.assertEqual(state["return_code"], 7)
        self.assertFalse((self.folder / "object").exists())

    def test_its_abends_are_put_into_words(self):
        for calls, words in [(["ASK 20,0"], "called EXIT"), (["ASK 76,0"], "no such service"),
                             (["ASK 4,2"], "--library"), (["ASK 4,0", "ASK 4,1"], "past the end"),
                             (["ASK 60,0"], "record that is not there")]:
            program = self.build(statements("LA 0,DATAEND", *calls[:1], "LA 0,DATAEND", *calls[1:]))
            self.assertIn(words, self.u90("run", program, status=1).stderr)

    def test_wrong_files(self):
        image = self.read(self.build(statements("SR 3,3")))
        self.write("cut", image[:1000])
        self.write("huge", struct.pack(">7I", 0, 512, 1 << 23, 1, 512, 100, 0) + image)
        for arguments, words in [(["cut"], "byte offset 1000"), (["huge", "--runtime", "xpl"], "not a compiled XPL"),
                                 (["program", "--runtime", "spitbol"], "--runtime xpl"),
                                 ([self.write("tape", b"\1\0\0\0\xA0\0X"), "--runtime", "xpl"], "u90 media extract"),
                                 (["program", "--bare"], "--bare"), (["program", "-o", "program"], "overwrite"),
                                 (["program", "-o", "object"], "no file 1"), (["p.asm", "-o", "x"], "for an XPL")]:
            self.assertIn(words, self.u90("run", *arguments, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
