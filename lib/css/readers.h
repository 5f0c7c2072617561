/* The value parsers that the table of properties refers to.
 *
 * `out` points to the property's field for a longhand, and to all the PropertyValues for a
 * shorthand. A parser returns false if the value is invalid, and may then have advanced the reader
 * and overwritten its output. */
#pragma once

#include "css/color.h"
#include "css/quantity.h"

typedef bool ValueReader(ValueContext *context, Reader *reader, void *out);

/* read_paint.c */
ValueReader read_paint, read_plain_color, read_current_color, read_color_scheme, read_color_profile,
    read_opacity, read_reference, read_paint_order, read_dashes, read_miter_limit, read_any_length,
    read_any_size, read_length_or_auto, read_size_or_auto;

/* Parses url(), with or without quotes, and resolves it. Advances only if it succeeds. */
bool read_url_text(ValueContext *context, Reader *reader, Slice *url);
bool read_url(ValueContext *context, Reader *reader, const CssUrl **url);

/* read_transform.c */
ValueReader read_transform, read_translate, read_rotate, read_scale, read_transform_origin;

/* The result has no steps, so this allocates nothing. */
bool read_transform_list(ValueContext *context, Reader *reader, CssTransform *transform);

/* read_animation.c */
ValueReader read_animation, read_animation_name, read_animation_duration, read_animation_easing,
    read_animation_delay, read_animation_iterations, read_animation_direction, read_animation_fill,
    read_animation_play_state, read_animation_composition;

/* read_offset.c */
ValueReader read_offset, read_offset_path, read_offset_rotation, read_offset_anchor,
    read_offset_position;

/* read_effects.c */
ValueReader read_clip_path, read_shape_inside, read_clip, read_mask, read_mask_image, read_filters,
    read_text_shadow, read_enable_background, read_path_data;

/* read_font.c */
ValueReader read_font, read_font_family, read_font_size, read_font_weight, read_font_stretch,
    read_font_style, read_font_size_adjust, read_ligatures, read_numeric, read_east_asian,
    read_font_position, read_features, read_variations;

/* read_text.c */
ValueReader read_spacing, read_line_height, read_glyph_orientation, read_baseline_shift,
    read_vertical_align, read_decoration_lines, read_decoration_thickness, read_list_style;

/* read_box.c */
ValueReader read_box_size, read_border, read_border_width, read_corner, read_border_radius,
    read_alignment, read_flex, read_flex_factor, read_order, read_z_index, read_aspect_ratio,
    read_outline_offset, read_box_shadow, read_tab_size, read_line_clamp, read_object_position;

/* read_background.c */
ValueReader read_background, read_background_image, read_background_position, read_background_x,
    read_background_y, read_background_size, read_background_repeat, read_background_area;

/* read_grid.c */
ValueReader read_tracks, read_grid, read_grid_template, read_grid_areas, read_grid_line,
    read_grid_column, read_grid_row, read_grid_area, read_grid_flow;

/* Parses one to four values, and expands them to four sides as `margin` does. */
bool read_sides(ValueContext *context, Reader *reader, ValueReader *read, Length sides[4]);

/* Parses the syntax of border-radius. */
bool read_corners(ValueContext *context, Reader *reader, CssRadius corners[4]);

/* Returns the index of the value that applies to a side when `count` values are given. */
static inline size_t value_of_side(size_t side, size_t count)
{
    return side < count ? side : count == 1 ? 0 : side - 2;
}

/* read_gradient.c. Advances only if it succeeds. */
bool read_gradient(ValueContext *context, Reader *reader, CssGradient **gradient);

#define LENGTH_KEYWORD ((Length){.kind = LENGTH_AUTO})

/* In the order of CssExtent. */
#define EXTENT_NAMES "closest-side farthest-side closest-corner farthest-corner"

/* The keywords that place an image in the `mask` shorthand. */
#define IMAGE_PLACEMENT_NAMES                                                                  \
    "repeat no-repeat repeat-x repeat-y space round scroll fixed local left right top bottom " \
    "center cover contain auto border-box padding-box content-box"
