#!/usr/bin/env python3
"""Times `u90 test` on 100,000 vectors: those of tests/vectors, over and over, in one file."""
import argparse
import itertools
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--u90", default=ROOT / "build" / "u90")
    parser.add_argument("--vectors", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=3, help="the best of this many counts")
    options = parser.parse_args()
    suite = [vector for path in sorted((ROOT / "tests" / "vectors").rglob("*.json"))
             for vector in json.loads(path.read_text())]
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(list(itertools.islice(itertools.cycle(suite), options.vectors)), file)
        file.flush()
        times = []
        for _ in range(options.runs):
            start = time.perf_counter()
            subprocess.run([options.u90, "test", file.name], check=True, stdout=subprocess.DEVNULL)
            times.append(time.perf_counter() - start)
    used = os.times()
    print(f"{options.vectors} vectors in {min(times):.2f} s;",
          f"{(used.children_user + used.children_system) / options.runs:.2f} s of CPU on average")


if __name__ == "__main__":
    main()
