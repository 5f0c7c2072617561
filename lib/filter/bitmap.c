#include "filter/bitmap.h"

#include "filter/kernels.h"

Color color_convert(Color color, ColorSpace from, ColorSpace to)
{
    return from == to ? color : KERNEL_SELECT(span_kernels)->convert_color(color, to);
}

/* Returns the part of the run that lies inside the bitmap. */
static PixelRun clip_run(const Bitmap *bitmap, PixelRun run)
{
    const Box box = box_intersect(bitmap->box, (Box){run.x, run.y, run.x + run.count, run.y + 1});
    return box_is_empty(box) ? (PixelRun){run.x, run.y, 0}
                             : (PixelRun){box.x0, run.y, box_width(box)};
}

static void clear_outside(PixelRun run, PixelRun inside, float *values)
{
    const int before = inside.x - run.x, end = before + inside.count;
    if (before > 0)
        memset(values, 0, (size_t)before * sizeof *values);
    if (end < run.count)
        memset(values + end, 0, (size_t)(run.count - end) * sizeof *values);
    /* A kernel's last vector must not read undefined values. */
    memset(values + run.count, 0, PLANE_PADDING / 2 * sizeof *values);
}

static void read_channel(const Bitmap *bitmap, int channel, PixelRun run, float *values)
{
    const SpanKernels *const kernels = KERNEL_SELECT(span_kernels);
    const PixelRun inside = clip_run(bitmap, run);
    float *const first = values + (inside.x - run.x);
    if (inside.count && bitmap->form == BITMAP_PACKED)
        kernels->unpack(first, surface_at(&bitmap->surface, inside.x, run.y), channel,
                        inside.count);
    else if (inside.count)
        kernels->load(first, plane_at(&bitmap->planes[channel], inside.x, run.y), inside.count);
    clear_outside(run, inside, values);
}

void bitmap_read_alpha(const Bitmap *bitmap, PixelRun run, float *alpha)
{
    read_channel(bitmap, ALPHA, run, alpha);
}

void bitmap_read(const Bitmap *bitmap, PixelRun run, ColorSpace space, FloatSpan *span)
{
    const SpanKernels *const kernels = KERNEL_SELECT(span_kernels);
    for (int channel = bitmap_first_plane(bitmap); channel <= ALPHA; channel++)
        read_channel(bitmap, channel, run, span->of[channel]);
    if (bitmap->form == BITMAP_TINTED)
        kernels->tint(span, color_convert(bitmap->tint, bitmap->space, space), run.count);
    else if (bitmap->space != space)
        kernels->convert(span, space, run.count);
}

static void write_span(const Bitmap *bitmap, PixelRun run, ColorSpace space, FloatSpan *span)
{
    const SpanKernels *const kernels = KERNEL_SELECT(span_kernels);
    if (bitmap->form != BITMAP_TINTED && bitmap->space != space)
        kernels->convert(span, bitmap->space, run.count);
    if (bitmap->form == BITMAP_PACKED) {
        kernels->pack(surface_at(&bitmap->surface, run.x, run.y), span, run.count);
        return;
    }
    for (int channel = bitmap_first_plane(bitmap); channel <= ALPHA; channel++)
        kernels->store(plane_at(&bitmap->planes[channel], run.x, run.y), span->of[channel],
                       run.count);
}

/* The pixels are left uninitialised. */
static bool allocate(Task *task, Bitmap *bitmap)
{
    if (bitmap->form == BITMAP_PACKED) {
        const Box box = bitmap->box;
        Pixel *const pixels =
            memory_alloc(task, (size_t)box_height(box), (size_t)box_width(box) * sizeof *pixels);
        bitmap->surface = pixels ? (Surface){pixels, box_width(box), box} : (Surface){0};
        return pixels != NULL;
    }
    for (int channel = bitmap_first_plane(bitmap); channel <= ALPHA; channel++)
        if (!plane_create(task, &bitmap->planes[channel], bitmap->box))
            return false;
    return true;
}

bool bitmap_generate(Task *task, Bitmap *bitmap, ColorSpace space, SpanSource *source,
                     const void *context)
{
    const Box box = bitmap->box;
    if (box_is_empty(box))
        return true;
    if (!allocate(task, bitmap))
        return false;
    FloatSpan span = {0};
    for (int y = box.y0; y < box.y1; y++) {
        if (!poll_row(task, box, y))
            return false;
        for (int x = box.x0; x < box.x1; x += SPAN_LENGTH) {
            const PixelRun run = {x, y, MIN(SPAN_LENGTH, box.x1 - x)};
            source(context, run, &span);
            write_span(bitmap, run, space, &span);
        }
    }
    return true;
}

typedef struct BitmapCopy {
    const Bitmap *from, *to;
} BitmapCopy;

static void copy_span(const void *context, PixelRun run, FloatSpan *span)
{
    const BitmapCopy *const copy = context;
    if (copy->to->form == BITMAP_TINTED)
        bitmap_read_alpha(copy->from, run, span->of[ALPHA]);
    else
        bitmap_read(copy->from, run, copy->to->space, span);
}

bool bitmap_copy(Task *task, Bitmap *bitmap, const Bitmap *from)
{
    return bitmap_generate(task, bitmap, bitmap->space, copy_span, &(BitmapCopy){from, bitmap});
}

typedef struct BitmapClip {
    Bitmap input;
    Rect rect;
} BitmapClip;

static float coverage(int pixel, double low, double high)
{
    const double covered = MIN(high, pixel + 1) - MAX(low, pixel);
    return (float)MAX(covered, 0);
}

static void clip_span(const void *context, PixelRun run, FloatSpan *span)
{
    const BitmapClip *const clip = context;
    const float row_coverage = coverage(run.y, clip->rect.y0, clip->rect.y1);
    bitmap_read(&clip->input, run, clip->input.space, span);
    for (int i = 0; i < run.count; i++) {
        const float covered = row_coverage * coverage(run.x + i, clip->rect.x0, clip->rect.x1);
        for (int channel = RED; covered < 1 && channel <= ALPHA; channel++)
            span->of[channel][i] *= covered;
    }
}

bool bitmap_clip(Task *task, Bitmap *bitmap, Rect rect)
{
    BitmapClip clip = {*bitmap, rect};
    *bitmap = (Bitmap){clip.input.form, clip.input.space, clip.input.box, .tint = clip.input.tint};
    const bool done = bitmap_generate(task, bitmap, bitmap->space, clip_span, &clip);
    bitmap_free(task, &clip.input);
    return done;
}

const Bitmap *bitmap_as_planes(Task *task, const Bitmap *bitmap, ColorSpace space, Box box,
                               Bitmap *converted)
{
    *converted = (Bitmap){BITMAP_PLANAR, space, .box = box_intersect(box, bitmap->box)};
    if (bitmap->form == BITMAP_TINTED || (bitmap->form == BITMAP_PLANAR && bitmap->space == space))
        return bitmap;
    return bitmap_copy(task, converted, bitmap) ? converted : NULL;
}

void bitmap_free(Task *task, Bitmap *bitmap)
{
    surface_free(task, &bitmap->surface);
    for (int channel = RED; channel <= ALPHA; channel++)
        plane_free(task, &bitmap->planes[channel]);
    bitmap->box = (Box){0};
}
