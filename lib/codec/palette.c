#include "codec/palette.h"

#include "codec/histogram.h"

/* Nobody sees a smaller error, and dithering it would only make the file larger. */
#define MIN_DITHERED_DISTANCE (LEVEL_DISTANCE + 1)
/* A mixture of entries that are further apart shows as dots. */
#define MAX_MIXED_DISTANCE (40 * 40 * LEVEL_DISTANCE)

typedef struct Rgb {
    int32_t r, g, b;
} Rgb;

static Rgb rgb_of(Pixel color)
{
    return (Rgb){(int32_t)(color >> 16 & 0xff), (int32_t)(color >> 8 & 0xff),
                 (int32_t)(color & 0xff)};
}

static Rgb offset_to(const Palette *palette, int index, Rgb from)
{
    return (Rgb){palette->red[index] - from.r, palette->green[index] - from.g,
                 palette->blue[index] - from.b};
}

static int32_t dot(Rgb a, Rgb b)
{
    return RED_WEIGHT * a.r * b.r + GREEN_WEIGHT * a.g * b.g + BLUE_WEIGHT * a.b * b.b;
}

void palette_set(Palette *palette, int index, Pixel color)
{
    const Rgb rgb = rgb_of(color);
    palette->red[index] = rgb.r;
    palette->green[index] = rgb.g;
    palette->blue[index] = rgb.b;
    palette->reach[index] = INT32_MAX;
}

int palette_nearest(const Palette *palette, Pixel color, int32_t *distance)
{
    /* With the index in the low bits, the search is a plain minimum. */
    const Rgb rgb = rgb_of(color);
    int32_t best = INT32_MAX;
    for (int i = 0; i < palette->count; i++) {
        const Rgb offset = offset_to(palette, i, rgb);
        const int32_t key = dot(offset, offset) * PALETTE_CAPACITY + i;
        best = MIN(best, key);
    }
    *distance = best / PALETTE_CAPACITY;
    return best % PALETTE_CAPACITY;
}

/* Finds the entry whose mixture with the nearest one comes closest to the colour. The variance of
 * the mixture counts too, at a lower rate, since the eye does not average it away entirely. */
static void choose_mixture(const Palette *palette, PaletteMatch *match)
{
    const Rgb base = rgb_of(palette_color(palette, match->nearest)), rgb = rgb_of(match->color);
    const Rgb error = {rgb.r - base.r, rgb.g - base.g, rgb.b - base.b};
    int32_t best_gain = 0;
    for (int i = 0; i < palette->count; i++) {
        const Rgb step = offset_to(palette, i, base);
        const int32_t length = dot(step, step), along = dot(step, error);
        if (along <= 0 || length > MAX_MIXED_DISTANCE)
            continue;
        const int32_t share = (DITHER_LEVELS * along + length / 2) / length;
        const int32_t variance = share * (DITHER_LEVELS - share) * length;
        const int32_t gain = share * (2 * DITHER_LEVELS * along - share * length) - variance / 16;
        if (gain > best_gain) {
            best_gain = gain;
            match->other = (uint8_t)i;
            match->share = (uint8_t)share;
        }
    }
}

PaletteMatch palette_match(const Palette *palette, MatchCache *cache, Pixel color)
{
    PaletteMatch *const match = &cache->matches[color_hash(color, MATCH_CACHE_BITS)];
    if (match->color == color)
        return *match;
    *match = (PaletteMatch){.color = color};
    if (palette->count == 0)
        return *match;
    int32_t distance;
    match->nearest = match->other = (uint8_t)palette_nearest(palette, color, &distance);
    match->reached = distance <= palette->reach[match->nearest];
    if (match->reached && distance >= MIN_DITHERED_DISTANCE)
        choose_mixture(palette, match);
    return *match;
}
