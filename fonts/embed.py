"""Writes a font file as C source: embed.py FONT OUTPUT."""

import sys
from pathlib import Path

BYTES_PER_LINE = 64


def main(font: str, output: str) -> None:
    data = Path(font).read_bytes()
    escapes = [f"\\{byte:o}" for byte in range(256)]
    # Compilers read a string many times faster than a list of numbers.
    lines = (
        '"' + "".join(escapes[byte] for byte in data[start : start + BYTES_PER_LINE]) + '"'
        for start in range(0, len(data), BYTES_PER_LINE)
    )
    Path(output).write_text(
        '#include "font/embedded.h"\n\n'
        f"const size_t embedded_font_size = {len(data)};\n"
        "const char embedded_font[] =\n" + "\n".join(lines) + ";\n"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
