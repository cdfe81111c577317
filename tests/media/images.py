"""Tape images and IEBCOPY unloads, built and read without u90. None in a list of blocks is a mark."""
import bz2
import struct
import zlib


def ebcdic(text, width=80):
    return text.ljust(width).encode("cp037")


def cards(*lines):
    return b"".join(map(ebcdic, lines))


def aws(blocks, compression=0):
    image, previous = bytearray(), 0
    for block in blocks:
        data = b"" if block is None else [bytes, zlib.compress, bz2.compress][compression](block)
        image += struct.pack("<HHBB", len(data), previous, 0x40 if block is None else 0xA0 | compression, 0) + data
        previous = len(data)
    return bytes(image)


def tap(blocks):
    def record(block):
        length = struct.pack("<I", len(block))
        return length + block + bytes(len(block) % 2) + length

    return b"".join(bytes(4) if block is None else record(block) for block in blocks)


def read_aws(image):
    blocks, at = [], 0
    while at < len(image):
        length, _, flags, _ = struct.unpack_from("<HHBB", image, at)
        data = image[at + 6:at + 6 + length]
        blocks.append(None if flags & 0x40 else [bytes, zlib.decompress, bz2.decompress][flags & 3](data))
        at += 6 + length
    return blocks


def labelled(*data_sets):
    """Each data set is its name, the text of its HDR2 from the record format on, and its blocks."""
    blocks = [ebcdic("VOL1TEST01")]
    for name, form, data in data_sets:
        blocks += [ebcdic("HDR1" + name), ebcdic("HDR2" + form), None, *data, None]
        blocks += [ebcdic("EOF1" + name), ebcdic("EOF2" + form), None]
    return blocks + [None]


def spanned(records, room=1000):
    """Variable records, one segment of at most `room` bytes to a block."""
    blocks = []
    for record in records:
        for at in range(0, len(record), room):
            part = record[at:at + room]
            flags = (at + room < len(record)) | (at > 0) << 1
            blocks.append(struct.pack(">HxxHBx", len(part) + 8, len(part) + 4, flags) + part)
    return blocks


def unload(members, aliases=()):
    """Members of FB 80/800, each on a track of its own. The first lies in the last track of one
    cylinder, the second in the next cylinder, and the rest in a second extent."""
    def disc_record(track, number, key, data):
        extent, cylinder, head = [(0, 7, 19), (0, 8, 0)][track] if track < 2 else (1, 3, track - 2)
        return struct.pack(">xBxxHHBBH", extent, cylinder, head, number, len(key), len(data)) + key + data

    names = list(members)
    entries = [(name, names.index(name), 0) for name in names] + [(a, names.index(m), 0x80) for a, m in aliases]
    directory = b"".join(sorted(ebcdic(name, 8) + struct.pack(">HBB", track, 5, flag | 1) + b"US"
                                for name, track, flag in entries)) + b"\xff" * 8 + bytes(4)
    directory = (struct.pack(">H", len(directory) + 2) + directory).ljust(256, b"\0")
    records = [
        (bytes.fromhex("00CA6D0F0200") + struct.pack(">HHB15xH", 800, 80, 0x90, 20)).ljust(52, b"\0"),
        (b"\2" + bytes(15) + struct.pack(">6x5H6x5H", 7, 19, 8, 0, 2, 3, 0, 3, 19, 20)).ljust(276, b"\0"),
        struct.pack(">9xBH", 8, 256) + b"\xff" * 8 + directory + bytes(12),
    ]
    for track, data in enumerate(members.values()):
        blocks = [data[at:at + 800] for at in range(0, len(data), 800)] + [b""]
        records.append(b"".join(disc_record(track, 5 + i, b"", block) for i, block in enumerate(blocks)))
    return spanned(records)
