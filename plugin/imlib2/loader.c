/* An Imlib2 loader for SVG, SVGZ and specimens of fonts. Imlib2 asks for no size, so it gets the
 * natural one. It asks for frame 0 to get a still picture, and counts an animation's frames from 1.
 */
#include <Imlib2_Loader.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "viewer.h"

/* Viewers draw every frame before they show the first, and keep them all. So an animation has no
 * more frames than this, and together they have no more than VIEWER_MAX_PIXELS. */
#define MAX_FRAMES 300

/* Imlib2 loads each frame as if it were a file of its own. So that an animation is parsed only
 * once, the player of one frame is kept for the call that asks for the next. */
typedef struct KeptPlayer {
    Player player;
    int frame;
    char *name;
    void *bytes;
    size_t length;
} KeptPlayer;

static KeptPlayer kept;
static pthread_mutex_t kept_lock = PTHREAD_MUTEX_INITIALIZER;

static KeptPlayer exchange_kept(KeptPlayer replacement)
{
    pthread_mutex_lock(&kept_lock);
    const KeptPlayer previous = kept;
    kept = replacement;
    pthread_mutex_unlock(&kept_lock);
    return previous;
}

static void kept_free(KeptPlayer *unwanted)
{
    player_free(&unwanted->player);
    free(unwanted->name);
    free(unwanted->bytes);
}

/* An image in memory has a name too, but no file and so no folder to load from. */
static const char *path_of(const ImlibImageFileInfo *file)
{
    return file->fp ? file->name : "";
}

static bool precedes(const KeptPlayer *earlier, const ImlibImage *image)
{
    const ImlibImageFileInfo *const file = image->fi;
    return earlier->player.document && earlier->frame + 1 == image->frame &&
           strcmp(earlier->name, path_of(file)) == 0 && earlier->length == (size_t)file->fsize &&
           memcmp(earlier->bytes, file->fdata, earlier->length) == 0;
}

/* On success the result has a document. Free it either way. */
static spanvg_status open_player(const ImlibImage *image, KeptPlayer *opened)
{
    *opened = exchange_kept((KeptPlayer){0});
    if (precedes(opened, image))
        return SPANVG_OK;
    kept_free(opened);
    *opened = (KeptPlayer){.length = (size_t)image->fi->fsize};
    spanvg_load_options options = viewer_load_options();
    options.path = *path_of(image->fi) ? path_of(image->fi) : NULL;
    options.moment = image->frame > 0 ? SPANVG_MOMENT_TIME : SPANVG_MOMENT_DEFAULT;
    return spanvg_document_load_memory(image->fi->fdata, opened->length, &options,
                                       &opened->player.document, NULL);
}

/* Keeps the player for the next frame if memory allows, and leaves *opened to be freed. */
static void keep_player(const ImlibImage *image, KeptPlayer *opened)
{
    if (!opened->name) {
        opened->name = strdup(path_of(image->fi));
        opened->bytes = malloc(opened->length);
        if (!opened->name || !opened->bytes)
            return;
        memcpy(opened->bytes, image->fi->fdata, opened->length);
    }
    opened->frame = image->frame;
    *opened = exchange_kept(*opened);
}

static int result_of(spanvg_status status)
{
    return status == SPANVG_OK             ? LOAD_SUCCESS
           : status == SPANVG_ERROR_MEMORY ? LOAD_OOM
                                           : LOAD_BADIMAGE;
}

/* Imlib2 offers every file to every loader, so a failure is final only for a file that looks like
 * SVG. Other files are left to the remaining loaders. */
static int result_of_opening(spanvg_status status, const ImlibImageFileInfo *file)
{
    const bool may_be_anything = status == SPANVG_ERROR_FORMAT || status == SPANVG_ERROR_LIMIT;
    return may_be_anything && !viewer_looks_like_svg(file->fdata, (size_t)file->fsize)
               ? LOAD_FAIL
               : result_of(status);
}

/* Describes the frame that is asked for, and moves the player to it. */
static int choose_frame(ImlibImage *image, Player *player, const FrameSequence *frames)
{
    if (image->frame > frames->count)
        return LOAD_BADFRAME;
    ImlibImageFrame *const frame = __imlib_GetFrame(image);
    if (!frame)
        return LOAD_OOM;
    *frame =
        (ImlibImageFrame){.canvas_w = image->w, .canvas_h = image->h, .frame_count = frames->count};
    if (frames->count == 1)
        return LOAD_SUCCESS;
    frame->frame_flags = FF_IMAGE_ANIMATED | FF_FRAME_DISPOSE_CLEAR;
    frame->frame_delay = frame_sequence_delay(frames, image->frame - 1);
    frame->loop_count = frames->loops ? 0 : 1;
    const double time = frame_sequence_time(frames, image->frame - 1);
    return result_of(player_shows(player, time) ? SPANVG_OK : player_seek(player, time, NULL));
}

/* Imlib2's pixels are ARGB words, not premultiplied. */
static void pack_pixels(uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint8_t *const rgba = (const uint8_t *)&pixels[i];
        pixels[i] = PIXEL_ARGB((uint32_t)rgba[3], (uint32_t)rgba[0], (uint32_t)rgba[1], rgba[2]);
    }
}

static int draw(ImlibImage *image, const Player *player)
{
    if (!__imlib_AllocateData(image))
        return LOAD_OOM;
    const spanvg_buffer buffer = {image->data, image->w, image->h, (ptrdiff_t)image->w * 4,
                                  SPANVG_FORMAT_RGBA};
    const spanvg_render_options options = player_render_options(player);
    const spanvg_status status = spanvg_document_render(player->document, &buffer, &options, NULL);
    if (status != SPANVG_OK) {
        __imlib_FreeData(image);
        return result_of(status);
    }
    pack_pixels(image->data, (size_t)image->w * (size_t)image->h);
    return image->lc && __imlib_LoadProgressRows(image, 0, image->h) ? LOAD_BREAK : LOAD_SUCCESS;
}

static int load_frame(ImlibImage *image, KeptPlayer *opened, bool wants_pixels)
{
    Player *const player = &opened->player;
    viewer_measure(player->document, &image->w, &image->h);
    image->has_alpha = 1;
    const FrameSequence frames = frame_sequence(
        player->document, (int)fmin(MAX_FRAMES, VIEWER_MAX_PIXELS / image->w / image->h));
    int result = image->frame > 0 ? choose_frame(image, player, &frames) : LOAD_SUCCESS;
    if (result == LOAD_SUCCESS && wants_pixels)
        result = draw(image, player);
    if (result == LOAD_SUCCESS && image->frame > 0 && image->frame < frames.count)
        keep_player(image, opened);
    return result;
}

static int load(ImlibImage *image, int wants_pixels)
{
    KeptPlayer opened;
    int result = result_of_opening(open_player(image, &opened), image->fi);
    if (result == LOAD_SUCCESS)
        result = load_frame(image, &opened, wants_pixels);
    kept_free(&opened);
    return result;
}

static const char *const extensions[] = {"svg", "svgz", "ttf", "otf", "ttc", "woff", "woff2"};

IMLIB_LOADER(extensions, load, NULL);
