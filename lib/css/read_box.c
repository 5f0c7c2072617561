/* The values that size, align and decorate boxes. */
#include "css/property.h"

/* Labels shrink to their content unless they have a size, so the intrinsic sizes are all auto. */
bool read_box_size(ValueContext *context, Reader *reader, void *out)
{
    *(Length *)out = LENGTH_KEYWORD;
    return take_word(reader, "auto none normal min-content max-content fit-content intrinsic") ||
           read_size(context, reader, out);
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
        reader, "normal|auto stretch start|flex-start|self-start|left center "
                "end|flex-end|self-end|right baseline space-between space-around space-evenly");
    *(CssAlignment *)out = (CssAlignment){(CssAlign)MAX(align, 0), is_safe};
    return align >= 0;
}

bool read_flex_grow(ValueContext *context, Reader *reader, void *out)
{
    double factor;
    if (!read_number(context, reader, &factor))
        return false;
    *(float *)out = (float)factor;
    return factor >= 0;
}

/* Of the longhands of `flex`, only flex-grow is stored. */
bool read_flex(ValueContext *context, Reader *reader, void *out)
{
    float *const grow = &((PropertyValues *)out)->box.flex_grow;
    if (take_word(reader, "none"))
        return true;
    *grow = 1;
    read_flex_grow(context, reader, grow);
    for (Length ignored; !reader_at_end(reader);)
        if (!read_box_size(context, reader, &ignored))
            return false;
    return *grow >= 0;
}

bool read_background_image(ValueContext *context, Reader *reader, void *out)
{
    const CssGradient **link = out;
    *link = NULL;
    do {
        CssGradient *gradient;
        if (read_gradient(context, reader, &gradient)) {
            *link = gradient;
            link = &gradient->next;
        } else if (!take_word(reader, "none")) {
            return false;
        }
    } while (take_symbol(reader, ','));
    return true;
}

static bool read_placement(ValueContext *context, Reader *reader, Length position[2],
                           Length size[2])
{
    if (!read_position(context, reader, position))
        return false;
    if (take_symbol(reader, '/'))
        for (size_t i = 0; i < 2; i++)
            read_size_or_auto(context, reader, &size[i]);
    return true;
}

/* Parses one layer of `background`, and stores its gradient in *gradient if it has one. */
static bool read_layer(ValueContext *context, Reader *reader, CssColor *color,
                       CssGradient **gradient)
{
    Length position[2] = {0}, size[2] = {LENGTH_KEYWORD, LENGTH_KEYWORD};
    while (!reader_at_end(reader) && !token_is_symbol(&reader->token, ','))
        if (!read_gradient(context, reader, gradient) && !read_color(context, reader, color) &&
            !read_placement(context, reader, position, size) &&
            !take_word(reader, "none " IMAGE_PLACEMENT_NAMES))
            return false;
    if (*gradient) {
        memcpy((*gradient)->position, position, sizeof position);
        memcpy((*gradient)->size, size, sizeof size);
    }
    return true;
}

bool read_background(ValueContext *context, Reader *reader, void *out)
{
    BoxStyle *const box = &((PropertyValues *)out)->box;
    const CssGradient **link = &box->background_image;
    do {
        CssGradient *gradient = NULL;
        if (!read_layer(context, reader, &box->background_color, &gradient))
            return false;
        *link = gradient;
        link = gradient ? &gradient->next : link;
    } while (take_symbol(reader, ','));
    return true;
}
