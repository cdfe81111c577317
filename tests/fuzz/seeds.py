"""The inputs that each fuzz target starts from, made of the project's own programs and tests."""
import ast
import re
import shutil
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests" / "media"))
from images import aws, cards, ebcdic, labelled, spanned, tap, unload  # noqa: E402

EXAMPLES = ROOT / "roms" / "examples"
SAMPLES = ROOT / "tests" / "objects" / "samples"
LINKAGE = """\
ONE      START 0
         ENTRY HERE
         EXTRN FAR
         USING ONE,15
         L     1,=V(TWO)
HERE     DC    A(FAR+4,HERE-FAR),AL3(CELL),Y(HERE),C'TEXT',P'-1',E'1.5'
         CCW   1,HERE,0,8
TWO      CSECT
         DC    A(ONE)
         COM
CELL     DS    F
         END   HERE
"""
WITHOUT_COMMON = LINKAGE.replace("         COM\n", "")
GNU_SOURCE = """\
.globl _start
_start: basr %r1,0
        l %r2,word-_start(%r1)
.data
word:   .long _start, far, cell
        .short word
.weak far
.comm cell,8,8
.bss
        .skip 16
"""
CALLS = """\
CALLS    START 0
         USING CALLS,15
         XREAD AREA,80
         XPRNT AREA,80
         XTYPE AREA,8
         XTWRITE X'280',AREA,80
         XDWRITE X'100',1,1,AREA,80
         AP    AREA(4),=P'1'
         BR    14
AREA     DS    CL80
         END
"""
BARE = """\
BARE     START 0
         DC    X'0000000000000200'
         ORG   BARE+X'200'
         BALR  12,0
         USING *,12
         LM    1,4,WORDS
LOOP     AR    1,2
         MVC   AREA(8),WORDS
         EX    3,LOOP
         CVD   1,AREA
         ED    AREA(4),AREA+6
         LD    2,WORDS
         MDR   2,2
         BCT   4,LOOP
         SIO   2
         HPR   0,0
AREA     DS    D
WORDS    DC    F'1,2,0,5'
         END
"""
SCRIPTS = [
    "-(r3+0x1F)*01F/X'2'%B'101'<<C'A'>>1|~cc^!ia&cycles; 1.5*real(f0)<2&&L'TOTAL>=*||%p1!=psw.key",
    "[TOTAL],[REAL],[CARD],[PLACE]; byte(WORD),half(WORD),word(@0A0),short(REAL),long(REAL); symbol(WORD)",
    "packed(TOTAL,4)+zoned(ZONED,3); bytes(BITS,2)==X'271B'; absolute(LOOP); assert [HALF] == 3",
    "break ADD count 2 if r3 < 4; watch write TOTAL 2; run; backtrace; finish; reverse WORD; points; delete 1",
    "deposit r3 = 5; deposit TOTAL P'12'; deposit LOOP L 3,WORD; deposit psw.key 2; step 2; explain; back; regs all",
    "examine WORD 3 as F; examine CARD; dis LOOP 4; list :5 3; symbols O; psw 0x12; help break; echo x",
    "catch sio; run; devices all; events; step into 9; history branches 3; until ADD; restart; next",
    "type A; attention; interrupt; catch cycle 900; disable; enable 1; ipl 280; reset; detach 280; where",
]


def pieces(*parts):
    return b"".join(struct.pack(">H", len(part or b"")) + (part or b"") for part in parts)


def assemble(u90, source, form):
    return subprocess.run([u90, "asm", "-", "-f", form, "-o", "-"], input=source.encode(), check=True,
                          capture_output=True).stdout


def assembler(_):
    """The sources in the assembler's own tables of cases, but for those that test a limit."""
    string = r'"(?:[^"\\\n]|\\.)*"'
    for path in sorted((ROOT / "tests" / "assembler").glob("test_*.c")):
        for source, rest in re.findall(rf"\{{((?:\s*{string})+)(,[^{{}}]*)", path.read_text()):
            if "limit" not in rest:
                yield ast.literal_eval(f"({source})").encode()
    yield from (source.encode() for source in (LINKAGE, CALLS, BARE, " COPY SELF\n"))
    yield LINKAGE.replace("\n", "\r\n").encode("utf-16")
    yield cards(*LINKAGE.splitlines())


def deck(u90):
    decks = [assemble(u90, source, "deck") for source in (LINKAGE, BARE, WITHOUT_COMMON)]
    return [*decks, b"".join(decks), (SAMPLES / "main.deck").read_bytes()]


def elf(u90):
    yield from (assemble(u90, source, "elf") for source in (LINKAGE, BARE, WITHOUT_COMMON))
    yield from (path.read_bytes() for path in sorted(SAMPLES.glob("*.elf")))
    if shutil.which("s390x-linux-gnu-as"):
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(["s390x-linux-gnu-as", "-m31", "-g"], input=GNU_SOURCE.encode(), cwd=folder, check=True)
            subprocess.run(["s390x-linux-gnu-ld", "-m", "elf_s390", "-N", "-Ttext=0x1000", "--noinhibit-exec", "a.out",
                            "-o", "b.out"], cwd=folder, check=True, capture_output=True)
            yield from (Path(folder, name).read_bytes() for name in ("a.out", "b.out"))


def libraries():
    yield unload({"ONE": cards("A")})
    yield labelled(("A.LIBRARY", "V0100801000", unload({name: cards(name) for name in "ABC"}, [("D", "A")])))


def tapes():
    yield [b"odd", b"even", None, cards("A CARD"), None, None]
    yield labelled(("FIXED", "F0016000080", [cards("A", "B")]), ("SPANNED", "V0004000100", spanned([b"\xC1" * 50], 20)))
    yield from libraries()


def ckd(_):
    def track(head, *records):
        return struct.pack(">xHH", 0, head) + b"".join(
            struct.pack(">HHBBH", 0, head, number, len(key), len(data)) + key + data
            for number, (key, data) in enumerate([(b"", bytes(8)), *records])) + b"\xff" * 8

    def extent(head):
        return struct.pack(">BxHHHH", 1, 0, head, 0, head)

    def control_block(name, form, head, organisation=0x40, following=bytes(5)):
        fields = struct.pack(">B37xBxBxHH15x", form, organisation, 0x90, 160, 80)
        return ebcdic(name, 44), fields + extent(head) + bytes(20) + following

    header = b"CKD_P370" + struct.pack("<IIB3x", 20, 7680, 0x14)
    data, end = (b"", cards("A")), (b"", b"")
    label = ebcdic("VOL1DISC01 ", 11) + struct.pack(">HHB", 0, 1, 1)
    directory = struct.pack(">H8sHBB", 26, ebcdic("MEMBER", 8), 0, 3, 0) + b"\xff" * 8
    more = (bytes(4) + extent(4) + bytes(30), b"\xf3" + bytes(95))
    yield pieces(header, track(0, data, end, (b"KEY", b"DATA")))
    yield pieces(header, track(0, data, data, (ebcdic("VOL1", 4), label.ljust(80, b"\x40"))),
                 track(1, control_block("", 0xF4, 1), control_block("PLAIN", 0xF1, 2, following=b"\0\0\0\1\4"),
                       control_block("LIBRARY", 0xF1, 3, 0x02), more),
                 track(2, data), track(3, (b"\xff" * 8, directory.ljust(256, b"\0")), end, data, end))


def code(u90):
    yield b"\0" + assemble(u90, BARE, "bin")
    yield b"\1" + assemble(u90, CALLS, "bin")
    yield from (b"\1" + assemble(u90, (EXAMPLES / name).read_text(), "bin") for name in ("hello.asm", "mandelbrot.asm"))


def channel(_):
    def program(device, *commands):
        """One chain, with a search's TIC behind it, and orders to start it twice and test the device."""
        ccws = b"".join(struct.pack(">BxHBxH", 8, 0x1000 + 8 * (place - 1), 0, 1) if command == 8 else
                        struct.pack(">BxHBxH", command, 0x1060, 0x60, 24) for place, command in enumerate(commands))
        orders = b"".join(struct.pack(">HBBB", device, operation, 0, 19) for operation in (0, 0, 1))
        return pieces(orders) + (ccws + struct.pack(">BxHBxH", 3, 0x1060, 0x20, 1)).ljust(0x60, b"\0") + \
            struct.pack(">5xBH", 0, 8) + b"\x27\x4a\xc1" * 8

    return [program(0, 1, 9, 0x0A, 4), program(1, 2, 0x22), program(2, 9, 1, 0xB9, 0x0F), program(3, 1),
            program(0x100, 0x31, 8, 0x1D, 0x12, 6), program(0x100, 7, 0x1F, 0x1A, 0x16, 0x1E),
            program(0x280, 2, 0x0C, 1, 0x1F, 0x27, 7), program(0x281, 1, 0x1F, 0x2F, 0x37, 0x17)]


def snapshot(_):
    yield from (b"", b"U90SNAP\n" + struct.pack(">4I", 1, 0, 0, 0))
    yield from (struct.pack(">HBB", place, 1, 1) for place in [*range(8, 8000, 997), *range(0x8000, 0x9000, 997)])


# Each takes the path of u90, and gives the seeds of its target.
TARGETS = {
    "assembler": assembler,
    "deck": deck,
    "elf": elf,
    "aws": lambda _: [*map(aws, tapes()), b"\1\0\0\0\x80\0a\1\0\1\0\0\0b\1\0\1\0\x20\0c"],
    "het": lambda _: [*(aws(blocks, 1) for blocks in tapes()), aws([cards("A")], 2)],
    "tap": lambda _: map(tap, tapes()),
    "ckd": ckd,
    "iebcopy": lambda _: [pieces(*blocks) for blocks in libraries()],
    "code": code,
    "channel": channel,
    "snapshot": snapshot,
    "monitor": lambda _: [script.replace("; ", "\n").encode() for script in SCRIPTS],
}


def write_seeds(target, u90, folder):
    folder.mkdir(parents=True, exist_ok=True)
    paths = []
    for number, seed in enumerate(TARGETS[target](u90)):
        paths.append(folder / f"seed-{number}")
        paths[-1].write_bytes(seed)
    return paths


def findings(target):
    return sorted(Path(__file__).resolve().parent.glob(f"findings/{target}/*"))
