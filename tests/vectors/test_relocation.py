"""Every instruction, under every setting of the five relocation flags.

The chapters' vectors keep operand 1 at 400, operand 2 at 800 and a branch's target at A00. Here
each is moved to where the manual says that the flags will send it, and must give the same result.
Every other place holds zeros, so an operand that obeys a wrong flag reads or stores amiss.
"""
import copy
import itertools
import json
import unittest
from pathlib import Path

from command import CommandTest
from manual import BRANCH, FLAGS, NONE, OPCODES, RD, RI, RO

CHAPTERS = ["fixed", "decimal", "floating", "logical", "branching", "status", "io"]
CODE, TARGET, OPERANDS, OPERAND_ROOM = 0x1000, 0xA00, (0x400, 0x800), 0x200
OFFSET, FAR = 0x40000, 0x6000  # what relocation adds; how far an IACW sends its operand
IACW_RELATIVE = 0x02000000
# These read or change the flags themselves, and have samples of their own below.
OWN_SAMPLES = {"BALE", "BCRE", "LBR", "LPSW", "SVC"}


def is_movable(vector, mnemonic):
    """Whether its operands lie where this test expects them, and it is a plain case."""
    statement, final = vector["asm"], vector["final"]
    if "steps" in vector or final.get("exception", 1) != 1 or "psw" in final and mnemonic not in ("SSM", "SPM"):
        return False
    if BRANCH in FLAGS[mnemonic]:
        return final["ia"] == "A00" and ("X'A00'" in statement or statement.endswith(",15"))
    return all(f"X'{address:X}'" in statement for address, flags in zip(OPERANDS, FLAGS[mnemonic]) if flags != NONE)


def movable_samples():
    samples = {mnemonic: [] for mnemonic in OPCODES.keys() - OWN_SAMPLES}
    for chapter in CHAPTERS:
        for vector in json.loads(Path(__file__).with_name(f"{chapter}.json").read_text()):
            mnemonic = vector.get("asm", "").partition(" ")[0]
            if mnemonic in samples and is_movable(vector, mnemonic):
                samples[mnemonic].append(vector)
    samples["EX"] = [vector for vector in samples["EX"] if "r1" in vector["final"]]  # subjects without addresses
    return samples


def choose(mnemonic, samples):
    """The samples that change most: one for relative IACWs and, if there can be any, one for absolute ones."""
    kinds = [True, False] if any(indirect for _, indirect in FLAGS[mnemonic]) else [True]
    return zip(itertools.cycle(sorted(samples, key=lambda vector: -len(vector["final"]))), kinds)


def add(state, key, amount):
    """Adds to the address in the last three bytes of a field, if the state names it."""
    if key in state:
        state[key] = f"{int(state[key], 16) + amount:0{len(state[key])}X}"


def move_storage(state, start, distance):
    storage = state.get("storage", {})
    for address in [address for address in storage if start <= int(address, 16) < start + OPERAND_ROOM]:
        storage[f"{int(address, 16) + distance:X}"] = storage.pop(address)


def move_operand(vector, start, relative, indirect, iacw_relative):
    """Returns what TRT and EDMK must add to an address in it that they report (7.33)."""
    distance = OFFSET + FAR if indirect else OFFSET * relative
    move_storage(vector["initial"], start, distance)
    move_storage(vector["final"], start, distance)
    if indirect:
        iacw = IACW_RELATIVE | start + FAR if iacw_relative else start + distance
        vector["initial"]["storage"][f"{start + OFFSET * relative:X}"] = f"{iacw:08X}"
    return distance - OFFSET * (relative or indirect and iacw_relative)


def relocated(sample, mnemonic, flags, iacw_relative):
    vector = copy.deepcopy(sample)
    initial, final = vector["initial"], vector["final"]
    vector["name"] += f", under flags {flags:02X}"
    initial["relocation"] = f"{flags << 24 | OFFSET:08X}"
    initial.setdefault("storage", {})
    for start, (relative, indirect) in zip(OPERANDS, FLAGS[mnemonic]):
        if indirect:
            reported = move_operand(vector, start, bool(flags & relative), bool(flags & indirect), iacw_relative)
            if mnemonic in ("TRT", "EDMK") and start == OPERANDS[0]:
                add(final, "r1", reported)
    moved = OFFSET if flags & RI else 0
    for state in (initial, final):
        add(state, "ia", moved)
        add(state, "psw", moved)
    final.setdefault("storage", {})[f"{CODE + moved:X}"] = OPCODES[mnemonic]
    return vector


def own_samples(flags):
    """The instructions of OWN_SAMPLES. Key 0's word in low storage is kept equal to the register."""
    moved = OFFSET if flags & RI else 0

    def vector(statement, initial, final, new_flags=flags):
        mnemonic = statement.split()[0]
        register, new_register = (f"{byte << 24 | OFFSET:08X}" for byte in (flags, new_flags))
        initial = {"ia": f"{CODE + moved:X}", "relocation": register, **initial}
        initial["storage"] = {"B0": register, **initial.get("storage", {})}
        final["storage"] = {"B0": new_register, f"{CODE + moved:X}": OPCODES[mnemonic], **final.get("storage", {})}
        return {"name": f"{statement} under flags {flags:02X}", "asm": statement, "initial": initial,
                "final": {"relocation": new_register, **final}}

    link = f"{flags << 24 | CODE + 4:08X}"
    for iacw, target, new_flags in (("00000A00", TARGET, flags & ~RI), ("02000A00", TARGET + OFFSET, flags | RI)):
        yield vector("BALE 14,0(0,5)", {"r5": "800", "storage": {f"{0x800 + moved:X}": iacw}},
                     {"ia": f"{target:X}", "r14": link}, new_flags)
    for new_flags in range(32):
        given = {"r14": f"{new_flags << 24 | TARGET:08X}"}
        if flags & RI and ~new_flags & (RI | RD | RO):
            yield vector("BCRE 15,14", given, {"exception": 6})
        else:
            yield vector("BCRE 15,14", given, {"ia": f"{TARGET + OFFSET * bool(new_flags & RI):X}"}, new_flags)
    yield vector("LBR 12", {}, {"r12": f"{(CODE + 2 + moved - OFFSET) % 2**24:X}"}, RI | RD | RO)
    yield vector("SVC 1", {"storage": {"58": "0000000000000A00"}},
                 {"ia": "A00", "storage": {"50": f"0000000140{CODE + 2 + moved:06X}"}})
    load = vector("LPSW X'400'", {"storage": {"400": "0000000000000A00"}}, {"ia": f"{TARGET + moved:X}"})
    relative, indirect = FLAGS["LPSW"][0]
    move_operand(load, OPERANDS[0], bool(flags & relative), bool(flags & indirect), True)
    yield load


class Relocation(CommandTest):
    def check(self, vectors):
        self.u90("test", self.write("vectors.json", json.dumps(list(vectors))))

    def test_each_operand_obeys_its_own_flags_and_no_others(self):
        samples = movable_samples()
        self.assertEqual([mnemonic for mnemonic, found in samples.items() if not found], [])
        self.check(relocated(sample, mnemonic, flags, iacw_relative)
                   for mnemonic, found in sorted(samples.items())
                   for sample, iacw_relative in choose(mnemonic, found) for flags in range(32))

    def test_the_instructions_that_use_the_flags_themselves(self):
        self.check(vector for flags in range(32) for vector in own_samples(flags))

    def test_every_other_opcode_is_an_operation_exception(self):
        unused = {f"{opcode:02X}" for opcode in range(256)} - set(OPCODES.values())
        self.check({"name": f"opcode {opcode}", "initial": {"ia": "1000", "storage": {"1000": opcode}},
                    "final": {"exception": 1}} for opcode in sorted(unused))


if __name__ == "__main__":
    unittest.main()
