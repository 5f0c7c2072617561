/* A table of opaque colours, and the search for the entries that show any other colour best. */
#pragma once

#include "base/surface.h"

#define PALETTE_CAPACITY 256

/* The weights of squared differences in red, green and blue, which approximate how visible each
 * is. A grey difference of one level has the distance LEVEL_DISTANCE. */
enum { RED_WEIGHT = 3, GREEN_WEIGHT = 6, BLUE_WEIGHT = 1, LEVEL_DISTANCE = 10 };

/* The steps in which two entries can be mixed. */
#define DITHER_LEVELS 16

typedef struct Palette {
    int count;
    /* The channels are apart, so that a search runs on vectors. */
    int32_t red[PALETTE_CAPACITY], green[PALETTE_CAPACITY], blue[PALETTE_CAPACITY];
    /* The distance up to which an entry stands for a colour. */
    int32_t reach[PALETTE_CAPACITY];
} Palette;

static inline Pixel palette_color(const Palette *palette, int index)
{
    return 0xff000000 |
           (Pixel)(palette->red[index] << 16 | palette->green[index] << 8 | palette->blue[index]);
}

/* Sets an entry, which then stands for all colours that have no nearer one. */
void palette_set(Palette *palette, int index, Pixel color);

/* Returns the index of the nearest entry, and stores its distance. The palette is not empty. */
int palette_nearest(const Palette *palette, Pixel color, int32_t *distance);

/* How to show a colour: in `share` of every DITHER_LEVELS pixels as `other`, else as `nearest`. */
typedef struct PaletteMatch {
    Pixel color;
    uint8_t nearest, other, share;
    bool reached; /* whether the nearest entry stands for it */
} PaletteMatch;

#define MATCH_CACHE_BITS 13

/* Recent matches in one palette. Start from zeros. */
typedef struct MatchCache {
    PaletteMatch matches[1 << MATCH_CACHE_BITS];
} MatchCache;

PaletteMatch palette_match(const Palette *palette, MatchCache *cache, Pixel color);

/* Returns the index that an ordered dither shows at a pixel. The pattern is fixed to the picture,
 * so it does not crawl from one frame to the next. */
static inline uint8_t palette_dither(PaletteMatch match, int x, int y)
{
    static const uint8_t bayer[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    return bayer[y & 3][x & 3] < match.share ? match.other : match.nearest;
}
