#!/usr/bin/env python3
"""Time `u90 run` of the hello example from source, as a whole process, and a call of XREAD with XPRNT."""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
U90 = sys.argv[1] if len(sys.argv) > 1 else ROOT / "build" / "u90"
CARDS = 200_000
COPY = " USING *,15\nNEXT XREAD CARD\n BNZ DONE\n XPRNT CARD\n B NEXT\nDONE SR 15,15\n BR 14\nCARD DS CL80\n END\n"


def seconds(*arguments, **how):
    start = time.perf_counter()
    subprocess.run([U90, "run", *arguments], stdout=subprocess.DEVNULL, check=True, **how)
    return time.perf_counter() - start


def main():
    times = [seconds(ROOT / "roms" / "examples" / "hello.asm") for _ in range(100)]
    print(f"hello: best {min(times) * 1e3:.1f} ms, median {statistics.median(times) * 1e3:.1f} ms")
    with tempfile.TemporaryDirectory() as folder:
        source = os.path.join(folder, "copy.asm")
        Path(source).write_text(COPY)
        best = min(seconds(source, input=b"SOME TEXT\n" * CARDS) for _ in range(3))
    print(f"XREAD and XPRNT: {best / CARDS * 1e6:.1f} microseconds a card")


if __name__ == "__main__":
    main()
