/* Three rules keep a movie from flickering. A pixel that has not changed is not painted again. The
 * frames share one palette, so a colour that returns to a pixel is shown as it was before. And a
 * frame with colours that the palette has not foreseen keeps all the shared entries that it uses,
 * and gives only the unused places to the new colours. */
#include "codec/gif_colors.h"

#include <stdlib.h>

/* Marks a pixel that the shared palette does not reach. A full palette has no such mark to spare,
 * nor a place for another colour, so its nearest entry is used. */
#define UNREACHED GIF_COLORS

/* Neighbours in a gradient differ by at most this many levels. */
#define SMOOTH_STEP 6

bool gif_count_colors(Histogram *histogram, const MovieFrame *frame)
{
    const Box box = frame->changed;
    const int width = box_width(box);
    for (int y = box.y0; y < box.y1 && task_poll(frame->task); y++) {
        const Pixel *const row = surface_at(&frame->picture, box.x0, y);
        const Pixel *const before =
            frame->before.pixels ? surface_at(&frame->before, box.x0, y) : NULL;
        for (int x = 0; x < width;) {
            const Pixel color = row[x];
            uint64_t count = 0;
            for (; x < width && row[x] == color; x++)
                count += !before || before[x] != color;
            if (color && count && !histogram_add(histogram, color, count))
                return false;
        }
    }
    return !task_failed(frame->task);
}

static bool are_close(Pixel a, Pixel b)
{
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)) > SMOOTH_STEP)
            return false;
    return true;
}

/* Only gradients are dithered. Errors do not show on an edge, where a pattern would only keep equal
 * glyphs from compressing. */
static uint8_t choose_index(PaletteMatch match, const Surface *picture, int x, int y)
{
    const uint8_t dithered = palette_dither(match, x, y);
    if (dithered == match.nearest)
        return (uint8_t)(dithered + 1);
    const Pixel *const pixel = surface_at(picture, x, y);
    const bool smooth = (x == picture->box.x0 || are_close(pixel[-1], *pixel)) &&
                        (x + 1 == picture->box.x1 || are_close(pixel[1], *pixel));
    return (uint8_t)((smooth ? dithered : match.nearest) + 1);
}

static bool index_row(const MovieFrame *frame, int y, const Palette *shared, MatchCache *cache,
                      uint8_t *indices, Histogram *unreached)
{
    const Box box = frame->box, cleared = frame->cleared;
    const Pixel *const row = surface_at(&frame->picture, 0, y);
    const Pixel *const before = frame->before.pixels ? surface_at(&frame->before, 0, y) : NULL;
    const bool crosses_cleared = y >= cleared.y0 && y < cleared.y1;
    PaletteMatch match = {0};
    Pixel shown = 0; /* the colour of the last index, if that is exact */
    uint8_t index = 0;
    for (int x = box.x0; x < box.x1; x++, *indices++ = index) {
        const Pixel color = row[x];
        /* Painting a pixel in the very colour that it has is harmless, and lengthens a run. */
        if (color == shown && shown)
            continue;
        shown = index = 0;
        if (!color || (before && before[x] == color &&
                       !(crosses_cleared && x >= cleared.x0 && x < cleared.x1)))
            continue;
        if (color != match.color)
            match = palette_match(shared, cache, color);
        if (match.reached || shared->count == GIF_COLORS) {
            index = choose_index(match, &frame->picture, x, y);
            shown = palette_color(shared, index - 1) == color ? color : 0;
        } else {
            index = UNREACHED;
            if (!histogram_add(unreached, color, 1))
                return false;
        }
    }
    return true;
}

/* Makes a palette of new colours and then the shared entries that are in use, and stores the new
 * index for each of the old ones. */
static bool extend_palette(const Palette *shared, const Histogram *unreached,
                           const uint8_t *indices, size_t count, Palette *own,
                           uint8_t renumbered[PALETTE_CAPACITY])
{
    bool used[PALETTE_CAPACITY] = {0};
    for (size_t i = 0; i < count; i++)
        used[indices[i]] = true;
    int places = GIF_COLORS;
    for (int i = 0; i < shared->count; i++)
        places -= used[i + 1];
    if (!quantize(unreached, places, own))
        return false;
    for (int i = 0; i < shared->count; i++)
        if (used[i + 1]) {
            palette_set(own, own->count++, palette_color(shared, i));
            renumbered[i + 1] = (uint8_t)own->count;
        }
    return true;
}

static bool index_unreached(const MovieFrame *frame, const Palette *shared,
                            const Histogram *unreached, uint8_t *indices, Palette *own)
{
    const Box box = frame->box;
    uint8_t renumbered[PALETTE_CAPACITY] = {0};
    if (!extend_palette(shared, unreached, indices, (size_t)box_area(box), own, renumbered))
        return false;
    MatchCache *const cache = memory_zeroed(frame->task, 1, sizeof *cache);
    for (int y = box.y0; y < box.y1 && cache && task_poll(frame->task); y++) {
        const Pixel *const row = surface_at(&frame->picture, 0, y);
        for (int x = box.x0; x < box.x1; x++, indices++)
            *indices = *indices == UNREACHED
                           ? choose_index(palette_match(own, cache, row[x]), &frame->picture, x, y)
                           : renumbered[*indices];
    }
    memory_free(frame->task, cache);
    return !task_failed(frame->task);
}

bool gif_index_frame(const MovieFrame *frame, const Palette *shared, MatchCache *cache,
                     uint8_t *indices, Palette *own)
{
    const Box box = frame->box;
    Histogram unreached = {.task = frame->task};
    own->count = 0;
    uint8_t *row = indices;
    for (int y = box.y0; y < box.y1 && task_poll(frame->task); y++, row += box_width(box))
        index_row(frame, y, shared, cache, row, &unreached);
    const bool indexed =
        !task_failed(frame->task) &&
        (!unreached.count || index_unreached(frame, shared, &unreached, indices, own));
    histogram_free(&unreached);
    return indexed;
}
