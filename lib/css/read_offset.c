/* The `offset` properties, which place an element on a path. */
#include "css/property.h"

static bool read_ray(ValueContext *context, Reader *reader, CssOffsetPath *ray)
{
    bool has_angle = false;
    while (!reader_at_end(reader)) {
        const int extent = take_keyword(reader, EXTENT_NAMES " sides");
        if (extent >= 0)
            ray->extent = (CssExtent)extent;
        else if (!has_angle && read_angle(context, reader, &ray->angle))
            has_angle = true;
        else if (!take_word(reader, "contain") &&
                 !(take_word(reader, "at") && read_position(context, reader, ray->start)))
            return false;
    }
    return has_angle;
}

bool read_offset_path(ValueContext *context, Reader *reader, void *out)
{
    const CssOffsetPath **const result = out;
    CssOffsetPath path = {.start = {LENGTH_KEYWORD, LENGTH_KEYWORD}};
    Reader arguments;
    *result = NULL;
    if (take_word(reader, "none"))
        return true;
    const bool valid = take_function(reader, "ray", &arguments) == 0
                           ? read_ray(context, &arguments, &path)
                           : read_clip_path(context, reader, &path.shape);
    return valid && (*result = CONTEXT_KEEP(context, path));
}

bool read_offset_rotation(ValueContext *context, Reader *reader, void *out)
{
    CssOffsetRotation *const rotation = out;
    int keyword = take_keyword(reader, "auto reverse");
    const bool has_angle = read_angle(context, reader, &rotation->degrees);
    if (keyword < 0)
        keyword = take_keyword(reader, "auto reverse");
    rotation->degrees += keyword == 1 ? 180 : 0;
    rotation->is_fixed = keyword < 0;
    return has_angle || keyword >= 0;
}

bool read_offset_anchor(ValueContext *context, Reader *reader, void *out)
{
    Length *const position = out;
    position[0] = position[1] = LENGTH_KEYWORD;
    return take_word(reader, "auto") || read_position(context, reader, position);
}

bool read_offset_position(ValueContext *context, Reader *reader, void *out)
{
    Length *const position = out;
    position[0] = position[1] = (Length){.kind = LENGTH_UNSET};
    return take_word(reader, "normal") || read_offset_anchor(context, reader, out);
}

bool read_offset(ValueContext *context, Reader *reader, void *out)
{
    const bool has_position = longhand_read(context, reader, "offset-position", out);
    const bool has_path = longhand_read(context, reader, "offset-path", out);
    if (has_path) {
        const bool rotation_leads = longhand_read(context, reader, "offset-rotate", out);
        longhand_read(context, reader, "offset-distance", out);
        if (!rotation_leads)
            longhand_read(context, reader, "offset-rotate", out);
    }
    return (has_position || has_path) &&
           (!take_symbol(reader, '/') || longhand_read(context, reader, "offset-anchor", out));
}
