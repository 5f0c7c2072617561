#include "codec/frame_delta.h"

/* A shorter gap costs more, by breaking up what repeats around it, than its pixels do. */
#define MIN_TRANSPARENT_RUN 8

Box frame_changed_box(const Surface *before, const Surface *after)
{
    const Box all = after->box;
    const int width = box_width(all);
    int left = width, right = 0, top = all.y1, bottom = all.y0;
    for (int y = all.y0; y < all.y1; y++) {
        const Pixel *const a = surface_at(before, all.x0, y), *const b =
                                                                  surface_at(after, all.x0, y);
        if (memcmp(a, b, (size_t)width * sizeof(Pixel)) == 0)
            continue;
        top = MIN(top, y);
        bottom = y + 1;
        for (int x = 0; x < left; x++)
            if (a[x] != b[x])
                left = x;
        for (int x = width; x > right; x--)
            if (a[x - 1] != b[x - 1])
                right = x;
    }
    return top < bottom ? (Box){all.x0 + left, top, all.x0 + right, bottom} : (Box){0};
}

static bool changes_are_opaque(const MovieFrame *frame)
{
    const Box box = frame->box;
    for (int y = box.y0; y < box.y1; y++) {
        const Pixel *const before = surface_at(&frame->before, box.x0, y);
        const Pixel *const after = surface_at(&frame->picture, box.x0, y);
        bool translucent = false;
        for (int x = 0; x < box_width(box); x++)
            translucent |= (before[x] != after[x]) & (after[x] < 0xff000000);
        if (translucent)
            return false;
    }
    return true;
}

/* An unchanged pixel that is translucent must be cleared, or it would be blended with itself. */
static void clear_unchanged(Pixel *row, const Pixel *before, int width)
{
    for (int start = 0, end = 0; start < width; start = ++end) {
        while (end < width && row[end] == before[end])
            end++;
        for (int x = start; x < end; x++)
            if (end - start >= MIN_TRANSPARENT_RUN || row[x] < 0xff000000)
                row[x] = 0;
    }
}

bool frame_cut_out(const MovieFrame *frame, bool may_blend, Surface *cut, bool *blends)
{
    const Box box = frame->box;
    if (!surface_create(frame->task, cut, box))
        return false;
    surface_copy(cut, &frame->picture);
    *blends = may_blend && frame->before.pixels && changes_are_opaque(frame);
    for (int y = box.y0; *blends && y < box.y1; y++)
        clear_unchanged(surface_at(cut, box.x0, y), surface_at(&frame->before, box.x0, y),
                        box_width(box));
    return true;
}
