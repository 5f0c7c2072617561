/* An animated document, at several moments in no order. What it tells of itself must be in range.
 */
#include <math.h>

#include "fuzz/fuzz.h"

#define SIDE 16

static void look_at(const spanvg_document *document, double time)
{
    static uint32_t pixels[SIDE][SIDE];
    spanvg_document *moment;
    if (spanvg_document_at(document, time, &fuzz_monitor, &moment, NULL) != SPANVG_OK)
        return;
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    require(spanvg_document_get_animation(moment, &animation));
    require(animation.time == time && animation.next_change >= time);
    const char *id = NULL;
    spanvg_document_get_ids(moment, &id, time > 1);
    const spanvg_buffer buffer = {pixels, SIDE, SIDE, sizeof pixels[0], SPANVG_FORMAT_ARGB32};
    const spanvg_render_options options = {sizeof options, &fuzz_monitor, .id = id, .threads = 1};
    spanvg_document_render(moment, &buffer, &options, NULL);
    spanvg_document_destroy(moment);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static spanvg_fonts *fonts;
    require(fonts || spanvg_fonts_create(false, &fonts) == SPANVG_OK);
    const spanvg_load_options load = {sizeof load, &fuzz_monitor, .fonts = fonts,
                                      .moment =
                                          size % 8 ? SPANVG_MOMENT_TIME : SPANVG_MOMENT_DEFAULT};
    spanvg_document *document;
    if (spanvg_document_load_memory(data, size, &load, &document, NULL) != SPANVG_OK)
        return 0;
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    if (spanvg_document_get_animation(document, &animation)) {
        require(animation.duration >= 0 && isfinite(animation.duration));
        const double times[] = {animation.duration * 0.61, 1e12, 0.3, animation.duration};
        for (size_t i = 0; i < COUNT_OF(times); i++)
            look_at(document, times[i]);
    }
    spanvg_document_destroy(document);
    return 0;
}
