"""Draws SVG as PNG, JPEG, WebP, GIF, PDF, plain SVG, movies or pixels.

    png = spanvg.render(svg, width=300)
    array = numpy.asarray(spanvg.Document("drawing.svg").pixels(zoom=2))

Keywords mirror the flags of the spanvg command. help(spanvg.Options) lists them.
"""

from ._core import VERSION, Pixels
from ._document import Document, render, render_pages
from ._errors import Error, LimitError, RenderWarning, Timeout
from ._fonts import Fonts
from ._options import Limits, Options

__version__ = VERSION
__all__ = ["Document", "Error", "Fonts", "LimitError", "Limits", "Options", "Pixels",
           "RenderWarning", "Timeout", "render", "render_pages"]
