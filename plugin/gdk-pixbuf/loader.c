/* A gdk-pixbuf loader for SVG, SVGZ and specimens of fonts. It is given bytes and no file name, so
 * a document can load no other file. */
#include <string.h>

#include "animation.h"

typedef struct PixbufLoad {
    GdkPixbufModuleSizeFunc choose_size;
    GdkPixbufModulePreparedFunc prepared;
    GdkPixbufModuleUpdatedFunc updated;
    gpointer user;
    guchar *bytes;
    size_t length, capacity;
    bool failed;
} PixbufLoad;

static gboolean fail_for_memory(GError **error, const char *message)
{
    g_set_error_literal(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY, message);
    return FALSE;
}

static gboolean check(spanvg_status status, const spanvg_error *cause, GError **error)
{
    if (status == SPANVG_OK)
        return TRUE;
    if (status == SPANVG_ERROR_MEMORY || status == SPANVG_ERROR_LIMIT)
        return fail_for_memory(error, cause->message);
    const GdkPixbufError code =
        status == SPANVG_ERROR_FORMAT ? GDK_PIXBUF_ERROR_CORRUPT_IMAGE : GDK_PIXBUF_ERROR_FAILED;
    if (cause->line)
        g_set_error(error, GDK_PIXBUF_ERROR, (gint)code, "line %u: %s", cause->line,
                    cause->message);
    else
        g_set_error_literal(error, GDK_PIXBUF_ERROR, (gint)code, cause->message);
    return FALSE;
}

static gpointer begin_load(GdkPixbufModuleSizeFunc choose_size,
                           GdkPixbufModulePreparedFunc prepared, GdkPixbufModuleUpdatedFunc updated,
                           gpointer user, GError **error)
{
    PixbufLoad *const load = g_try_new(PixbufLoad, 1);
    if (load)
        *load = (PixbufLoad){
            .choose_size = choose_size, .prepared = prepared, .updated = updated, .user = user};
    else
        fail_for_memory(error, "out of memory");
    return load;
}

static gboolean reserve(PixbufLoad *load, size_t extra, GError **error)
{
    if (extra > VIEWER_MAX_INPUT_BYTES - load->length)
        return fail_for_memory(error, "larger than the input limit of 256 MiB");
    if (extra <= load->capacity - load->length)
        return TRUE;
    const size_t capacity = MIN(2 * (load->length + extra), VIEWER_MAX_INPUT_BYTES);
    guchar *const grown = g_try_realloc(load->bytes, capacity);
    if (!grown)
        return fail_for_memory(error, "out of memory");
    load->bytes = grown;
    load->capacity = capacity;
    return TRUE;
}

static gboolean load_increment(gpointer context, const guchar *bytes, guint length, GError **error)
{
    PixbufLoad *const load = context;
    if (!reserve(load, length, error)) {
        load->failed = true;
        return FALSE;
    }
    if (length)
        memcpy(load->bytes + load->length, bytes, length);
    load->length += length;
    return TRUE;
}

static gboolean deliver(const PixbufLoad *load, Player *player, GError **error)
{
    int width, height;
    viewer_measure(player->document, &width, &height);
    if (load->choose_size)
        load->choose_size(&width, &height, load->user);
    if (width <= 0 || height <= 0)
        return TRUE; /* The caller wanted only the size. */
    spanvg_error cause;
    GdkPixbuf *const pixbuf = pixbuf_from_player(player, width, height, &cause);
    if (!pixbuf)
        return check(cause.status, &cause, error);
    GdkPixbufAnimation *animation = spanvg_document_get_animation(player->document, NULL)
                                        ? pixbuf_animation_new(player, pixbuf)
                                        : NULL;
    if (load->prepared)
        load->prepared(pixbuf, animation, load->user);
    if (load->updated)
        load->updated(pixbuf, 0, 0, width, height, load->user);
    g_clear_object(&animation);
    g_object_unref(pixbuf);
    return TRUE;
}

static gboolean load_document(const PixbufLoad *load, spanvg_document **document, GError **error)
{
    if (load->failed)
        return fail_for_memory(error, "the file could not be held in memory");
    const spanvg_load_options options = viewer_load_options();
    spanvg_error cause;
    return check(spanvg_document_load_memory(load->bytes, load->length, &options, document, &cause),
                 &cause, error);
}

static gboolean stop_load(gpointer context, GError **error)
{
    PixbufLoad *const load = context;
    Player player = {0};
    const gboolean done =
        load_document(load, &player.document, error) && deliver(load, &player, error);
    player_free(&player);
    g_free(load->bytes);
    g_free(load);
    return done;
}

SPANVG_API void fill_vtable(GdkPixbufModule *module)
{
    module->begin_load = begin_load;
    module->load_increment = load_increment;
    module->stop_load = stop_load;
}

SPANVG_API void fill_info(GdkPixbufFormat *format)
{
    /* In a mask, '*' lets the prefix start anywhere and 'z' stands for a zero byte. */
    static const GdkPixbufModulePattern signatures[] = {
        {" <svg", "*    ", 100},  {" <!DOCTYPE svg", "*             ", 100},
        {" \1   ", "z zzz", 100}, {"OTTO", NULL, 100},
        {"ttcf", NULL, 100},      {"wOFF", NULL, 100},
        {"wOF2", NULL, 100},      {NULL, NULL, 0},
    };
    static const char *const mime_types[] = {
        "image/svg+xml",
        "image/svg+xml-compressed",
        "image/svg",
        "font/ttf",
        "font/otf",
        "font/collection",
        "font/woff",
        "font/woff2",
        NULL,
    };
    static const char *const extensions[] = {"svg", "svgz", "svg.gz", "ttf", "otf",
                                             "ttc", "woff", "woff2",  NULL};
    /* Programs that ask for a loader by name ask for this one. */
    format->name = "svg";
    format->description = "Scalable Vector Graphics and fonts, by spanvg";
    format->license = "MIT";
    format->signature = (GdkPixbufModulePattern *)signatures;
    format->mime_types = (gchar **)mime_types;
    format->extensions = (gchar **)extensions;
    format->flags = GDK_PIXBUF_FORMAT_SCALABLE | GDK_PIXBUF_FORMAT_THREADSAFE;
}
