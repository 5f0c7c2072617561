/* gdk-pixbuf asks an iterator for the picture at a time of the clock. So frames are drawn when they
 * are due, none is kept, and a slow document drops frames but keeps its pace. */
#include "animation.h"

#include <math.h>

/* The delay of a picture that never changes again. */
#define FOR_EVER (-1)

typedef struct SpanvgPixbufAnimation {
    GdkPixbufAnimation parent;
    spanvg_document *document;
    GdkPixbuf *still;
} SpanvgPixbufAnimation;

typedef struct SpanvgPixbufIter {
    GdkPixbufAnimationIter parent;
    Player player;     /* it has no document after a failure, which stops the animation */
    GdkPixbuf *pixbuf; /* the current frame */
    GTimeVal start;
    double time; /* in seconds since `start` */
} SpanvgPixbufIter;

typedef GdkPixbufAnimationClass SpanvgPixbufAnimationClass;
typedef GdkPixbufAnimationIterClass SpanvgPixbufIterClass;

/* NOLINTBEGIN(performance-no-int-to-ptr): GLib's macros do it. */
G_DEFINE_TYPE(SpanvgPixbufAnimation, spanvg_pixbuf_animation, GDK_TYPE_PIXBUF_ANIMATION)
G_DEFINE_TYPE(SpanvgPixbufIter, spanvg_pixbuf_iter, GDK_TYPE_PIXBUF_ANIMATION_ITER)
/* NOLINTEND(performance-no-int-to-ptr) */

GdkPixbuf *pixbuf_from_player(const Player *player, int width, int height, spanvg_error *error)
{
    GdkPixbuf *const pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, width, height);
    if (!pixbuf) {
        *error = (spanvg_error){.status = SPANVG_ERROR_MEMORY, .message = "out of memory"};
        return NULL;
    }
    const spanvg_buffer buffer = {gdk_pixbuf_get_pixels(pixbuf), width, height,
                                  gdk_pixbuf_get_rowstride(pixbuf), SPANVG_FORMAT_RGBA};
    const spanvg_render_options options = player_render_options(player);
    if (spanvg_document_render(player->document, &buffer, &options, error) != SPANVG_OK) {
        g_object_unref(pixbuf);
        return NULL;
    }
    gdk_pixbuf_set_option(pixbuf, "spanvg::version", spanvg_version_get());
    return pixbuf;
}

/* Returns whether the picture has changed. */
static gboolean show_time(SpanvgPixbufIter *iter, double time)
{
    iter->time = time;
    if (!iter->player.document || player_shows(&iter->player, time))
        return FALSE;
    spanvg_error error;
    GdkPixbuf *const next =
        player_seek(&iter->player, time, &error) == SPANVG_OK
            ? pixbuf_from_player(&iter->player, gdk_pixbuf_get_width(iter->pixbuf),
                                 gdk_pixbuf_get_height(iter->pixbuf), &error)
            : NULL;
    if (!next) {
        player_free(&iter->player);
        return FALSE;
    }
    g_object_unref(iter->pixbuf);
    iter->pixbuf = next;
    return TRUE;
}

static gboolean iter_advance(GdkPixbufAnimationIter *object, const GTimeVal *now)
{
    SpanvgPixbufIter *const iter = (SpanvgPixbufIter *)object;
    const double time = (double)(now->tv_sec - iter->start.tv_sec) +
                        (double)(now->tv_usec - iter->start.tv_usec) / G_USEC_PER_SEC;
    /* If the clock has been set back, the animation starts again. */
    if (time < 0)
        iter->start = *now;
    return show_time(iter, fmax(time, 0));
}

static int iter_get_delay_time(GdkPixbufAnimationIter *object)
{
    const SpanvgPixbufIter *const iter = (SpanvgPixbufIter *)object;
    const double next_change =
        iter->player.document ? viewer_animation(iter->player.document).next_change : INFINITY;
    if (isinf(next_change))
        return FOR_EVER;
    const double seconds = fmax(next_change - iter->time, 1.0 / VIEWER_FRAMES_PER_SECOND);
    return (int)fmin(ceil(1000 * seconds), G_MAXINT);
}

static GdkPixbuf *iter_get_pixbuf(GdkPixbufAnimationIter *object)
{
    return ((SpanvgPixbufIter *)object)->pixbuf;
}

/* gdk-pixbuf defines this as true on the last frame of an animation that has been loaded. */
static gboolean iter_on_currently_loading_frame(GdkPixbufAnimationIter *object)
{
    return iter_get_delay_time(object) == FOR_EVER;
}

static void iter_finalize(GObject *object)
{
    SpanvgPixbufIter *const iter = (SpanvgPixbufIter *)object;
    player_free(&iter->player);
    g_clear_object(&iter->pixbuf);
    G_OBJECT_CLASS(spanvg_pixbuf_iter_parent_class)->finalize(object);
}

static void spanvg_pixbuf_iter_init(SpanvgPixbufIter *iter)
{
    (void)iter;
}

static void spanvg_pixbuf_iter_class_init(SpanvgPixbufIterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = iter_finalize;
    class->advance = iter_advance;
    class->get_delay_time = iter_get_delay_time;
    class->get_pixbuf = iter_get_pixbuf;
    class->on_currently_loading_frame = iter_on_currently_loading_frame;
}

static GdkPixbufAnimationIter *animation_get_iter(GdkPixbufAnimation *object, const GTimeVal *start)
{
    const SpanvgPixbufAnimation *const animation = (SpanvgPixbufAnimation *)object;
    SpanvgPixbufIter *const iter = g_object_new(spanvg_pixbuf_iter_get_type(), NULL);
    spanvg_error error;
    iter->start = *start;
    if (player_start(&iter->player, animation->document, &error) == SPANVG_OK)
        iter->pixbuf = pixbuf_from_player(&iter->player, gdk_pixbuf_get_width(animation->still),
                                          gdk_pixbuf_get_height(animation->still), &error);
    if (!iter->pixbuf) {
        player_free(&iter->player);
        iter->pixbuf = g_object_ref(animation->still);
    }
    return &iter->parent;
}

static gboolean animation_is_static_image(GdkPixbufAnimation *object)
{
    (void)object;
    return FALSE;
}

static GdkPixbuf *animation_get_static_image(GdkPixbufAnimation *object)
{
    return ((SpanvgPixbufAnimation *)object)->still;
}

static void animation_get_size(GdkPixbufAnimation *object, int *width, int *height)
{
    const GdkPixbuf *const still = animation_get_static_image(object);
    if (width)
        *width = gdk_pixbuf_get_width(still);
    if (height)
        *height = gdk_pixbuf_get_height(still);
}

static void animation_finalize(GObject *object)
{
    SpanvgPixbufAnimation *const animation = (SpanvgPixbufAnimation *)object;
    spanvg_document_destroy(animation->document);
    g_clear_object(&animation->still);
    G_OBJECT_CLASS(spanvg_pixbuf_animation_parent_class)->finalize(object);
}

static void spanvg_pixbuf_animation_init(SpanvgPixbufAnimation *animation)
{
    (void)animation;
}

static void spanvg_pixbuf_animation_class_init(SpanvgPixbufAnimationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = animation_finalize;
    class->get_iter = animation_get_iter;
    class->get_size = animation_get_size;
    class->get_static_image = animation_get_static_image;
    class->is_static_image = animation_is_static_image;
}

GdkPixbufAnimation *pixbuf_animation_new(Player *player, GdkPixbuf *still)
{
    SpanvgPixbufAnimation *const animation = g_object_new(spanvg_pixbuf_animation_get_type(), NULL);
    animation->document = g_steal_pointer(&player->document);
    animation->still = g_object_ref(still);
    return &animation->parent;
}
