"""What a command costs the host."""
import os
import subprocess
import sys


def cost(command, folder, status=0, runs=3):
    """Seconds of the processor and megabytes, from the best run. A refusal must name a limit."""
    costs = []
    for _ in range(runs):
        with open(folder / "errors", "wb") as errors:
            child = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                                     stderr=errors)
        _, result, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(result)
        message = (folder / "errors").read_text()
        if child.returncode != status or (status != 0 and " limit" not in message):
            sys.exit(f"{command}: status {child.returncode}: {message[:2000]}")
        costs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
    return min(costs)
