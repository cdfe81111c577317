#!/usr/bin/env python3
"""Times the interpreter beside Hercules, on six kernels and on the cases that could slow it.

u90 is timed as a whole process, Hercules from a kernel's first instruction to its last. The two
must give the same checksum. With no names, startup.py runs too. Exits 1 if the kernels
miss their target.
"""
import argparse
import json
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import startup

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "support"))
from hercules import Hercules  # noqa: E402

KERNELS = ["fixed", "sieve", "sort", "char", "decimal", "float"]
CASES = ["beside", "patch", "execute", "calls", "spread", "svc", "indirect"]
ORIGIN, CHECKSUM, LAST_PSW = 0x2000, 0x08, 0x10  # see head.inc
SETTING, OFFSET = 0x1000, 0x10000  # see setting.s
TARGET_EACH, TARGET_MEAN = 3, 4


def assemble(folder, name, origin=ORIGIN, define="BARE"):
    kernels = HERE / "kernels"
    for tool in (["as", "-m31", "-mesa", "-march=g5", f"--defsym={define}=1", "-I", kernels, "-o", "k.o",
                  kernels / f"{name}.s"],
                 ["ld", "-m", "elf_s390", f"-Ttext={origin:#x}", "-e", f"{origin:#x}", "-o", "k.elf", "k.o"],
                 ["objcopy", "-O", "binary", "k.elf", "k.bin"]):
        subprocess.run([f"s390x-linux-gnu-{tool[0]}", *tool[1:]], cwd=folder, check=True)
    return (folder / "k.bin").read_bytes()


def on_u90(options, folder, image, start=ORIGIN, origin=ORIGIN):
    """Returns the best seconds, the checksum and the number of instructions."""
    (folder / "u90.bin").write_bytes(image)
    times = []
    for _ in range(options.runs):
        began = time.perf_counter()
        subprocess.run([options.u90, "run", "--storage", "2M", "--load-at", f"{start:X}", "--printer", "/dev/null",
                        "--state", "state.json", "--dump", f"{origin + CHECKSUM:X}:{origin + CHECKSUM + 4:X}:sum.bin",
                        "u90.bin"], cwd=folder, stdin=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - began)
    return min(times), (folder / "sum.bin").read_bytes(), json.loads((folder / "state.json").read_text())["instructions"]


def on_hercules(folder, image):
    """Returns the seconds between two STCKs around the kernel, and the checksum."""
    core = bytearray(ORIGIN) + image
    for address, text in ((0, "0000000000000200"), (0x68, "000200000000BAD0"),
                          (0x200, "B205030082000310" "B205030882000318"),
                          (0x310, "0000000000002000" "0002000000000000"), (ORIGIN + LAST_PSW, "0000000000000208")):
        core[address:address + len(text) // 2] = bytes.fromhex(text)
    (folder / "in.bin").write_bytes(core)
    (folder / "out.bin").unlink(missing_ok=True)
    with Hercules(folder) as hercules:
        hercules.run({"in.bin": 0}, "out.bin", 0, 0x2FFF)
    core = (folder / "out.bin").read_bytes()
    began, ended = struct.unpack_from(">QQ", core, 0x300)
    return (ended - began) / 4096e6, core[ORIGIN + CHECKSUM:ORIGIN + CHECKSUM + 4]


def other_settings(options, folder, name, image):
    """Yields the name of each other setting that this program runs in, and the run."""
    if name == "indirect":
        yield "through IACWs", on_u90(options, folder, assemble(folder, name, define="INDIRECT"))
    if name in KERNELS:
        for label, define, origin in (("relocated", "PROBLEM", ORIGIN + OFFSET), ("timer and channel", "BUSY", ORIGIN)):
            setting = assemble(folder, "setting", SETTING, define).ljust(origin - SETTING, b"\0")
            yield label, on_u90(options, folder, setting + image, SETTING, origin)


def measure(options, folder, name):
    image = assemble(folder, name)
    seconds, checksum, count = on_u90(options, folder, image)
    line, ratio = f"{name:9} u90 {count / seconds / 1e6:5.0f} MIPS", None
    checksums = {checksum}
    if not options.alone:
        peer, sums = zip(*(on_hercules(folder, image) for _ in range(options.runs)))
        checksums.update(sums)
        ratio = min(peer) / seconds
        line += f"   Hercules {count / min(peer) / 1e6:4.0f} MIPS {ratio:6.2f}x"
    for label, (other_seconds, other_checksum, _) in other_settings(options, folder, name, image):
        checksums.add(other_checksum)
        line += f"   {label} {seconds / other_seconds:4.0%}"
    if len(checksums) != 1:
        sys.exit(f"{name}: the checksums differ: {', '.join(value.hex() for value in checksums)}")
    print(line, flush=True)
    return ratio


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=KERNELS + CASES, help="the programs to run; all by default")
    parser.add_argument("--u90", type=lambda path: Path(path).resolve(), default=HERE.parents[1] / "build" / "u90")
    parser.add_argument("--runs", type=int, default=3, help="the best of this many counts")
    parser.add_argument("--alone", action="store_true", help="leave Hercules out")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        ratios = {name: measure(options, Path(folder), name) for name in options.names}
    if options.names == KERNELS + CASES:
        startup.report_all(options.u90)
    if all(ratios.get(name) for name in KERNELS):
        kernels = [ratios[name] for name in KERNELS]
        mean = statistics.geometric_mean(kernels)
        print(f"six kernels: mean {mean:.2f}x (target {TARGET_MEAN}), worst {min(kernels):.2f}x (target {TARGET_EACH})")
        sys.exit(mean < TARGET_MEAN or min(kernels) < TARGET_EACH)


if __name__ == "__main__":
    main()
