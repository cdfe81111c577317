"""Input beyond each limit outside the assembler, for the tests and for tests/bench/limits.py."""
import struct
import sys
import zlib
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "media"))
from images import aws, ebcdic, labelled, spanned  # noqa: E402

M = 1 << 20


def object_deck(sections):
    """Modules that each have a section of 8M."""
    item = ebcdic("BIG", 8) + bytes(5) + (8 * M).to_bytes(3, "big")
    symbols = (b"\2" + ebcdic("ESD", 9) + b"\0\x10\x40\x40\0\1" + item).ljust(80, b"\x40")
    return (symbols + b"\2" + ebcdic("END", 79)) * sections


def snapshot(body_length):
    checked = struct.pack(">II", 0, body_length)
    return b"U90SNAP\n" + struct.pack(">II", 1, zlib.crc32(checked)) + checked


# The limit's name, a command that reads the file "input", and what makes that file.
BEYOND = [
    ("line length", "debug -x input", lambda: b"echo " + b"x" * 2 * M),
    ("expression nesting", "debug -x input", lambda: b"print " + b"(" * 100000),
    ("expression nesting", "debug -x input", lambda: b"print " + b"-" * 100000 + b"1"),
    ("JSON depth", "test input", lambda: b"[" * 100000),
    ("vector size", "test input", lambda: b'{"name": "' + b"x" * 5 * M + b'"}'),
    ("step", "test input", lambda: b'{"steps": 10000001, "initial": {}, "final": {}}'),
    ("address", "link input -o out", lambda: object_deck(1000)),
    ("snapshot size", "debug -e 'restore input'", lambda: snapshot(4000 * M)),
    ("tape block length", "media list input", lambda: aws([b"first", bytes(32 * M)], 1)),
    ("tape block length", "media list input", lambda: b"\2\0\0\0ab\2\0\0\0" + struct.pack("<I", 2 * M) + bytes(2 * M)
     + struct.pack("<I", 2 * M)),
    ("record length", "media extract input --text -o -",
     lambda: aws(labelled(("LONG", "V3276032760", spanned([b"\x40" * 2 * M], 30000))))),
]

# These take too long to make for every run of the tests.
FAR_BEYOND = [
    ("file size", "asm /dev/zero", bytes),
    ("file size", "test /dev/zero", bytes),
    ("source statement", "asm input", lambda: b" BR 14\n" * 15_000_000),
    ("line count", "asm input", lambda: b"\n" * 255 * M),
    ("file size", "asm input", lambda: (b"*" + b"\x80" * 62 + b"\n") * 4_000_000),
    ("line length", "asm input", lambda: b"*" + b"\x80" * 255 * M),
    ("vector size", "test input", lambda: b"[[" + b"[]," * 20 * M),
    ("deck size", "media list input", lambda: b"\n" * 255 * M),
]
