/* Labels for tests. A line of the font is 14 high, with its baseline at 10. */
#pragma once

#include "support/squares.h"

#define DIV(style, content) \
    "<div xmlns='http://www.w3.org/1999/xhtml' style='" style "'>" content "</div>"

/* An empty block of a colour. */
#define TILE(color, style) DIV("background:" color ";" style, "")

/* A label that fills the picture. */
#define PAGE(style, content) \
    "<foreignObject width='100' height='100'>" DIV(style, content) "</foreignObject>"

#define assert_lays_out(style, content, shapes) assert_sets_as(PAGE(style, content), shapes)
#define draw_page(style, content) draw(IN_SQUARES(PAGE(style, content)))

/* A black image, 4 wide and 8 high. */
#define IMAGE_URL                                                                                 \
    "data:image/svg+xml,%3Csvg%20width=%224%22%20height=%228%22%3E%3Cpath%20d=%22M0,0h4v8H0z%22/" \
    "%3E%3C/svg%3E"
