#!/usr/bin/env python3
"""Runs seeded cases on Hercules and on our processor, and fails on any unexplained difference."""
import argparse
import collections
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "support"))
from hercules import IS_INSTALLED, Hercules  # noqa: E402

# As in case.h and driver.asm.
FIRST_RECORD, RECORD_SIZE, STORAGE_SIZE, COUNT_ADDRESS = 0x10000, 1024, 0xF00000, 0x10
BATCH = (STORAGE_SIZE - FIRST_RECORD) // RECORD_SIZE
SKIPPED = 77
DIFFERENCES_SHOWN = 20


def run_on_hercules(folder, driver, count):
    """Turns cases.bin into results.bin."""
    (folder / "driver.bin").write_bytes(driver[:COUNT_ADDRESS] + count.to_bytes(4, "big") + driver[COUNT_ADDRESS + 4:])
    (folder / "results.bin").unlink(missing_ok=True)
    with Hercules(folder, STORAGE_SIZE >> 20) as hercules:
        hercules.run({"driver.bin": 0, "cases.bin": FIRST_RECORD}, "results.bin", FIRST_RECORD,
                     FIRST_RECORD + count * RECORD_SIZE - 1)


def compare_batch(options, folder, driver, first, count):
    """Returns a report for each case that is not simply the same."""
    tool = options.build / "tests" / "hercules" / "hercules_cases"
    batch = [str(options.seed), str(first), str(count)]
    subprocess.run([tool, "write", *batch, folder / "cases.bin"], check=True)
    run_on_hercules(folder, driver, count)
    output = subprocess.check_output([tool, "check", *batch, folder / "results.bin"], text=True)
    return re.findall(r"^\S.*(?:\n .*)*", output, re.MULTILINE)


def compare(options, folder):
    subprocess.run([options.build / "u90", "asm", HERE / "driver.asm", "-f", "bin", "-o", folder / "driver.bin"],
                   check=True)
    driver = (folder / "driver.bin").read_bytes()
    end = options.first + options.cases
    for first in range(options.first, end, BATCH):
        yield from compare_batch(options, folder, driver, first, min(BATCH, end - first))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=BATCH)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--build", type=Path, default=HERE.parents[1] / "build", help="the build folder")
    options = parser.parse_args()
    if not IS_INSTALLED:
        print("Hercules is not installed (Debian package hercules)")
        return SKIPPED
    deliberate, different = collections.Counter(), 0
    with tempfile.TemporaryDirectory() as folder:
        for report in compare(options, Path(folder)):
            if report.startswith("deliberate"):
                deliberate[report] += 1
            elif (different := different + 1) <= DIFFERENCES_SHOWN:
                print(report, flush=True)
    for rule, count in sorted(deliberate.items()):
        print(f"{count:7} {rule}")
    print(f"{options.cases} cases from seed {options.seed}: {different} unexplained differences")
    return different > 0


if __name__ == "__main__":
    sys.exit(main())
