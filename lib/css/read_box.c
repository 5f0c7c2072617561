/* The values that size, align and decorate boxes. */
#include "css/property.h"

bool read_box_size(ValueContext *context, Reader *reader, void *out)
{
    static const uint8_t kinds[] = {LENGTH_AUTO, LENGTH_MIN_CONTENT, LENGTH_MAX_CONTENT,
                                    LENGTH_FIT_CONTENT};
    const int keyword = take_keyword(
        reader, "auto|none|normal|stretch|-webkit-fill-available "
                "min-content max-content|intrinsic|content fit-content|-webkit-fit-content");
    *(Length *)out = (Length){.kind = kinds[MAX(keyword, 0)]};
    return keyword >= 0 || read_size(context, reader, out);
}

bool read_sides(ValueContext *context, Reader *reader, ValueReader *read, Length sides[4])
{
    size_t count = 0;
    while (count < 4 && read(context, reader, &sides[count]))
        count++;
    for (size_t side = count; count > 0 && side < 4; side++)
        sides[side] = sides[value_of_side(side, count)];
    return count > 0;
}

bool read_corners(ValueContext *context, Reader *reader, CssRadius corners[4])
{
    Length x[4], y[4];
    if (!read_sides(context, reader, read_any_size, x))
        return false;
    const bool is_elliptical = take_symbol(reader, '/');
    if (is_elliptical && !read_sides(context, reader, read_any_size, y))
        return false;
    for (size_t i = 0; i < 4; i++)
        corners[i] = (CssRadius){x[i], is_elliptical ? y[i] : x[i]};
    return true;
}

bool read_corner(ValueContext *context, Reader *reader, void *out)
{
    CssRadius *const corner = out;
    if (!read_size(context, reader, &corner->x))
        return false;
    corner->y = corner->x;
    return reader_at_end(reader) || read_size(context, reader, &corner->y);
}

bool read_border_radius(ValueContext *context, Reader *reader, void *out)
{
    return read_corners(context, reader, ((PropertyValues *)out)->box.corners);
}

bool read_border_width(ValueContext *context, Reader *reader, void *out)
{
    double *const width = out;
    const int keyword = take_keyword(reader, "thin medium thick");
    *width = 2 * keyword + 1;
    return keyword >= 0 || (read_pixels(context, reader, width) && *width >= 0);
}

bool read_border(ValueContext *context, Reader *reader, void *out)
{
    CssBorder *const border = ((PropertyValues *)out)->box.border;
    if (!property_read(context, reader, property_find(slice_of("border-top")), out))
        return false;
    border[CSS_RIGHT] = border[CSS_BOTTOM] = border[CSS_LEFT] = border[CSS_TOP];
    return true;
}

bool read_alignment(ValueContext *context, Reader *reader, void *out)
{
    (void)context;
    const bool is_safe = take_keyword(reader, "safe unsafe first|last") == 0;
    const int align = take_keyword(
        reader, "normal|auto|legacy stretch start|flex-start|self-start|left center "
                "end|flex-end|self-end|right baseline space-between space-around space-evenly");
    *(CssAlignment *)out = (CssAlignment){(CssAlign)MAX(align, 0), is_safe};
    return align >= 0;
}

bool read_flex_factor(ValueContext *context, Reader *reader, void *out)
{
    double factor;
    if (!read_number(context, reader, &factor))
        return false;
    *(float *)out = (float)factor;
    return factor >= 0;
}

bool read_flex(ValueContext *context, Reader *reader, void *out)
{
    BoxStyle *const box = &((PropertyValues *)out)->box;
    if (take_word(reader, "none")) {
        box->flex_shrink = 0;
        return true;
    }
    box->flex_grow = 1;
    box->flex_basis = LENGTH_PERCENT(0);
    const bool basis_leads = reader->token.kind != TOKEN_NUMBER;
    if (basis_leads && !longhand_read(context, reader, "flex-basis", out))
        return false;
    if (longhand_read(context, reader, "flex-grow", out))
        longhand_read(context, reader, "flex-shrink", out);
    return basis_leads || reader_at_end(reader) ||
           longhand_read(context, reader, "flex-basis", out);
}

bool read_order(ValueContext *context, Reader *reader, void *out)
{
    double number;
    if (!read_number(context, reader, &number))
        return false;
    *(int *)out = (int)CLAMP(number, INT32_MIN, INT32_MAX);
    return true;
}

bool read_z_index(ValueContext *context, Reader *reader, void *out)
{
    CssZIndex *const index = out;
    return take_word(reader, "auto") ||
           (index->is_set = read_order(context, reader, &index->level));
}

bool read_aspect_ratio(ValueContext *context, Reader *reader, void *out)
{
    double width = 0, height = 1;
    const bool is_auto = take_word(reader, "auto");
    if (!read_number(context, reader, &width))
        return is_auto;
    if (take_symbol(reader, '/') && !read_number(context, reader, &height))
        return false;
    take_word(reader, "auto");
    *(float *)out = height > 0 ? (float)CLAMP(width / height, 0, 1e30) : 0;
    return width >= 0 && height >= 0;
}

bool read_outline_offset(ValueContext *context, Reader *reader, void *out)
{
    return read_pixels(context, reader, out);
}

static bool read_shadow_lengths(ValueContext *context, Reader *reader, CssBoxShadow *shadow)
{
    if (!read_pixels(context, reader, &shadow->offset.x) ||
        !read_pixels(context, reader, &shadow->offset.y))
        return false;
    if (read_pixels(context, reader, &shadow->blur))
        read_pixels(context, reader, &shadow->spread);
    return shadow->blur >= 0;
}

bool read_box_shadow(ValueContext *context, Reader *reader, void *out)
{
    const CssBoxShadow **const bottom = out;
    if (take_word(reader, "none"))
        return true;
    do {
        CssBoxShadow shadow = {.next = *bottom, .color = {.is_current = true}};
        bool has_lengths = false;
        while (!reader_at_end(reader) && !token_is_symbol(&reader->token, ','))
            if (take_word(reader, "inset"))
                shadow.is_inset = true;
            else if (!read_color(context, reader, &shadow.color) &&
                     (has_lengths ||
                      !(has_lengths = read_shadow_lengths(context, reader, &shadow))))
                return false;
        if (!has_lengths || !(*bottom = CONTEXT_KEEP(context, shadow)))
            return false;
    } while (take_symbol(reader, ','));
    return true;
}

bool read_tab_size(ValueContext *context, Reader *reader, void *out)
{
    Length *const size = out;
    double spaces;
    if (!read_number(context, reader, &spaces))
        return read_pixels(context, reader, &size->px) && size->px >= 0;
    *size = LENGTH_PERCENT((float)(CLAMP(spaces, 0, 1e30) * 100));
    return spaces >= 0;
}

bool read_line_clamp(ValueContext *context, Reader *reader, void *out)
{
    return take_word(reader, "none") || (read_order(context, reader, out) && *(int *)out > 0);
}

bool read_object_position(ValueContext *context, Reader *reader, void *out)
{
    return read_position(context, reader, out);
}
