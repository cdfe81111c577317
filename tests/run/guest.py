"""What the tests of `u90 run` share: short programs, and the state that they leave."""
from command import CommandTest

FIRST_LINE = 4  # of a program's body
FIRST_ADDRESS = 0x1002


def statements(text):
    """Source from statements parted by semicolons or newlines. A label ends in a colon."""
    lines = [line.strip() for line in text.replace("\n", ";").split(";") if line.strip()]
    return "".join(line.replace(":", "", 1) + "\n" if line.split()[0].endswith(":") else f" {line}\n"
                   for line in lines)


def program(body, data=""):
    """A program at X'1000' that returns 0 after its body."""
    return statements(f"P: START X'1000'; BALR 12,0; USING *,12; {body}; SR 15,15; BR 14; LTORG; {data}; END P")


class GuestTest(CommandTest):
    def guest(self, body, data="", *options, **how):
        """Runs a program. The result also has its `state`, and its problem registers as `r`."""
        source = self.write("p.asm", program(body, data))
        result = self.u90("run", source, "--state", "state.json", *options, **how)
        result.state = self.state()
        result.r = [int(result.state[f"p{n}"], 16) for n in range(16)]
        return result

    def state(self, name="state.json"):
        return self.read_json(name)


def condition_code(link):
    """From what BALR leaves in a register."""
    return link >> 28 & 3
