"""The paints of the COLR version 1 test font. Each glyph is about the square from 0 to 1000."""

from typing import Any

from fontTools.ttLib.tables.otTables import CompositeMode, PaintFormat, VarStore
from fontTools.varLib import builder

Paint = dict[str, Any]

RED, BLUE, FOREGROUND = 0, 1, 0xFFFF
PALETTE = [(1, 0, 0, 1), (0, 0, 1, 1)]
OUTLINES = {
    "square": (0, 0, 1000, 1000),
    "left": (0, 0, 500, 1000),
    "bottom": (0, 0, 1000, 500),
    "corner": (0, 0, 400, 200),
}
FIRST_COMPOSITE = 0x100
CENTER = {"centerX": 500, "centerY": 500}


def paint(kind: str, **fields: Any) -> Paint:
    return {"Format": PaintFormat[f"Paint{kind}"], **fields}


def solid(index: int, alpha: float = 1) -> Paint:
    return paint("Solid", PaletteIndex=index, Alpha=alpha)


def shape(outline: str, fill: Paint) -> Paint:
    return paint("Glyph", Glyph=outline, Paint=fill)


def gradient(kind: str, extend: str, first: float, last: float, **geometry: float) -> Paint:
    line = {"Extend": extend, "ColorStop": [(first, RED), (last, BLUE)]}
    return shape("square", paint(f"{kind}Gradient", ColorLine=line, **geometry))


def moved(kind: str, **fields: Any) -> Paint:
    return paint(kind, Paint=shape("corner", solid(RED)), **fields)


def variation_store() -> VarStore:
    """At the heaviest weight, the first value gains 600 and the second 100."""
    regions = builder.buildVarRegionList([{"wght": (0, 1, 1)}], ["wght"])
    return builder.buildVarStore(regions, [builder.buildVarData([0], [[600], [100]])])


def paints() -> dict[str, Paint]:
    across = {"x0": 0, "y0": 0, "x1": 1000, "y1": 0, "x2": 0, "y2": 1000}
    circles = {"x0": 500, "y0": 500, "r0": 0, "x1": 500, "y1": 500, "r1": 400}
    by_character = {
        "a": paint("ColrLayers", Layers=[shape("left", solid(RED)), shape("bottom", solid(FOREGROUND, 0.5))]),
        "b": gradient("Linear", "pad", 0.25, 0.75, **across),
        "c": gradient("Linear", "repeat", 0, 0.5, **across),
        "d": gradient("Linear", "reflect", 0, 0.5, **across),
        "e": gradient("Linear", "pad", 0, 1, **across | {"x2": 1000}),
        "f": gradient("Radial", "pad", 0, 1, **circles),
        "g": gradient("Radial", "pad", -1, 1, **circles),
        "h": gradient("Sweep", "pad", 0, 1, startAngle=0, endAngle=180, **CENTER),
        "i": gradient("Sweep", "repeat", 0, 1, startAngle=90, endAngle=0, **CENTER),
        "j": shape("left", shape("bottom", solid(BLUE))),
        "k": solid(BLUE),
        "l": paint("ColrGlyph", Glyph="uni006B"),
        "m": moved("Transform", Transform=(0, 1, 2, 0, 100, 200)),
        "n": moved("Translate", dx=600, dy=800),
        "o": moved("Scale", scaleX=0.5, scaleY=1.5),
        "p": moved("ScaleAroundCenter", scaleX=-1, scaleY=1, **CENTER),
        "q": moved("ScaleUniform", scale=1.5),
        "r": moved("ScaleUniformAroundCenter", scale=0.5, **CENTER),
        "s": paint("Translate", dx=500, dy=0, Paint=moved("Rotate", angle=90)),
        "t": moved("RotateAroundCenter", angle=90, **CENTER),
        "u": moved("Skew", xSkewAngle=-45, ySkewAngle=0),
        "w": moved("SkewAroundCenter", xSkewAngle=0, ySkewAngle=-45, **CENTER),
        "v": moved("VarTranslate", dx=0, dy=0, VarIndexBase=0),
        "A": paint("ColrGlyph", Glyph="uni0041"),  # a cycle
    }
    source, backdrop = shape("left", solid(RED)), shape("bottom", solid(BLUE))
    return by_character | {
        chr(FIRST_COMPOSITE + mode): paint(
            "Composite", SourcePaint=source, CompositeMode=mode, BackdropPaint=backdrop
        )
        for mode in CompositeMode
    }
