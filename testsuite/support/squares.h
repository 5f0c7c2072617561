/* An SVG font whose glyphs make positions exact.
 *
 * At its size of 10, "A" is a square of 10 on the baseline, "B" is 4 wide and 10 high in an advance
 * of 5, and a space is 5 wide. The ascent is 10, the descent 4 and the x-height 6. */
#pragma once

#include "support/svg.h"

#define SQUARES_FONT                                                                        \
    "<font horiz-adv-x='5'><font-face font-family='Squares' units-per-em='10' ascent='10'"  \
    " descent='4' x-height='6' hanging='8' underline-position='-2' underline-thickness='2'" \
    " strikethrough-position='5' strikethrough-thickness='2'/><glyph unicode=' '/>"         \
    "<glyph unicode='A' horiz-adv-x='10' d='M0 0V10H10V0z'/>"                               \
    "<glyph unicode='B' d='M0 0V10H4V0z'/><glyph unicode='&#x5d0;' d='M0 0V2H4V0z'/>"       \
    "<glyph unicode='&#x5d1;' d='M0 0V6H4V0z'/><glyph unicode='1' d='M0 0V8H4V0z'/>"        \
    "<glyph unicode='2' d='M0 0V4H4V0z'/><glyph unicode='.'/><glyph unicode='&#xa0;'/></font>"

#define IN_SQUARES(body) SVG(SQUARES_FONT "<g font-family='Squares' font-size='10'>" body "</g>")

/* Path data for those glyphs, with their origins at a point. */
#define A(x, y) "M" #x " " #y "v-10h10v10z"
#define B(x, y) "M" #x " " #y "v-10h4v10z"

#define BOX(x, y, width, height) "M" #x " " #y "h" #width "v" #height "h-" #width "z"
#define INK(data) "<path d='" data "'/>"
#define PAINTED(color, data) "<path fill='" color "' d='" data "'/>"

#define assert_sets_as(body, shapes) assert_draws_as(IN_SQUARES(body), SVG(shapes))
