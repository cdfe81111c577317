"""Each instruction that GNU as knows too, with random operands, gives the same bytes in both."""
import random
import shutil
import subprocess
import unittest

from command import CommandTest

BRANCHES = "B NOP BH BL BE BNH BNL BNE BO BNO BZ BM BP BNZ BNM BNP".split()

# r a register, p an even one, f a floating-point one, d a displacement, i a byte, l and s lengths.
# The list is the manual's Appendix A, less the instructions that are Univac's own or that left
# IBM's machines with System/370; test_instructions.c has those.
FORMS = {
    "r,r": "AR ALR BALR BCR BCTR CLR CR LCR LNR LPR LR LTR NR OR SLR SR XR",
    "p,r": "DR MR",
    "f,f": "ADR AER AUR AWR CDR CER DDR DER HDR HER LCDR LCER LDR LER LNDR LNER LPDR LPER LTDR LTER "
           "MDR MER SDR SER SUR SWR",
    "r": "SPM " + " ".join(branch + "R" for branch in BRANCHES),
    "i": "SVC",
    "r,d(r,r)": "A AH AL BAL BC BCT C CH CL CVB CVD EX IC L LA LH MH N O S SH SL ST STC STH X",
    "p,d(r,r)": "D M",
    "f,d(r,r)": "AD AE AU AW CD CE DD DE LD LE MD ME SD SE STD STE SU SW",
    "d(r,r)": " ".join(BRANCHES),
    "r,r,d(r)": "BXH BXLE LM STM",
    "r,d(r)": "SLA SLL SRA SRL",
    "p,d(r)": "SLDA SLDL SRDA SRDL",
    "d(r),i": "CLI MVI NI OI TM XI",
    "d(r)": "LPSW SSM TS",
    "d(l,r),d(r)": "CLC ED EDMK MVC MVN MVZ NC OC TR TRT XC",
    "d(s,r),d(s,r)": "AP CP DP MP MVO PACK SP UNPK ZAP",
}

RANGES = {"r": range(16), "p": range(0, 16, 2), "f": range(0, 8, 2), "d": range(4096), "i": range(256),
          "l": range(1, 257), "s": range(1, 17)}


def statements():
    chance = random.Random(90)
    for form, mnemonics in FORMS.items():
        for mnemonic in mnemonics.split():
            for pick in (min, max, *[chance.choice] * 4):
                yield f" {mnemonic} " + "".join(str(pick(RANGES[c])) if c in RANGES else c for c in form) + "\n"


@unittest.skipUnless(shutil.which("s390x-linux-gnu-as"), "needs binutils-s390x-linux-gnu")
class Encodings(CommandTest):
    def test_gnu_as_agrees(self):
        lines = list(statements())
        self.u90("asm", self.write("ours.asm", "".join(lines)), "-f", "bin", "-w")
        self.write("theirs.s", "".join(lines).lower())
        subprocess.run(["s390x-linux-gnu-as", "-m31", "theirs.s", "-o", "theirs.o"], cwd=self.folder, check=True)
        subprocess.run(["s390x-linux-gnu-objcopy", "-O", "binary", "theirs.o", "theirs.bin"], cwd=self.folder, check=True)
        ours, theirs = (self.read(name) for name in ("ours.bin", "theirs.bin"))
        start = 0
        for line in lines:
            end = start + (2, 4, 4, 6)[theirs[start] >> 6]
            self.assertEqual(ours[start:end].hex(), theirs[start:end].hex(), line)
            start = end
        self.assertEqual(len(ours), start)


if __name__ == "__main__":
    unittest.main()
