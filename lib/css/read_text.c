/* The values that place and decorate text. */
#include "css/property.h"

bool read_spacing(ValueContext *context, Reader *reader, void *out)
{
    *(Length *)out = LENGTH_KEYWORD;
    return take_word(reader, "normal") || read_length(context, reader, out);
}

/* A percentage is resolved here. A number is inherited as a number, and resolved where it is
 * used. */
bool read_line_height(ValueContext *context, Reader *reader, void *out)
{
    Length *const height = out;
    double factor;
    *height = LENGTH_KEYWORD;
    if (read_number(context, reader, &factor)) {
        *height = LENGTH_PERCENT((float)(CLAMP(factor, 0, 1e30) * 100));
        return factor >= 0;
    }
    if (!take_word(reader, "normal") && !read_size(context, reader, height))
        return false;
    if (height->has_percent)
        *height = LENGTH_PX(length_resolve(*height, context_basis(context)->font_size));
    return true;
}

bool read_glyph_orientation(ValueContext *context, Reader *reader, void *out)
{
    double angle;
    *(float *)out = -1;
    if (!read_number(context, reader, &angle) && !read_angle(context, reader, &angle))
        return take_word(reader, "auto");
    *(float *)out = (float)fmod(round(remainder(angle, 360) / 90) * 90 + 360, 360);
    return true;
}

static bool read_shift(ValueContext *context, Reader *reader, const char *keywords, CssShift *shift)
{
    const int kind = take_keyword(reader, keywords);
    *shift = (CssShift){.kind = kind < 0 ? CSS_SHIFT_LENGTH : (CssShiftKind)kind};
    return kind >= 0 || read_length(context, reader, &shift->length);
}

bool read_baseline_shift(ValueContext *context, Reader *reader, void *out)
{
    return read_shift(context, reader, "baseline sub super", out);
}

bool read_vertical_align(ValueContext *context, Reader *reader, void *out)
{
    return read_shift(context, reader, "baseline sub super top middle bottom text-top text-bottom",
                      out);
}

bool read_decoration_lines(ValueContext *context, Reader *reader, void *out)
{
    (void)context;
    unsigned lines = 0;
    for (int line; (line = take_keyword(reader, "underline overline line-through blink")) >= 0;)
        lines |= 1u << line;
    *(unsigned *)out = lines & (CSS_UNDERLINE | CSS_OVERLINE | CSS_LINE_THROUGH);
    return lines || take_word(reader, "none");
}

bool read_decoration_thickness(ValueContext *context, Reader *reader, void *out)
{
    *(Length *)out = LENGTH_KEYWORD;
    return take_word(reader, "auto from-font") || read_length(context, reader, out);
}

/* `none` is the type only if there is no other, and otherwise the image. */
bool read_list_style(ValueContext *context, Reader *reader, void *out)
{
    bool has_none = false, has_type = false;
    while (!reader_at_end(reader))
        if (take_word(reader, "none"))
            has_none = true;
        else if (longhand_read(context, reader, "list-style-type", out))
            has_type = true;
        else if (!longhand_read(context, reader, "list-style-position", out))
            return false;
    if (has_none && !has_type)
        ((PropertyValues *)out)->text.list_style = CSS_LIST_NONE;
    return true;
}
