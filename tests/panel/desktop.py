"""A private Xvfb with the real panel on it: keys and clicks go in through xdotool, and pixels come out of the
server's own frame buffer."""
import mmap
import os
import struct
import subprocess
import time
from pathlib import Path

PATIENCE = 60  # seconds; a condition that comes true sooner costs no more than that

# The panel's geometry, in the pixels of a window that is 1366 wide.
STATUS_LAMPS = ("RUN", "WAIT", "HPR", "STOP", "CHECK")
LARGE, SMALL = (17, 5), (6, 4)  # the pitch of the lamps, and the gap between hex digits
ROWS = {"psw": (26, 92, 64, LARGE), "address": (26, 142, 24, LARGE), "code": (557, 142, 16, LARGE)}
for number in range(16):
    ROWS[f"p{number}"] = (52 + number // 8 * 331, 185 + number % 8 * 13, 32, SMALL)
    ROWS[f"s{number}"] = (714 + number // 8 * 331, 185 + number % 8 * 13, 32, SMALL)
# From the left, and from the bottom.
BUTTONS = {"RUN": (1124, 50), "STOP": (1190, 50), "BACK": (1256, 50), "STEP": (1322, 50), "LOAD": (943, 35),
           "LOAD UNIT": (907, 84), "DISPLAY": (648, 35), "ALTER": (719, 35)}


def wait_for(look, wanted=True, interval=0.01):
    deadline = time.monotonic() + PATIENCE
    while (seen := look()) != wanted:
        if time.monotonic() > deadline:
            raise AssertionError(f"waited for {wanted!r}, but saw {seen!r}")
        time.sleep(interval)


class Desktop:
    def __init__(self, folder, size=(1366, 768)):
        self.folder, self.panel = Path(folder), None
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size[0]}x{size[1]}x24", "-fbdir", folder,
             "-nolisten", "tcp", "-noreset", "-extension", "GLX"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.environment = {**os.environ, "DISPLAY": f":{int(self.server.stdout.readline())}",
                            "SDL_VIDEODRIVER": "x11", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
        with open(self.folder / "Xvfb_screen0", "rb") as file:
            self.screen = mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ)
        header = struct.unpack_from(">20I", self.screen)  # of the XWD format
        self.first_pixel, self.stride = header[0] + 12 * header[19], header[12]

    def close(self):
        if self.panel is not None:
            self.panel.kill()
            self.panel.communicate()
        self.server.terminate()
        self.server.communicate()
        self.screen.close()

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True, text=True,
                              stdout=subprocess.PIPE, timeout=PATIENCE).stdout

    def open_panel(self, u90, *arguments):
        """Returns once the first frame is on the screen."""
        self.panel = subprocess.Popen([u90, "panel", *map(str, arguments)], cwd=self.folder, env=self.environment,
                                      text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        middle = len(self.screen) // 2
        wait_for(lambda: self.panel.poll() is not None or any(self.screen[middle:middle + self.stride]))
        assert self.panel.poll() is None, self.panel.communicate()[1]
        self.window = self.xdotool("search", "--name", "u90 panel").split()[0]
        self.measure()
        wait_for(lambda: bool(self.status()))

    def measure(self):
        lines = self.xdotool("getwindowgeometry", "--shell", self.window).split()
        place = dict(line.split("=") for line in lines)
        self.x, self.y, self.width, self.height = (int(place[key]) for key in ("X", "Y", "WIDTH", "HEIGHT"))
        self.scale = self.width / 1366

    def quit(self):
        """Gives the exit status, the standard output and the standard error."""
        self.keys("ctrl+q")
        output, errors = self.panel.communicate(timeout=PATIENCE)
        status, self.panel = self.panel.returncode, None
        return status, output, errors

    def keys(self, *names):
        # SDL takes a release within 2 ms of the same key's next press for auto-repeat, and drops it.
        self.xdotool("key", "--delay", "8", *names)

    def type_line(self, text):
        self.xdotool("type", "--delay", "0", text)
        self.keys("Return")

    def click(self, x, y):
        self.xdotool("mousemove", self.x + int(x * self.scale), self.y + int(y * self.scale), "click", 1)

    def press(self, button):
        x, above_bottom = BUTTONS[button]
        self.click(x, self.height / self.scale - above_bottom)

    def flip_data_switch(self, bit):
        self.click(501 - 13 * bit - 4 * (bit // 4), self.height / self.scale - 35)

    def brightness(self, x, y):
        """Of the strongest colour."""
        at = self.first_pixel + (self.y + int(y * self.scale)) * self.stride + (self.x + int(x * self.scale)) * 4
        return max(self.screen[at:at + 3])

    def status(self):
        return {name for i, name in enumerate(STATUS_LAMPS) if self.brightness(353 + 72 * i, 26) > 160}

    def levels(self, row):
        """The brightness of each of a row's lamps, from the left."""
        x, y, count, (pitch, gap) = ROWS[row]
        return [self.brightness(x + (i + 0.5) * pitch + i // 4 * gap, y) for i in range(count)]

    def lamps(self, row):
        """The number that a row of lamps spells."""
        return int("".join("1" if level > 160 else "0" for level in self.levels(row)), 2)
