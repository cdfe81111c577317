#!/usr/bin/env python3
"""What the monitor costs: running under it, idle breakpoints, going back, and its memory.

Times are the best of several, of the processor time that the process used."""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
U90 = sys.argv[1] if len(sys.argv) > 1 else ROOT / "build" / "u90"
TRIES = 7

# A loop of BODY, with code and data beside it that it never reaches.
PROGRAM = """\
LOOPS    START 0
         BALR  12,0
         USING *,12
         ST    12,EARLY
         L     2,=F'{passes}'
         LA    7,TABLE
         L     8,=F'{mask}'
LOOP     {body}
         BCT   2,LOOP
         SR    15,15
         BR    14
UNUSED   DC    100X'0700'
EARLY    DS    F
IDLE     DS    F
PACKED   DC    PL8'0'
         LTORG
TABLE    DS    0F
         END
"""
# Each has five instructions to the pass, with the BCT.
FIXED = "LA 6,2052(,6)\n NR 6,8\n A 3,0(6,7)\n ST 2,0(6,7)"
DECIMAL = "AP PACKED,=P'1'\n MVC TABLE(256),TABLE+256\n CP PACKED,=P'0'\n CVB 3,=PL8'5'"
CALLS = "LA 6,1(,6)\n XTIME"
BREAKPOINTS = [f"break UNUSED+{2 * number}" for number in range(100)]


def write_program(folder, body, passes, mask=0x3FFFC):
    path = Path(folder) / "loops.asm"
    path.write_text(PROGRAM.format(body=body, passes=passes, mask=mask))
    return path


def cost(*arguments):
    """Seconds of processor time, and megabytes."""
    process = subprocess.Popen([U90, *arguments], stdout=subprocess.DEVNULL, stdin=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0, arguments
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def debugging(program, *commands):
    return ["debug", program, *(word for command in commands for word in ("-e", command))]


def report_running(program):
    runs = {"u90 run": ["run", program], "u90 debug": debugging(program, "run"),
            "with 100 breakpoints": debugging(program, *BREAKPOINTS, "run"),
            "with a watchpoint": debugging(program, "watch IDLE", "run")}
    rounds = [{name: cost(*arguments)[0] for name, arguments in runs.items()} for _ in range(TRIES)]
    best = {name: min(times[name] for times in rounds) for name in runs}
    best["with a read watchpoint"] = cost(*debugging(program, "watch read IDLE", "run"))[0]
    for name, seconds in best.items():
        print(f"  {name:24}{seconds:7.3f} s {100 * (seconds / best['u90 debug'] - 1):+6.1f}%")


def report_going_back(name, program):
    """The time that each command takes by the clock, once the program has run to its end."""
    with subprocess.Popen([U90, "debug", program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        def timed(command):
            start = time.perf_counter()
            print(f"{command}\necho done", file=process.stdin, flush=True)
            while process.stdout.readline() not in ("done\n", ""):
                pass
            return time.perf_counter() - start

        timed("run\nassert instructions >= 100000000")
        slowest = max(timed("back") for _ in range(10))
        print(f"  {name:18} back {slowest:.3f} s, history {timed('history'):.3f} s, back 1000000 "
              f"{timed('back 1000000'):.3f} s, reverse to the start {timed('reverse EARLY'):.3f} s")
    assert process.returncode == 0


def main():
    with tempfile.TemporaryDirectory() as folder:
        print("150 million instructions that keep storing into 256K:")
        report_running(write_program(folder, FIXED, 30_000_000))
        print("After 100 million instructions (back is the slowest of ten):")
        for name, body, passes in ("fixed point", FIXED, 20_000_000), ("decimal and MVC", DECIMAL, 20_000_000), \
                ("supervisor calls", CALLS, 4_000_000):
            report_going_back(name, write_program(folder, body, passes))
        program = write_program(folder, FIXED, 10_000_000, mask=0x7FFFFC)
        print(f"Memory, with 8M of a 16M machine changing all the time: "
              f"{cost(*debugging(program, 'run'), '--storage', '16M')[1]:.0f} MB")


if __name__ == "__main__":
    main()
