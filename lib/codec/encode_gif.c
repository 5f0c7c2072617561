/* GIF, with giflib's LZW coder. A still picture is a movie of one frame.
 *
 * A frame can paint pixels but cannot make them transparent. So where the next picture loses
 * pixels, a frame's box grows to hold them and is cleared when the frame ends; the next frame then
 * paints whatever it has in that box. */
#include <gif_lib.h>

#include "codec/gif_colors.h"

/* A pixel with less alpha is transparent. The rest lie on white, which keeps edges smooth and fades
 * visible on the light pages where most pictures are shown. */
#define MIN_ALPHA 16

/* The places that the shared palette leaves for colours in frames that were not sampled. */
#define RESERVED_COLORS 24

enum { EXTENSION = 0x21, HAS_COLOR_TABLE = 0x80, EIGHT_BIT_CHANNELS = 0x70, HAS_TRANSPARENT = 1 };

typedef struct GifState {
    Histogram histogram;
    Palette palette;
    MatchCache caches[]; /* one for each worker */
} GifState;

typedef struct ColorTable {
    GifColorType colors[PALETTE_CAPACITY];
    int bits;
} ColorTable;

static void fill_table(ColorTable *table, const Palette *palette)
{
    *table = (ColorTable){{{255, 255, 255}}, GifBitSize(palette->count + 1)};
    for (int i = 0; i < palette->count; i++)
        table->colors[i + 1] = (GifColorType){(uint8_t)palette->red[i], (uint8_t)palette->green[i],
                                              (uint8_t)palette->blue[i]};
}

static bool begin_movie(Movie *movie)
{
    const Encoder *const encoder = movie->encoder;
    GifState *const state = movie->state =
        memory_zeroed(encoder->task, 1, sizeof *state + encoder->threads * sizeof(MatchCache));
    if (state)
        state->histogram.task = encoder->task;
    return state != NULL;
}

static void end_movie(Movie *movie)
{
    GifState *const state = movie->state;
    if (state)
        histogram_free(&state->histogram);
    memory_free(movie->encoder->task, state);
}

static void flatten_alpha(const Surface *picture)
{
    const int width = box_width(picture->box);
    for (int y = picture->box.y0; y < picture->box.y1; y++) {
        Pixel *const row = surface_at(picture, picture->box.x0, y);
        for (int x = 0; x < width; x++)
            row[x] = row[x] >> 24 < MIN_ALPHA ? 0 : pixel_on_white(row[x]);
    }
}

static bool sample_frame(Movie *movie, const MovieFrame *frame)
{
    GifState *const state = movie->state;
    return gif_count_colors(&state->histogram, frame);
}

static bool choose_palette(Movie *movie, bool saw_every_frame)
{
    GifState *const state = movie->state;
    return quantize(&state->histogram, GIF_COLORS - (saw_every_frame ? 0 : RESERVED_COLORS),
                    &state->palette);
}

/* Returns the bounds of the pixels in `box` that `picture` has and `other` has not. If `other` is
 * NULL, those are all of its opaque pixels. */
static Box bounds_of_extra(const Surface *picture, const Surface *other, Box box)
{
    Box bounds = {0};
    for (int y = box.y0; y < box.y1; y++) {
        const Pixel *const row = surface_at(picture, 0, y);
        const Pixel *const mask = other ? surface_at(other, 0, y) : NULL;
        int left = box.x0, right = box.x1;
        while (left < right && (!row[left] || (mask && mask[left])))
            left++;
        while (left < right && (!row[right - 1] || (mask && mask[right - 1])))
            right--;
        bounds = box_union(bounds, (Box){left, y, right, y + 1});
    }
    return bounds;
}

static void plan_frame(MovieFrame *frame, const MovieFrame *next)
{
    const Box lost =
        next ? bounds_of_extra(&frame->picture, &next->picture, next->changed) : (Box){0};
    frame->clears = !box_is_empty(lost);
    if (frame->before.pixels && !box_is_empty(frame->cleared))
        frame->box =
            bounds_of_extra(&frame->picture, NULL, box_union(frame->changed, frame->cleared));
    frame->box = box_union(frame->box, lost);
}

static bool append_header(const Movie *movie, MovieFrame *header)
{
    static const char loop_for_ever[] = "\x21\xff\x0bNETSCAPE2.0\x03\x01\0\0";
    const GifState *const state = movie->state;
    ColorTable table;
    fill_table(&table, &state->palette);
    uint8_t screen[13] = "GIF89a";
    uint8_t *field = put_little_endian(screen + 6, (uint32_t)movie->encoder->output.width, 2);
    field = put_little_endian(field, (uint32_t)movie->encoder->output.height, 2);
    *field = (uint8_t)(HAS_COLOR_TABLE | EIGHT_BIT_CHANNELS | (table.bits - 1));
    return movie_frame_append(header, screen, sizeof screen) &&
           movie_frame_append(header, table.colors, sizeof *table.colors << table.bits) &&
           (!movie->loops || movie_frame_append(header, loop_for_ever, sizeof loop_for_ever));
}

static bool append_control(MovieFrame *frame)
{
    const int disposal = frame->clears ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT;
    uint8_t block[8] = {EXTENSION, GRAPHICS_EXT_FUNC_CODE, 4,
                        (uint8_t)(disposal << 2 | HAS_TRANSPARENT)};
    put_little_endian(block + 4, frame->delay, 2);
    return movie_frame_append(frame, block, sizeof block);
}

/* giflib can only write whole files, so all but the image is written to nowhere. */
static int write_if_wanted(GifFileType *gif, const GifByteType *bytes, int length)
{
    return !gif->UserData || movie_frame_append(gif->UserData, bytes, (size_t)length) ? length : 0;
}

static bool append_image(MovieFrame *frame, uint8_t *indices, const Palette *palette, bool is_local)
{
    const Box box = frame->box;
    ColorTable table;
    fill_table(&table, palette);
    const ColorMapObject map = {1 << table.bits, table.bits, false, table.colors};
    int error;
    GifFileType *const gif = EGifOpen(NULL, write_if_wanted, &error);
    if (!gif)
        return task_out_of_memory(frame->task);
    bool written = EGifPutScreenDesc(gif, box.x1, box.y1, 8, 0, &map);
    gif->UserData = frame;
    written = written && EGifPutImageDesc(gif, box.x0, box.y0, box_width(box), box_height(box),
                                          false, is_local ? &map : NULL);
    for (int y = box.y0; y < box.y1 && written; y++, indices += box_width(box))
        written = task_poll(frame->task) && EGifPutLine(gif, indices, box_width(box));
    gif->UserData = NULL;
    EGifCloseFile(gif, &error);
    /* Nothing but a lack of memory makes giflib itself fail here. */
    return (written || task_out_of_memory(frame->task)) && !task_failed(frame->task);
}

static bool encode_frame(const Movie *movie, MovieFrame *frame, unsigned worker)
{
    GifState *const state = movie->state;
    uint8_t *const indices =
        memory_alloc(frame->task, (size_t)box_width(frame->box), (size_t)box_height(frame->box));
    Palette own;
    const bool encoded =
        indices && gif_index_frame(frame, &state->palette, &state->caches[worker], indices, &own) &&
        append_control(frame) &&
        append_image(frame, indices, own.count ? &own : &state->palette, own.count > 0);
    memory_free(frame->task, indices);
    return encoded;
}

const MovieFormat gif_movie_format = {
    .ticks_per_second = 100,
    .max_delay = UINT16_MAX,
    .shortest_delay = 0.02,
    .max_frame_rate = 50,
    .trailer = {";", 1},
    .begin = begin_movie,
    .end = end_movie,
    .convert = flatten_alpha,
    .sample = sample_frame,
    .sampled = choose_palette,
    .plan = plan_frame,
    .header = append_header,
    .encode = encode_frame,
};

static bool encode_still(Movie *movie, MovieFrame *frame)
{
    const Slice trailer = gif_movie_format.trailer;
    flatten_alpha(&frame->picture);
    return sample_frame(movie, frame) && choose_palette(movie, true) &&
           append_header(movie, frame) && encode_frame(movie, frame, 0) &&
           movie_frame_append(frame, trailer.data, trailer.length) &&
           encoder_write(movie->encoder, frame->bytes.items, frame->bytes.count);
}

bool encode_gif(Encoder *encoder)
{
    Movie movie = {.encoder = encoder};
    MovieFrame frame = {encoder->task, .changed = encoder_box(encoder),
                        .box = encoder_box(encoder)};
    const bool written = begin_movie(&movie) && encoder_draw_whole(encoder, &frame.picture) &&
                         encode_still(&movie, &frame);
    end_movie(&movie);
    surface_free(encoder->task, &frame.picture);
    ARRAY_FREE(encoder->task, &frame.bytes);
    return written;
}
