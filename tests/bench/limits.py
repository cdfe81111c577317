#!/usr/bin/env python3
"""Measures each refusal at a limit, and the growth of each command at ten times the usual size.

    tests/bench/limits.py [U90]

It fails if a refusal takes over 3 s or 1 GB, or if ten times the input costs over twenty times as much.
"""
import json
import multiprocessing
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import assembler
from cost import cost

sys.path.insert(0, str(assembler.ROOT / "tests" / "robustness"))
from beyond import BEYOND, FAR_BEYOND, aws  # noqa: E402

COPIER = " USING *,15\nA XREAD C,80\n BNZ B\n XPRNT C,80\n B A\nB SR 15,15\n BR 14\nC DS CL80\n"
VECTOR = json.dumps({"initial": {"ia": "1000", "r2": "5", "storage": {"1000": "1A12"}}, "final": {"r1": "5", "cc": 2}})

# What is counted, how many are usual, what makes the file "input", a command that prepares, and the one measured.
GROWTH = [
    ("statements assembled", 20_000, assembler.plain, None, "asm input"),
    ("statements from macros", 20_000, assembler.calls(assembler.MACRO), None, "asm input"),
    ("statements listed", 20_000, assembler.plain, None, "asm input -l listing"),
    ("statements linked", 20_000, assembler.plain, "asm input -o a.elf", "link a.elf -o b.elf"),
    ("statements disassembled", 20_000, assembler.plain, "asm input -o a.elf", "dis a.elf"),
    ("sections linked", 1_000, lambda n: "".join(f"M{i} CSECT\n DC V(M{(i + 1) % n})\n" for i in range(n)),
     "asm input -f deck -o a.deck", "link a.deck -o b.elf"),
    ("cards read and printed", 20_000, lambda n: "A CARD\n" * n, None, "run copier.asm --reader input"),
    ("tape blocks converted", 20_000, lambda n: aws([bytes(80)] * n), None, "media convert input a.tap"),
    ("vectors run", 5_000, lambda n: f"[{','.join([VECTOR] * n)}]", None, "test input"),
    ("monitor commands", 20_000, lambda n: "assert r3 + 1 > 0\n" * n, None, "debug copier.asm -x input"),
]


def write_input(folder, make, *arguments):
    """In a process of its own: a child's peak memory starts from that of its parent."""
    def write():
        content = make(*arguments)
        (folder / "input").write_bytes(content.encode() if isinstance(content, str) else content)

    writer = multiprocessing.get_context("fork").Process(target=write)
    writer.start()
    writer.join()


def refusals(u90, folder):
    endless = [(name, "asm input", lambda text=text: text.replace("BENCH", "INPUT")) for name, text in assembler.BEYOND.items()]
    for name, command, make in endless + BEYOND + FAR_BEYOND:
        write_input(folder, make)
        seconds, megabytes = cost([u90, *shlex.split(command)], folder, status=2, runs=1)
        print(f"{name:32} {command:34} {seconds:5.2f} s {megabytes:5.0f} MB", flush=True)
        yield seconds <= 3 and megabytes <= 1024


def growth(u90, folder):
    (folder / "copier.asm").write_text(COPIER)
    for name, usual, make, prepare, command in GROWTH:
        costs = []
        for size in (usual, 10 * usual):
            write_input(folder, make, size)
            if prepare:
                subprocess.run([u90, *prepare.split()], cwd=folder, check=True)
            costs += cost([u90, *command.split()], folder, runs=2)
        print("{:6} {:24} {:5.3f} s {:4.0f} MB    ten times: {:5.3f} s {:4.0f} MB".format(usual, name, *costs), flush=True)
        yield costs[2] <= 20 * costs[0] and costs[3] <= 20 * costs[1]


def main():
    u90 = os.path.abspath(sys.argv[1] if len(sys.argv) > 1 else assembler.ROOT / "build" / "u90")
    with tempfile.TemporaryDirectory() as scratch:
        return not all([*refusals(u90, Path(scratch)), *growth(u90, Path(scratch))])


if __name__ == "__main__":
    sys.exit(main())
