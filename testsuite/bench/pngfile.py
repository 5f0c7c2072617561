"""Just enough PNG to make test images and to read small results, with the standard library."""

import struct
import zlib

Color = tuple[int, int, int, int]

SIGNATURE = b"\x89PNG\r\n\x1a\n"
CHANNELS = {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def encode(width: int, height: int, rows: list[bytes], level: int = 6) -> bytes:
    """An RGB file. It claims the given size whatever the rows hold."""
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    data = zlib.compress(b"".join(b"\0" + row for row in rows), level)
    return SIGNATURE + chunk(b"IHDR", header) + chunk(b"IDAT", data) + chunk(b"IEND", b"")


def read_chunks(file: bytes) -> dict[bytes, bytes]:
    """The joined data of each kind of chunk."""
    chunks: dict[bytes, bytes] = {}
    at = len(SIGNATURE)
    while at < len(file):
        length, kind = struct.unpack_from(">I4s", file, at)
        chunks[kind] = chunks.get(kind, b"") + file[at + 8 : at + 8 + length]
        at += length + 12
    return chunks


def unfilter(method: int, row: bytearray, above: bytearray, step: int) -> None:
    for i, up in enumerate(above):
        left, corner = (row[i - step], above[i - step]) if i >= step else (0, 0)
        guess = left + up - corner
        paeth = min((left, up, corner), key=lambda value: abs(guess - value))
        row[i] = (row[i] + (0, left, up, (left + up) // 2, paeth)[method]) % 256


def pixel(file: bytes, x: int, y: int) -> Color:
    """One pixel of a file with 8 bits a channel and no interlacing."""
    chunks = read_chunks(file)
    width, _, depth, kind = struct.unpack_from(">IIBB", chunks[b"IHDR"])
    if depth != 8:
        raise ValueError(f"cannot read a PNG file of depth {depth}")
    step = CHANNELS[kind]
    data, pitch = zlib.decompress(chunks[b"IDAT"]), width * step + 1
    row = bytearray(pitch - 1)
    for start in range(0, (y + 1) * pitch, pitch):
        above, row = row, bytearray(data[start + 1 : start + pitch])
        unfilter(data[start], row, above, step)
    values = bytes(row[x * step : (x + 1) * step])
    if kind == 3:
        index = values[0]
        values = chunks[b"PLTE"][3 * index :][:3] + chunks.get(b"tRNS", b"")[index:][:1]
    elif step < 3:
        values = values[:1] * 3 + values[1:]
    return values[0], values[1], values[2], (values + b"\xff")[3]
