/* The memory for every scale is reserved and counted when the document is loaded, so drawing
 * allocates nothing that must outlive it. Pages that are never touched cost the system nothing.
 * Each scale is decoded once, by the first thread that needs it, and never changes afterwards. */
#include "codec/decoder.h"
#include "config.h"

#if !HAVE_JPEG
#define decode_jpeg_scaled(decoder, block) ((void)(block), false)
#endif

/* A smaller image is decoded in about a millisecond. */
#define MIN_DEFERRED_PIXELS (1 << 18)

/* A scaled image has at least this many pixels across each pixel that is drawn. */
#define MIN_OVERSAMPLING 1.5

typedef enum ScaleState { SCALE_EMPTY, SCALE_DECODING, SCALE_READY } ScaleState;

struct DeferredImage {
    Slice bytes;
    Location where;
    size_t memory_limit;
    bool has_profile;
    ScaledImage scales[DECODING_SCALES];
    _Atomic ScaleState states[DECODING_SCALES];
};

/* The squares start at the corner that is stored first, which mirroring moves to the far side. */
static ScaledImage plan_scale(const Decoder *decoder, int block)
{
    const Box full = decoder->image.box;
    const Box box = {0, 0, (full.x1 + block - 1) / block, (full.y1 + block - 1) / block};
    return (ScaledImage){
        {NULL, box.x1, box},
        block,
        box_translate(full, decoder->orientation.mirror_x ? box.x1 * block - full.x1 : 0,
                      decoder->orientation.mirror_y ? box.y1 * block - full.y1 : 0)};
}

/* The smaller scales add a third, which must not bring a document near the memory limit. */
bool decoder_should_defer(const Decoder *decoder, uint64_t pixels)
{
    const uint64_t needed = pixels * sizeof(Pixel) * 4 / 3;
    return decoder->may_defer && pixels >= MIN_DEFERRED_PIXELS && pixels <= MAX_IMAGE_PIXELS &&
           decoder->task->memory_used + needed <= task_memory_allowed(decoder->task) / 2;
}

DeferredImage *deferred_image_create(Decoder *decoder)
{
    Arena *const arena = decoder->arena;
    DeferredImage *const image = ARENA_NEW(arena, DeferredImage);
    if (!image)
        return NULL;
    const char *const file = decoder->where.file;
    image->bytes = decoder->bytes;
    image->where =
        (Location){file ? arena_string(arena, slice_of(file)) : NULL, decoder->where.line};
    image->memory_limit = decoder->memory_limit;
    image->has_profile = decoder->transform != NULL;
    for (int i = 0; i < DECODING_SCALES; i++) {
        image->scales[i] = plan_scale(decoder, 1 << i);
        Surface *const surface = &image->scales[i].surface;
        surface->pixels = arena_alloc(arena, (size_t)box_area(surface->box), sizeof(Pixel));
    }
    decoder->image = image->scales[0].surface;
    return task_failed(decoder->task) ? NULL : image;
}

/* Loading has checked the file's structure, so little can turn out to be damaged here. */
static bool decode_scale(Task *task, const DeferredImage *image, const ScaledImage *scaled,
                         unsigned threads)
{
    static const ColorProfile srgb;
    Decoder decoder = {.task = task,
                       .where = image->where,
                       .threads = threads,
                       .bytes = image->bytes,
                       .image = scaled->surface,
                       .memory_limit = image->memory_limit,
                       .forced_profile = image->has_profile ? NULL : &srgb};
    if (!decode_jpeg_scaled(&decoder, scaled->block) && !task_failed(task))
        task_warn(task, image->where, "a JPEG image is damaged%s",
                  decoder.has_pixels ? "; only part of it is drawn" : "");
    color_transform_destroy(task, decoder.transform);
    return !task_failed(task);
}

bool deferred_image_decode_on(Task *task, unsigned threads, DeferredImage *image, double scale,
                              ScaledImage *scaled)
{
    int index = DECODING_SCALES - 1;
    while (index > 0 && !(scale * (1 << index) * MIN_OVERSAMPLING <= 1))
        index--;
    *scaled = image->scales[index];
    while (image->states[index] != SCALE_READY && task_poll(task)) {
        ScaleState empty = SCALE_EMPTY;
        if (atomic_compare_exchange_strong(&image->states[index], &empty, SCALE_DECODING))
            image->states[index] =
                decode_scale(task, image, scaled, threads) ? SCALE_READY : SCALE_EMPTY;
        else
            decoder_pause();
    }
    return !task_failed(task);
}
