#!/usr/bin/env python3
"""Measures whole runs of u90: hello from source, the largest machine, and long decks."""
import ctypes
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SET_CHILD_SUBREAPER = 36
COPY = " USING *,15\nNEXT XREAD CARD\n BNZ DONE\n XPRNT CARD\n B NEXT\nDONE SR 15,15\n BR 14\nCARD DS CL80\n END\n"


def seconds(command):
    start = time.perf_counter()
    subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def megabytes(command):
    """A child's peak includes that of its parent, so a shell starts it and leaves it to us."""
    ctypes.CDLL(None).prctl(SET_CHILD_SUBREAPER, 1)
    child = subprocess.check_output(["sh", "-c", '(sleep 0.1; exec "$@") >/dev/null & echo $!', "sh", *command])
    _, status, usage = os.wait4(int(child), 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return usage.ru_maxrss / 1024


def report(name, command, runs=3):
    times = [seconds(command) for _ in range(runs)]
    print(f"{name:34} best {min(times) * 1e3:7.1f} ms   median {statistics.median(times) * 1e3:7.1f} ms"
          f"   {megabytes(command):5.1f} MB", flush=True)


def report_all(u90):
    report("hello from source", [u90, "run", ROOT / "roms" / "examples" / "hello.asm"], runs=100)
    with tempfile.TemporaryDirectory() as name:
        image, source, deck = (Path(name) / file for file in ("all.bin", "copy.asm", "deck"))
        image.write_bytes(b"\x18\x11" * (((16 << 20) - 0x2004) // 2) + b"\x99\0\0\0")  # LR 1,1 ... HPR
        report("16M, all of it run through", [u90, "run", "--storage", "16M", "--load-at", "2000", image])
        source.write_text(COPY)
        for count in (100_000, 1_000_000):
            deck.write_bytes(b"THE SAME TEXT ON EVERY CARD\n" * count)
            report(f"{count:,} cards, bare", [u90, "run", "--bare", ROOT / "tests" / "io" / "copy.asm", "--reader", deck])
            report(f"{count:,} cards, XREAD and XPRNT", [u90, "run", source, "--reader", deck])


if __name__ == "__main__":
    report_all(sys.argv[1] if len(sys.argv) > 1 else ROOT / "build" / "u90")
