"""Media that u90 media boot writes are loaded by the machine."""
import unittest

from command import CommandTest

# Its text spans three tracks of a disc, with a gap that spans more.
SCATTERED = """\
FAR      START 0
         USING FAR,15
         LM    2,3,=A(MIDDLE,LAST)
         XPRNT (2),6
         XPRNT (3),4
         SR    15,15
         BR    14
         LTORG
         DC    6700C'X'
MIDDLE   DC    C'MIDDLE'
         DS    30000C
LAST     DC    C'LAST'
         END
"""

BARE = """\
BARE     START X'400'
         HPR   X'123',X'45'
         END
"""


class Boot(CommandTest):
    def test_each_medium_loads(self):
        self.write("far.asm", SCATTERED)
        for device, name in ("001", "p.cards"), ("001", "p.col"), ("280", "p.het"), ("281", "p.tap"), ("101", "p.ckd"):
            self.u90("media", "boot", "far.asm", "-o", name, "--cylinders", 1)
            self.assertEqual(self.u90("run", "--attach-ro", f"{device}={name}", "--ipl", device).stdout,
                             "MIDDLE\nLAST\n")

    def test_a_bare_program(self):
        self.u90("media", "boot", "--bare", self.write("bare.asm", BARE), "-o", "p.ckd", "--cylinders", 1)
        self.assertIn("address 000123 and code 45",
                      self.u90("run", "--attach", "100=p.ckd", "--ipl", "100", status=1).stderr)

    def test_privileged_instructions_under_the_supervisor_are_warned_of(self):
        self.assertIn("--bare", self.u90("media", "boot", self.write("io.asm", " SIO 2\n END\n"), "-o", "p.aws").stderr)


if __name__ == "__main__":
    unittest.main()
