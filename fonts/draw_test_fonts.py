"""Draws the fonts in test/, which the tests read. Needs fontTools and brotli.

Glyphs are plain shapes on an em of 1000 units, so that tests know every measure. Each face of the
family Blocks gives "A" another advance, which tells a test which face was chosen.
"""

import gzip
import struct
import zlib
from pathlib import Path

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont, newTable
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation

import colr_paints

FOLDER = Path(__file__).parent / "test"
EM = 1000
CREATED = 3_800_000_000  # a fixed date keeps the files the same from run to run
SMILE = "\U0001f600"

Box = tuple[int, int, int, int]  # left, bottom, right, top
Glyphs = dict[str, tuple[str, int, list[Box]]]  # name: character, advance, boxes

LETTER: list[Box] = [(100, 0, 400, 700)]
SMALL: list[Box] = [(100, 0, 400, 500)]
SQUARE: list[Box] = [(0, -200, 1000, 800)]
BASE: Glyphs = {".notdef": ("", 500, [(50, 0, 450, 100)]), "space": (" ", 250, [])}


def draw(pen: TTGlyphPen | T2CharStringPen, boxes: list[Box]) -> None:
    for left, bottom, right, top in boxes:
        pen.moveTo((left, bottom))
        for corner in (left, top), (right, top), (right, bottom):
            pen.lineTo(corner)
        pen.closePath()


def add_outlines(builder: FontBuilder, glyphs: Glyphs) -> None:
    pens = {}
    for name, (_, advance, boxes) in glyphs.items():
        pens[name] = TTGlyphPen(None) if builder.isTTF else T2CharStringPen(advance, None)
        draw(pens[name], boxes)
    if builder.isTTF:
        builder.setupGlyf({name: pen.glyph() for name, pen in pens.items()})
    else:
        builder.setupCFF("Test", {}, {name: pen.getCharString() for name, pen in pens.items()}, {})


def build(
    family: str,
    glyphs: Glyphs,
    style: str = "Regular",
    weight: int = 400,
    width: int = 5,
    cff: bool = False,
) -> FontBuilder:
    glyphs = BASE | glyphs
    italic = style == "Italic"
    builder = FontBuilder(EM, isTTF=not cff)
    builder.updateHead(created=CREATED, modified=CREATED, macStyle=2 * italic)
    builder.font.recalcTimestamp = False
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(c): name for name, (c, _, _) in glyphs.items() if c})
    add_outlines(builder, glyphs)
    builder.setupHorizontalMetrics(
        {
            name: (advance, min((box[0] for box in boxes), default=0))
            for name, (_, advance, boxes) in glyphs.items()
        }
    )
    builder.setupHorizontalHeader(ascent=800, descent=-200, lineGap=100)
    builder.setupNameTable(
        {
            "familyName": family,
            "styleName": style,
            "fullName": f"{family} {style}",
            "psName": f"{family.replace(' ', '')}-{style}",
        },
        mac=False,
    )
    builder.setupOS2(
        usWeightClass=weight,
        usWidthClass=width,
        fsSelection=1 if italic else 0x40,
        sxHeight=500,
        sCapHeight=700,
        yStrikeoutPosition=300,
        yStrikeoutSize=40,
        ySubscriptYOffset=150,
        ySuperscriptYOffset=350,
    )
    builder.setupPost(keepGlyphNames=False, underlinePosition=-120, underlineThickness=60)
    return builder


def add_table(font: TTFont, tag: str, data: bytes) -> None:
    font[tag] = DefaultTable(tag)
    font[tag].data = data


def blocks(
    advance: int,
    style: str = "Regular",
    weight: int = 400,
    width: int = 5,
    cff: bool = False,
) -> TTFont:
    glyphs: Glyphs = {"A": ("A", advance, LETTER)}
    glyphs |= {c: (c, 500, LETTER) for c in "BV"} | {c: (c, 500, SMALL) for c in "abfi"}
    glyphs |= {f"uni{ord(c):04X}": (c, 500, LETTER) for c in "1()-\u00e4\u05d0\u05d1\ufffd"}
    glyphs["f_i"] = ("", 800, SMALL)
    # Contours that overlap, with edges in common.
    glyphs["L"] = ("L", 800, [(110, 30, 330, 730), (110, 30, 710, 250)])
    font = build("Blocks", glyphs, style, weight, width, cff).font
    addOpenTypeFeaturesFromString(font, "feature liga { sub f i by f_i; } liga;")
    pairs = KernTable_format_0()
    pairs.coverage, pairs.kernTable = 1, {("A", "V"): -100}
    font["kern"] = newTable("kern")
    font["kern"].version, font["kern"].kernTables = 0, [pairs]
    return font


def extra() -> TTFont:
    """What Blocks lacks: an accent, an ideograph, a plain emoji, Arabic forms, small capitals."""
    glyphs: Glyphs = {
        "a": ("a", 300, SMALL),
        "a.sc": ("", 350, SMALL),
        "acute": ("\u0301", 0, [(-200, 600, -100, 700)]),
        "one": ("\u4e00", 1000, [(50, 250, 950, 350)]),
        "smile": (SMILE, 900, SQUARE),
        "beh": ("\u0628", 400, SMALL),
        "beh.init": ("", 410, SMALL),
        "beh.fina": ("", 420, SMALL),
    }
    font = build("Extra", glyphs).font
    addOpenTypeFeaturesFromString(
        font,
        """languagesystem DFLT dflt; languagesystem arab dflt;
        feature smcp { sub a by a.sc; } smcp;
        feature init { sub beh by beh.init; } init;
        feature fina { sub beh by beh.fina; } fina;""",
    )
    return font


def variable() -> TTFont:
    """From weight 400 to 900, the stem and the advance of "A" gain 500 units."""
    builder = build("Variable", {"A": ("A", 500, LETTER)})
    builder.setupFvar([("wght", 400, 400, 900, "Weight")], [])
    still, wider = (0, 0), (500, 0)
    deltas = [still, still, wider, wider, still, wider, still, still]
    builder.setupGvar({"A": [TupleVariation({"wght": (0, 1, 1)}, deltas)]})
    return builder.font


def emoji(family: str, more: Glyphs) -> FontBuilder:
    """Its smile is glyph 2. Each format makes that red above and blue below."""
    return build(family, {"smile": (SMILE, 1000, SQUARE)} | more)


def layered() -> TTFont:
    """Also has a stripe along the bottom in the colour of the text."""
    parts: Glyphs = {
        "upper": ("", 1000, [(0, 300, 1000, 800)]),
        "lower": ("", 1000, [(0, -200, 1000, 300)]),
        "stripe": ("", 1000, [(0, -200, 1000, -100)]),
    }
    builder = emoji("Layers", parts)
    builder.setupCOLR({"smile": [("upper", 0), ("lower", 1), ("stripe", 0xFFFF)]})
    builder.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
    return builder.font


def painted() -> TTFont:
    """COLR version 1: one character for each paint of colr_paints.py. Its weight varies "v"."""
    parts: Glyphs = {name: ("", 1000, [box]) for name, box in colr_paints.OUTLINES.items()}
    paints = colr_paints.paints()
    names = {c: f"uni{ord(c):04X}" for c in paints}
    builder = build("Paints", parts | {name: (c, 1000, []) for c, name in names.items()})
    builder.setupFvar([("wght", 400, 400, 900, "Weight")], [])
    builder.setupGvar({})
    builder.setupCPAL([colr_paints.PALETTE])
    builder.setupCOLR(
        {names[c]: paint for c, paint in paints.items()},
        varStore=colr_paints.variation_store(),
        clipBoxes={names["k"]: (0, 0, 500, 1000)},
    )
    return builder.font


def png(side: int) -> bytes:
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    colors = [b"\xff\0\0\xff"] * (side // 2) + [b"\0\0\xff\xff"] * (side // 2)
    rows = b"".join(b"\0" + color * side for color in colors)
    header = b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 6, 0, 0, 0)
    chunks = [header, b"IDAT" + zlib.compress(rows), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks))


def bitmap_cbdt() -> TTFont:
    font = emoji("Strikes", {}).font
    del font["glyf"], font["loca"]
    image = png(20)
    record = struct.pack(">BBbbBI", 20, 20, 0, 16, 20, len(image)) + image
    index = struct.pack(">HHI", 2, 2, 8) + struct.pack(">HHIII", 1, 17, 4, 0, len(record))
    line = struct.pack(">bbB9x", 16, -4, 20)
    size = struct.pack(">IIII", 56, len(index), 1, 0) + 2 * line
    size += struct.pack(">HHBBBb", 2, 2, 20, 20, 32, 1)
    add_table(font, "CBDT", struct.pack(">HH", 3, 0) + record)
    add_table(font, "CBLC", struct.pack(">HHI", 3, 0, 1) + size + index)
    return font


def bitmap_sbix() -> TTFont:
    font = emoji("Pictures", {"smile": (SMILE, 1000, [])}).font
    record = struct.pack(">hh4s", 0, -4, b"png ") + png(20)
    strike = struct.pack(">HH4I", 20, 72, 20, 20, 20, 20 + len(record)) + record
    add_table(font, "sbix", struct.pack(">HHII", 1, 1, 1, 12) + strike)
    return font


def drawn() -> TTFont:
    """The smile and "A" share a gzipped document. That of "B" is broken, and "C" is its root."""
    font = emoji("Drawings", {c: (c, 500, LETTER) for c in "ABC"}).font
    root = '<svg xmlns="http://www.w3.org/2000/svg"'
    shared = f"""{root}><g id="glyph2"><path d="M0-800h1000v500H0z" fill="red"/>
        <path d="M0-300h1000v500H0z" fill="blue"/></g>
        <path id="glyph3" d="M100-700h300V0H100z" fill="lime"/></svg>"""
    whole = f'{root} id="glyph5" viewBox="0 10 10 10"><path d="M1 3h3v7H1z" fill="aqua"/></svg>'
    documents = [
        (2, 3, gzip.compress(shared.encode(), mtime=0)),
        (4, 4, b"<svg <<"),
        (5, 5, whole.encode()),
    ]
    records, offset = b"", 2 + 12 * len(documents)
    for first, last, document in documents:
        records += struct.pack(">HHII", first, last, offset, len(document))
        offset += len(document)
    header = struct.pack(">HIIH", 0, 10, 0, len(documents))
    add_table(font, "SVG ", header + records + b"".join(document for _, _, document in documents))
    return font


def main() -> None:
    fonts = {
        "family/blocks-regular.ttf": blocks(500),
        "family/blocks-light.ttf": blocks(510, "Light", weight=300),
        "family/blocks-bold.ttf": blocks(520, "Bold", weight=700),
        "family/blocks-italic.ttf": blocks(530, "Italic"),
        "family/blocks-condensed.ttf": blocks(540, "Condensed", width=3),
        "blocks.otf": blocks(550, cff=True),
        "blocks.woff": blocks(560),
        "blocks.woff2": blocks(570),
        "extra.ttf": extra(),
        "variable.ttf": variable(),
        "color-colr.ttf": layered(),
        "color-colr1.ttf": painted(),
        "color-cbdt.ttf": bitmap_cbdt(),
        "color-sbix.ttf": bitmap_sbix(),
        "color-svg.ttf": drawn(),
    }
    (FOLDER / "family").mkdir(parents=True, exist_ok=True)
    for name, font in fonts.items():
        font.flavor = name.rpartition(".")[2] if ".woff" in name else None
        font.save(FOLDER / name)
    collection = TTCollection()
    collection.fonts = [blocks(580), extra()]
    collection.save(FOLDER / "pair.ttc")


if __name__ == "__main__":
    main()
