"""A plain GIF writer and a browser's way of showing one. They share no code with the product."""

import io
import random
import struct
from typing import NamedTuple

import numpy as np


class Block(NamedTuple):
    indices: object
    left: int = 0
    top: int = 0
    disposal: int = 1
    key: int | None = None
    table: bytes = b""
    delay: int = 5


def _size_field(table):
    return 0x80 | (len(table) // 3).bit_length() - 2 if table else 0


def _uncompressed(indices):
    """LZW that clears its dictionary before the codes outgrow nine bits."""
    flat, codes = np.ravel(indices).tolist(), []
    for start in range(0, len(flat), 200):
        codes += [256, *flat[start : start + 200]]
    number = sum(code << 9 * place for place, code in enumerate([*codes, 257]))
    data = number.to_bytes((9 * len(codes) + 16) // 8, "little")
    pieces = (data[start : start + 255] for start in range(0, len(data), 255))
    return b"\x08" + b"".join(bytes([len(piece)]) + piece for piece in pieces) + b"\0"


def make(size, table, blocks, background=0, extra=b""):
    data = b"GIF89a" + struct.pack("<2H3B", *size, _size_field(table), background, 0) + table
    data += extra
    for block in blocks:
        flags = block.disposal << 2 | (block.key is not None)
        data += b"\x21\xf9\x04" + struct.pack("<BHBx", flags, block.delay, block.key or 0)
        height, width = np.shape(block.indices)
        data += struct.pack(
            "<c4HB", b",", block.left, block.top, width, height, _size_field(block.table)
        )
        data += block.table + _uncompressed(block.indices)
    return data + b";"


def _decompress(data, bits):
    number, clear, output = int.from_bytes(data, "little"), 1 << bits, []
    roots = [[index] for index in range(clear + 2)]
    words, previous = list(roots), None
    while True:
        width = min(max(len(words).bit_length(), bits + 1), 12)
        number, code = number >> width, number & (1 << width) - 1
        if code == clear + 1:
            return output
        if code == clear:
            words, previous = list(roots), None
            continue
        word = words[code] if code < len(words) else previous + previous[:1]
        if previous:
            words.append(previous + word[:1])
        output += word
        previous = word


def parse(data):
    """The size, the global table and the image blocks."""
    stream = io.BytesIO(data[6:])

    def table(flags):
        return stream.read(6 << (flags & 7)) if flags & 0x80 else b""

    def sub_blocks():
        return b"".join(iter(lambda: stream.read(stream.read(1)[0]), b""))

    *size, flags, _, _ = struct.unpack("<2H3B", stream.read(7))
    shared, blocks, control = table(flags), [], (0, 0, 0)
    while (kind := stream.read(1)) != b";":
        if kind == b"!":
            label, body = stream.read(1), sub_blocks()
            control = struct.unpack("<BHB", body) if label == b"\xf9" else control
            continue
        left, top, width, height, flags = struct.unpack("<4HB", stream.read(9))
        own, bits = table(flags), stream.read(1)[0]
        indices = np.reshape(_decompress(sub_blocks(), bits), (height, width))
        key = control[2] if control[0] & 1 else None
        blocks.append(Block(indices, left, top, control[0] >> 2 & 7, key, own, control[1]))
        control = (0, 0, 0)
    return size, shared, blocks


def shown(data):
    """Every frame as RGBA, with transparent pixels all zero."""
    (width, height), shared, blocks = parse(data)
    canvas, frames = np.zeros((height, width, 4), np.uint8), []
    for block in blocks:
        table, before = block.table or shared, canvas.copy()
        for (y, x), index in np.ndenumerate(block.indices):
            if index != block.key:
                canvas[block.top + y, block.left + x] = [*table[3 * index : 3 * index + 3], 255]
        frames.append(canvas.copy())
        rows, columns = block.indices.shape
        if block.disposal == 2:
            canvas[block.top : block.top + rows, block.left : block.left + columns] = 0
        elif block.disposal == 3:
            canvas = before
    return np.array(frames)


def random_animation(seed, local_tables=True):
    """Partial frames with every disposal, and transparent indices that differ between frames."""
    rng, pixels = random.Random(seed), np.random.default_rng(seed)
    width, height, blocks = rng.randint(3, 9), rng.randint(3, 9), []
    usual_key = rng.choice([None, 0, 3])
    for number in range(rng.randint(1, 5)):
        is_whole = rng.random() < (0.3 if number else 0.8)
        left, top = (0, 0) if is_whole else (rng.randrange(width), rng.randrange(height))
        shape = height - top, width - left
        shape = shape if is_whole else [rng.randint(1, side) for side in shape]
        key = rng.choice([usual_key, usual_key, usual_key, None, rng.randrange(8)])
        table = rng.randbytes(24) if local_tables and rng.random() < 0.3 else b""
        disposal = rng.choice([0, 1, 1, 2, 3])
        blocks.append(Block(pixels.integers(0, 7, shape), left, top, disposal, key, table))
    return make((width, height), rng.randbytes(24), blocks, background=rng.randrange(8))
