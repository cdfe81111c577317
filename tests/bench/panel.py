#!/usr/bin/env python3
"""Measure the panel under Xvfb: its speed flat out beside `u90 run`, how soon it answers a key, how closely it keeps
real time, and what it costs when stopped. Usage: panel.py [U90 [WIDTHxHEIGHT]]"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "tests" / "panel"))
from desktop import Desktop, wait_for  # noqa: E402

U90 = os.path.abspath(sys.argv[1]) if len(sys.argv) > 1 else str(ROOT / "build" / "u90")
SIZE = sys.argv[2] if len(sys.argv) > 2 else "1366x768"
CYCLES = 10_000_000_000
CYCLE_SECONDS = 120e-9
SPIN = """\
SPIN     START 0
         USING SPIN,15
LOOP     L     3,WORD
         LA    3,7(3,2)
         XR    4,3
         ST    3,WORD
         BCT   2,LOOP
         B     LOOP
WORD     DC    F'1'
         END   SPIN
"""


def seconds_between_echoes(desktop, command, *arguments):
    """Times `run` alone, without the opening of the window."""
    script = ["-e", "step", "-e", "echo go", "-e", "run", "-e", "echo done", "-e", "quit"]
    with subprocess.Popen([U90, command, "spin.asm", *arguments, *script], cwd=desktop.folder,
                          env=desktop.environment, stdout=subprocess.PIPE, text=True) as process:
        times = {line.strip(): time.perf_counter() for line in process.stdout}
    return times["done"] - times["go"]


def headless_seconds(desktop):
    start = time.perf_counter()
    subprocess.run([U90, "run", "spin.asm", f"--max-cycles={CYCLES}"], cwd=desktop.folder, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def measure_speed(desktop):
    arguments = f"--max-cycles={CYCLES}", "-e", f"window {SIZE}"
    pairs = [(headless_seconds(desktop), seconds_between_echoes(desktop, "panel", *arguments)) for _ in range(4)]
    headless, panel = map(min, zip(*pairs))
    print(f"flat out: {headless / panel:.0%} of the speed of u90 run ({panel:.2f} s against {headless:.2f} s)")
    took = seconds_between_echoes(desktop, "panel", "--realtime", f"--max-cycles={round(5 / CYCLE_SECONDS)}")
    print(f"real time: 5 emulated seconds took {took:.3f} s")


def measure_answer(desktop):
    delays = []
    with subprocess.Popen(["xdotool", "-"], stdin=subprocess.PIPE, env=desktop.environment, bufsize=0) as keyboard:
        for _ in range(30):
            keyboard.stdin.write(b"key --delay 0 F5\n")
            wait_for(desktop.status, {"RUN"})
            time.sleep(0.1)
            start = time.perf_counter()
            keyboard.stdin.write(b"key --delay 0 F6\n")
            wait_for(lambda: "STOP" in desktop.status(), interval=0.001)
            delays.append((time.perf_counter() - start) * 1e3)
    print(f"from STOP's key to its lamp, flat out: median {statistics.median(delays):.0f} ms, "
          f"worst {max(delays):.0f} ms")


def measure_idling(desktop):
    def processor_seconds():
        return int(Path(f"/proc/{desktop.panel.pid}/schedstat").read_text().split()[0]) / 1e9

    before = processor_seconds()
    time.sleep(3)
    print(f"stopped: {(processor_seconds() - before) / 3:.2%} of a core")


def main():
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "spin.asm").write_text(SPIN)
        desktop = Desktop(folder, tuple(map(int, SIZE.split("x"))))
        try:
            measure_speed(desktop)
            desktop.open_panel(U90, "spin.asm")
            measure_answer(desktop)
            measure_idling(desktop)
        finally:
            desktop.close()


if __name__ == "__main__":
    main()
