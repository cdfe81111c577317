#!/usr/bin/env python3
"""Times u90 asm on large sources, and on input beyond each of its limits.

    tests/bench/assembler.py [U90]

Each kind of source is assembled at two sizes, one ten times the other, to show that time and memory
grow in proportion. Times are of the processor, the best of three runs.
"""
import os
import sys
import tempfile
from pathlib import Path

from cost import cost

ROOT = Path(__file__).resolve().parents[2]

PROC = """\
&DL      PROC  &P,3
SMALL    NAME  L
&DL      L     &P(1),&P(2)
         DO    N'&P>2
         C     &P(1),&P(3)
         B&P(0) *+8
         ENDO
         L     &P(1),&P(3)
         END
"""

MACRO = """\
         MACRO
&DL      SMALL &R,&A,&B
         LCLA  &I
&DL      L     &R,&A
.NEXT    ANOP
&I       SETA  &I+1
         C     &R,&B
         AIF   (&I LT N'&SYSLIST-1).NEXT
S&SYSNDX L     &R,&B
         MEND
"""


def plain(statements):
    """Ten statements to a block, with labels, remarks, forward references and a literal."""
    block = """\
         USING *,12
L{0:<7} L     3,W{0}            load it
         A     3,W{0}
         MVC   T{0},=C'TEXT'
         BNE   L{0}
         SLL   3,2(4)
W{0:<7} DC    F'{0}'
T{0:<7} DS    CL4
         DC    A(W{0}+4)
         LTORG
"""
    return "".join(block.format(i) for i in range(statements // 10))


def calls(definition):
    """Each call makes four statements."""
    return lambda statements: definition + "".join(
        ("" if i % 100 else " USING *,12\n") + f"C{i:<7} SMALL 3,0(4),8(5)\n" for i in range(statements // 4))


def equates(statements):
    """Each names the next."""
    return "".join(f"E{i} EQU E{i + 1}+1\n" for i in range(statements)) + f"E{statements} EQU 0\n"


GROWTH = {"plain": plain, "PROC calls": calls(PROC), "MACRO calls": calls(MACRO), "forward EQUs": equates}

BEYOND = {
    "endless GOTO": "A LABEL\n GOTO A\n",
    "endless AIF and SETA": ".A ANOP\n&I SETA 1\n AIF ('&I' EQ '1' AND &I LT 2).A\n",
    "endless statements": "A LABEL\n DS 0H\n DS 0H\n DS 0H\n GOTO A\n",
    "a procedure that calls itself": " PROC\nP NAME\n P\n END\n P\n",
    "calls that double": " MACRO\n M &N\n AIF (&N EQ 0).X\n&K SETA &N-1\n M &K\n M &K\n.X MEND\n M 60\n",
    "nested DOs of millions": " DO 5000000\n DO 5000000\n DC X'00'\n ENDO\n ENDO\n",
    "a constant larger than storage": " DC 20000000CL200'A'\n",
    "the same bytes for ever": "A DS 0C\n DO 1000\n ORG A\n DC 4000000A(*)\n ENDO\n",
    "a string that doubles": "&S SETC 'A'\n.A ANOP\n&S SETC '&S&S'\n AGO .A\n",
    "a file that copies itself": " COPY BENCH\n",
}


def measure(u90, folder, source, status):
    """Seconds and megabytes."""
    (folder / "bench.asm").write_text(source)
    return cost([u90, "asm", "bench.asm"], folder, status)


def main():
    u90 = os.path.abspath(sys.argv[1] if len(sys.argv) > 1 else ROOT / "build" / "u90")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, source in BEYOND.items():
            print("{:32} refused in {:5.2f} s {:5.0f} MB".format(name, *measure(u90, folder, source, 2)))
        for size in (50_000, 500_000):
            for name, make in GROWTH.items():
                seconds, megabytes = measure(u90, folder, make(size), 0)
                print(f"{name:14} {size:7} statements in     {seconds:5.2f} s {megabytes:5.0f} MB")


if __name__ == "__main__":
    main()
