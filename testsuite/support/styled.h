/* Parsing small documents, and asking for their styles. */
#pragma once

#include "css/cascade.h"
#include "support/svg.h"

typedef struct Styling {
    Task task;
    XmlTree *tree;
    Cascade *cascade;
    char warnings[4096]; /* one to a line, each after its line number */
} Styling;

static inline void styling_hear(void *user, const char *file, unsigned line, const char *message)
{
    (void)file;
    Styling *const styling = user;
    const size_t used = strlen(styling->warnings);
    snprintf(styling->warnings + used, sizeof styling->warnings - used, "%u: %s\n", line, message);
}

/* The result lasts until the next call. It has no tree, or no cascade, if loading failed. */
static inline Styling *styling_load(Slice bytes, CascadeOptions options,
                                    const spanvg_limits *limits)
{
    static Styling styling;
    cascade_destroy(styling.cascade);
    xml_destroy(styling.tree);
    memset(&styling, 0, sizeof styling);
    task_init(&styling.task, &(spanvg_monitor){sizeof(spanvg_monitor), styling_hear,
                                               .user = &styling, .limits = limits});
    styling.tree = xml_parse(&styling.task, bytes, "test.svg");
    if (styling.tree)
        styling.cascade = cascade_create(&styling.task, styling.tree, &options);
    return &styling;
}

static inline Styling *styled_with(const char *svg, CascadeOptions options)
{
    Styling *const styling = styling_load(slice_of(svg), options, NULL);
    if (!styling->cascade)
        fail_msg("loading failed: %s", styling->task.error.message);
    return styling;
}

static inline Styling *styled(const char *svg)
{
    return styled_with(svg, (CascadeOptions){0});
}

static inline const XmlNode *element_of(const Styling *styling, const char *id)
{
    const XmlNode *const element = xml_find_id(styling->tree, slice_of(id));
    assert_non_null(element);
    return element;
}

static inline const Style *style_of(Styling *styling, const char *id)
{
    const Style *const style = cascade_style_in_document(styling->cascade, element_of(styling, id));
    assert_non_null(style);
    return style;
}

/* As 0xRRGGBBAA. */
static inline uint32_t packed(spanvg_color color)
{
    return (uint32_t)(lroundf(color.r * 255) << 24 | lroundf(color.g * 255) << 16 |
                      lroundf(color.b * 255) << 8 | lroundf(color.a * 255));
}

static inline uint32_t fill_of(Styling *styling, const char *id)
{
    const Style *const style = style_of(styling, id);
    return packed(style_color(style, style->fill->paint.color));
}
