#!/usr/bin/env python3
"""Builds the fuzzer in build-fuzz/ and runs targets one after another. See docs/fuzzing.md."""
import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time

from seeds import ROOT, TARGETS, findings, write_seeds

BUILD = ROOT / "build-fuzz"
# Fresh pages cost more than the targets' own work, so freed memory is used again soon.
ASAN_OPTIONS = "quarantine_size_mb=16:malloc_context_size=3:allocator_release_to_os_interval_ms=-1"
LONGEST_INPUTS = {"assembler": 1024, "code": 2048, "channel": 512, "elf": 8192, "snapshot": 128, "monitor": 256}


def build():
    if not (BUILD / "CMakeCache.txt").exists():
        subprocess.run(["cmake", "-S", ROOT, "-B", BUILD, "-DU90_FUZZ=ON", "-DCMAKE_C_COMPILER=clang",
                        "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_C_FLAGS_DEBUG=-O1 -g1"], check=True)
    subprocess.run(["cmake", "--build", BUILD, "-j", str(os.cpu_count()), "--target", "u90", "fuzzer"], check=True)


def fuzz(target, seconds, flags):
    """Prints a row of figures, and tells whether nothing was found."""
    corpus, log = BUILD / "corpus" / target, BUILD / f"{target}.log"
    write_seeds(target, BUILD / "u90", corpus)
    for finding in findings(target):
        shutil.copy(finding, corpus)
    began, before = time.monotonic(), os.times()
    with log.open("wb") as output, tempfile.TemporaryDirectory(dir="/dev/shm") as scratch:
        status = subprocess.run(
            [BUILD / "tests/fuzz/fuzzer", f"--target={target}", corpus, f"-max_total_time={seconds}", "-timeout=60",
             f"-max_len={LONGEST_INPUTS.get(target, 4096)}", f"-artifact_prefix={BUILD}/{target}-",
             "-print_final_stats=1", *flags], stderr=output,
            env={**os.environ, "TMPDIR": scratch, "ASAN_OPTIONS": ASAN_OPTIONS}).returncode
    used = sum(os.times()[2:4]) - sum(before[2:4])
    text = log.read_text(errors="replace")
    runs, edges = (int(["0", *re.findall(pattern, text)][-1]) for pattern in (r"executed_units: (\d+)", r"cov: (\d+)"))
    print(f"{target:10} {time.monotonic() - began:5.0f} s real {used:5.0f} s CPU {runs:12,} runs {edges:7,} edges  "
          + ("nothing found" if status == 0 else f"FAILED: see {log}"), flush=True)
    return status == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"{', '.join(TARGETS)}; all by default")
    parser.add_argument("--seconds", type=int, default=300, help="for each target; 300 by default")
    parser.add_argument("--no-build", action="store_true", help="use the fuzzer as it is")
    parser.add_argument("--flag", action="append", default=[], help="for libFuzzer, as in --flag=-seed=1")
    options = parser.parse_args()
    for unknown in set(options.targets) - set(TARGETS):
        parser.error(f"there is no target {unknown}")
    if not options.no_build:
        build()
    return not all([fuzz(target, options.seconds, options.flag) for target in options.targets or TARGETS])


if __name__ == "__main__":
    sys.exit(main())
