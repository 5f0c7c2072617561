/* Every property, and its initial value. A list of keywords is in the order of the field's enum. */
#include "css/property.h"

/* clang-format off */
#define BLACK {.rgba = {0, 0, 0, 1}}
#define CURRENT {.rgba = {0, 0, 0, 1}, .is_current = true}
#define AUTO {.kind = LENGTH_AUTO}
#define UNSET {.kind = LENGTH_UNSET}
#define HALF {.percent = 50, .has_percent = true}
#define NO_BORDER {.width = 3, .color = CURRENT}

const PropertyValues initial_values = {
    .fill = {.paint = {.color = BLACK, .kind = CSS_PAINT_COLOR}, .opacity = 1},
    .stroke = {.width = {.px = 1}, .opacity = 1, .miter_limit = 4},
    .painting = {.color = {0, 0, 0, 1},
                 .paint_order = {CSS_STEP_FILL, CSS_STEP_STROKE, CSS_STEP_MARKERS},
                 .color_interpolation = CSS_SPACE_SRGB,
                 .color_interpolation_filters = CSS_SPACE_LINEAR_RGB},
    .font = {.size = MEDIUM_FONT_SIZE, .weight = 400, .stretch = 100},
    .text = {.letter_spacing = AUTO, .word_spacing = AUTO, .kerning = AUTO, .line_height = AUTO,
             .tab_size = {.percent = 800, .has_percent = true}, .fill_color = CURRENT,
             .glyph_orientation_vertical = -1},
    .effects = {.opacity = 1, .mask_mode = CSS_MASK_MATCH_SOURCE},
    .colors = {.stop_color = BLACK, .flood_color = BLACK, .lighting_color = {.rgba = {1, 1, 1, 1}},
               .solid_color = BLACK, .stop_opacity = 1, .flood_opacity = 1, .solid_opacity = 1},
    .geometry = {.x = UNSET, .y = UNSET, .width = UNSET, .height = UNSET, .cx = UNSET, .cy = UNSET,
                 .r = UNSET, .rx = UNSET, .ry = UNSET, .transform_origin = {UNSET, UNSET}},
    .inlines = {.decoration_style = CSS_LINE_SOLID, .decoration_color = CURRENT,
                .decoration_thickness = AUTO, .inline_size = AUTO},
    .box = {.min_size = {AUTO, AUTO}, .max_size = {AUTO, AUTO}, .inset = {AUTO, AUTO, AUTO, AUTO},
            .border = {NO_BORDER, NO_BORDER, NO_BORDER, NO_BORDER}, .outline = NO_BORDER,
            .object_position = {HALF, HALF}, .gap = {AUTO, AUTO},
            .flex_shrink = 1, .flex_basis = AUTO},
    .motion = {.offset_anchor = {AUTO, AUTO}, .offset_position = {UNSET, UNSET}},
};

/* Where a property may be written. */
#define ATTR true /* in CSS, or as an attribute */
#define CSS false

#define FIELD(field) offsetof(PropertyValues, field), sizeof initial_values.field
#define VALUE(name, where, field, read) {name, SYNTAX_LONGHAND, where, FIELD(field), read, NULL}
#define KEYWORD(name, where, field, words) {name, SYNTAX_KEYWORD, where, FIELD(field), NULL, words}
#define SHORTHAND(name, where, read, longhands) {name, SYNTAX_SHORTHAND, where, 0, 0, read, longhands}
#define ANY_ORDER(name, where, longhands) {name, SYNTAX_ANY_ORDER, where, 0, 0, NULL, longhands}
#define SIDES(name, longhands) {name, SYNTAX_SIDES, CSS, 0, 0, NULL, longhands}
#define ALL_ALIKE(name, longhands) {name, SYNTAX_ALL_ALIKE, CSS, 0, 0, NULL, longhands}

#define ANIMATION(name, part, read) \
    VALUE("animation-" name, CSS, motion.animation[CSS_ANIMATION_##part], read)

#define EACH_SIDE(before, after) \
    before "top" after " " before "right" after " " before "bottom" after " " before "left" after

#define BORDER_PARTS(side) "border-" side "-width border-" side "-style border-" side "-color"

#define LINE_STYLES "none solid double dotted dashed -wavy hidden inset outset groove ridge"

/* Labels are horizontal, and these take the start of a line to be its left. */
#define LOGICAL_SIDES(name, prefix) \
    ALL_ALIKE(name "-block-start", prefix "top"), ALL_ALIKE(name "-block-end", prefix "bottom"), \
    ALL_ALIKE(name "-inline-start", prefix "left"), ALL_ALIKE(name "-inline-end", prefix "right"), \
    SIDES(name "-block", prefix "top " prefix "bottom"), \
    SIDES(name "-inline", prefix "left " prefix "right")

#define LOGICAL_BORDER(name, side) \
    ALL_ALIKE("border-" name "-width", "border-" side "-width"), \
    ALL_ALIKE("border-" name "-style", "border-" side "-style"), \
    ALL_ALIKE("border-" name "-color", "border-" side "-color"), \
    ANY_ORDER("border-" name, CSS, BORDER_PARTS(side))

#define SIDE_PROPERTIES(name, side) \
    VALUE(name, CSS, box.inset[side], read_length_or_auto), \
    VALUE("margin-" name, CSS, box.margin[side], read_length_or_auto), \
    VALUE("padding-" name, CSS, box.padding[side], read_any_size), \
    VALUE("border-" name "-width", CSS, box.border[side].width, read_border_width), \
    VALUE("border-" name "-color", CSS, box.border[side].color, read_plain_color), \
    KEYWORD("border-" name "-style", CSS, box.border[side].style, LINE_STYLES), \
    ANY_ORDER("border-" name, CSS, BORDER_PARTS(name))

#define OVERFLOWS "visible auto hidden|clip|scroll"
#define RULES "nonzero evenodd"
#define SPACES "auto srgb linearrgb"
#define BASELINES \
    "alphabetic ideographic hanging mathematical central middle " \
    "text-top|text-before-edge|before-edge text-bottom|text-after-edge|after-edge"
#define VARIANTS \
    "font-variant-caps font-variant-ligatures font-variant-numeric font-variant-east-asian " \
    "font-variant-position"

const Property properties[] = {
    /* Relative values are resolved against these properties, so they are computed first. */
    VALUE("color-scheme", CSS, painting.is_dark, read_color_scheme),
    VALUE("font-size", ATTR, font.size, read_font_size),
    VALUE("font-family", ATTR, font.families, read_font_family),
    VALUE("color", ATTR, painting.color, read_current_color),

    VALUE("fill", ATTR, fill.paint, read_paint),
    VALUE("fill-opacity", ATTR, fill.opacity, read_opacity),
    KEYWORD("fill-rule", ATTR, fill.rule, RULES),
    VALUE("stroke", ATTR, stroke.paint, read_paint),
    VALUE("stroke-width", ATTR, stroke.width, read_any_size),
    VALUE("stroke-opacity", ATTR, stroke.opacity, read_opacity),
    VALUE("stroke-miterlimit", ATTR, stroke.miter_limit, read_miter_limit),
    VALUE("stroke-dasharray", ATTR, stroke.dashes, read_dashes),
    VALUE("stroke-dashoffset", ATTR, stroke.dash_offset, read_any_length),
    KEYWORD("stroke-linecap", ATTR, stroke.cap, "butt round square"),
    KEYWORD("stroke-linejoin", ATTR, stroke.join, "miter|arcs miter-clip round bevel"),
    VALUE("stop-color", ATTR, colors.stop_color, read_plain_color),
    VALUE("stop-opacity", ATTR, colors.stop_opacity, read_opacity),
    VALUE("flood-color", ATTR, colors.flood_color, read_plain_color),
    VALUE("flood-opacity", ATTR, colors.flood_opacity, read_opacity),
    VALUE("lighting-color", ATTR, colors.lighting_color, read_plain_color),
    VALUE("solid-color", ATTR, colors.solid_color, read_plain_color),
    VALUE("solid-opacity", ATTR, colors.solid_opacity, read_opacity),
    VALUE("marker-start", ATTR, painting.marker_start, read_reference),
    VALUE("marker-mid", ATTR, painting.marker_mid, read_reference),
    VALUE("marker-end", ATTR, painting.marker_end, read_reference),
    ALL_ALIKE("marker", "marker-start marker-mid marker-end"),
    VALUE("paint-order", ATTR, painting.paint_order, read_paint_order),
    KEYWORD("visibility", ATTR, painting.visibility, "visible hidden collapse"),
    KEYWORD("clip-rule", ATTR, painting.clip_rule, RULES),
    KEYWORD("color-interpolation", ATTR, painting.color_interpolation, SPACES),
    KEYWORD("color-interpolation-filters", ATTR, painting.color_interpolation_filters, SPACES),
    VALUE("color-profile", ATTR, painting.color_profile, read_color_profile),
    KEYWORD("shape-rendering", ATTR, painting.shape_rendering,
            "auto optimizespeed geometricprecision crispedges"),
    KEYWORD("text-rendering", ATTR, painting.text_rendering,
            "auto optimizespeed geometricprecision crispedges optimizelegibility"),
    KEYWORD("image-rendering", ATTR, painting.image_rendering,
            "auto|smooth|high-quality|optimizequality "
            "pixelated|crisp-edges|optimizespeed|optimize-contrast|-moz-crisp-edges|"
            "-webkit-optimize-contrast"),

    KEYWORD("display", ATTR, effects.display,
            "inline|run-in|compact|marker|ruby|math none contents block inline-block list-item "
            "flex|-webkit-box|-webkit-flex inline-flex grid inline-grid table inline-table "
            "table-row-group table-row table-cell table-header-group table-footer-group "
            "table-column-group table-column table-caption flow-root"),
    KEYWORD("overflow", ATTR, effects.overflow, OVERFLOWS),
    VALUE("opacity", ATTR, effects.opacity, read_opacity),
    KEYWORD("mix-blend-mode", CSS, effects.blend,
            "normal multiply screen overlay darken lighten color-dodge color-burn hard-light "
            "soft-light difference exclusion hue saturation color luminosity plus-lighter"),
    KEYWORD("isolation", CSS, effects.isolation, "auto isolate"),
    KEYWORD("vector-effect", ATTR, effects.vector_effect, "none non-scaling-stroke"),
    KEYWORD("-inkscape-stroke", CSS, effects.inkscape_stroke, "none hairline"),
    VALUE("clip-path", ATTR, effects.clip_path, read_clip_path),
    VALUE("clip", ATTR, effects.clip, read_clip),
    VALUE("mask-image", CSS, effects.mask, read_mask_image),
    KEYWORD("mask-mode", CSS, effects.mask_mode, "luminance alpha match-source"),
    SHORTHAND("mask", ATTR, read_mask, "mask-image mask-mode"),
    KEYWORD("mask-type", ATTR, effects.mask_type, "luminance alpha"),
    VALUE("filter", ATTR, effects.filter, read_filters),
    VALUE("enable-background", ATTR, effects.enable_background, read_enable_background),

    VALUE("x", CSS, geometry.x, read_any_length),
    VALUE("y", CSS, geometry.y, read_any_length),
    VALUE("width", CSS, geometry.width, read_box_size),
    VALUE("height", CSS, geometry.height, read_box_size),
    VALUE("cx", CSS, geometry.cx, read_any_length),
    VALUE("cy", CSS, geometry.cy, read_any_length),
    VALUE("r", CSS, geometry.r, read_any_size),
    VALUE("rx", CSS, geometry.rx, read_size_or_auto),
    VALUE("ry", CSS, geometry.ry, read_size_or_auto),
    VALUE("d", CSS, geometry.d, read_path_data),
    VALUE("transform", CSS, geometry.transform, read_transform),
    VALUE("translate", CSS, geometry.translate, read_translate),
    VALUE("rotate", CSS, geometry.rotate, read_rotate),
    VALUE("scale", CSS, geometry.scale, read_scale),
    VALUE("transform-origin", ATTR, geometry.transform_origin, read_transform_origin),
    KEYWORD("transform-box", CSS, geometry.transform_box,
            "view-box fill-box|content-box stroke-box|border-box"),

    VALUE("font-weight", ATTR, font.weight, read_font_weight),
    VALUE("font-stretch", ATTR, font.stretch, read_font_stretch),
    ALL_ALIKE("font-width", "font-stretch"),
    VALUE("font-style", ATTR, font.slant, read_font_style),
    VALUE("font-size-adjust", ATTR, font.size_adjust, read_font_size_adjust),
    KEYWORD("font-kerning", CSS, font.kerning, "auto normal none"),
    KEYWORD("font-variant-caps", CSS, font.caps,
            "normal small-caps all-small-caps petite-caps all-petite-caps unicase titling-caps"),
    VALUE("font-variant-ligatures", CSS, font.ligatures, read_ligatures),
    VALUE("font-variant-numeric", CSS, font.numeric, read_numeric),
    VALUE("font-variant-east-asian", CSS, font.east_asian, read_east_asian),
    VALUE("font-variant-position", CSS, font.position, read_font_position),
    ANY_ORDER("font-variant", ATTR, VARIANTS),
    VALUE("font-feature-settings", CSS, font.features, read_features),
    VALUE("font-variation-settings", CSS, font.variations, read_variations),
    SHORTHAND("font", CSS, read_font,
              "font-size font-family font-weight font-stretch font-style font-size-adjust "
              "font-kerning font-feature-settings font-variation-settings line-height " VARIANTS),

    VALUE("letter-spacing", ATTR, text.letter_spacing, read_spacing),
    VALUE("word-spacing", ATTR, text.word_spacing, read_spacing),
    VALUE("kerning", ATTR, text.kerning, read_length_or_auto),
    VALUE("line-height", CSS, text.line_height, read_line_height),
    VALUE("text-shadow", CSS, text.shadows, read_text_shadow),
    VALUE("-webkit-text-fill-color", CSS, text.fill_color, read_plain_color),
    VALUE("text-indent", CSS, text.indent, read_any_length),
    VALUE("glyph-orientation-vertical", ATTR, text.glyph_orientation_vertical,
          read_glyph_orientation),
    VALUE("glyph-orientation-horizontal", ATTR, text.glyph_orientation_horizontal,
          read_glyph_orientation),
    KEYWORD("text-anchor", ATTR, text.anchor, "start middle end"),
    KEYWORD("direction", ATTR, text.direction, "ltr rtl"),
    KEYWORD("writing-mode", ATTR, text.writing_mode,
            "horizontal-tb|lr|lr-tb|rl|rl-tb vertical-rl|tb|tb-rl vertical-lr"),
    KEYWORD("text-orientation", CSS, text.orientation, "mixed upright sideways|sideways-right"),
    KEYWORD("dominant-baseline", ATTR, text.dominant_baseline,
            "auto|use-script|reset-size " BASELINES),
    KEYWORD("-white-space", CSS, text.white_space,
            "normal nowrap pre pre-wrap pre-line break-spaces -xml-preserve"),
    KEYWORD("text-wrap-mode", CSS, text.wrap_mode, "-unset wrap|pretty|stable nowrap balance"),
    KEYWORD("white-space-collapse", CSS, text.space_collapse,
            "-unset collapse preserve preserve-breaks break-spaces"),
    ANY_ORDER("white-space", ATTR, "-white-space text-wrap-mode white-space-collapse"),
    ALL_ALIKE("text-wrap", "text-wrap-mode"),
    VALUE("tab-size", CSS, text.tab_size, read_tab_size),
    KEYWORD("text-align", CSS, text.align,
            "start end left|-webkit-left right|-webkit-right center|-webkit-center justify"),
    KEYWORD("text-transform", CSS, text.transform, "none|math-auto uppercase lowercase capitalize"),
    KEYWORD("overflow-wrap", CSS, text.overflow_wrap, "normal break-word anywhere"),
    ALL_ALIKE("word-wrap", "overflow-wrap"),
    KEYWORD("word-break", CSS, text.word_break, "normal break-all keep-all break-word"),
    KEYWORD("list-style-type", CSS, text.list_style,
            "disc none circle square decimal decimal-leading-zero lower-alpha|lower-latin "
            "upper-alpha|upper-latin lower-roman upper-roman"),
    KEYWORD("list-style-position", CSS, text.list_position, "outside inside"),
    SHORTHAND("list-style", CSS, read_list_style, "list-style-type list-style-position"),

    VALUE("baseline-shift", ATTR, inlines.baseline_shift, read_baseline_shift),
    VALUE("vertical-align", CSS, inlines.vertical_align, read_vertical_align),
    KEYWORD("alignment-baseline", ATTR, inlines.alignment_baseline, "auto|baseline " BASELINES),
    KEYWORD("unicode-bidi", ATTR, inlines.unicode_bidi,
            "normal embed isolate bidi-override isolate-override plaintext"),
    VALUE("text-decoration-line", CSS, inlines.decoration_lines, read_decoration_lines),
    KEYWORD("text-decoration-style", CSS, inlines.decoration_style,
            "none solid double dotted dashed wavy"),
    VALUE("text-decoration-color", CSS, inlines.decoration_color, read_plain_color),
    VALUE("text-decoration-thickness", CSS, inlines.decoration_thickness,
          read_decoration_thickness),
    ANY_ORDER("text-decoration", ATTR,
              "text-decoration-line text-decoration-style text-decoration-color "
              "text-decoration-thickness"),
    VALUE("inline-size", CSS, inlines.inline_size, read_size_or_auto),
    VALUE("shape-inside", CSS, inlines.shape_inside, read_shape_inside),
    VALUE("shape-padding", CSS, inlines.shape_padding, read_any_size),

    VALUE("min-width", CSS, box.min_size[0], read_box_size),
    VALUE("min-height", CSS, box.min_size[1], read_box_size),
    VALUE("max-width", CSS, box.max_size[0], read_box_size),
    VALUE("max-height", CSS, box.max_size[1], read_box_size),
    SIDE_PROPERTIES("top", CSS_TOP),
    SIDE_PROPERTIES("right", CSS_RIGHT),
    SIDE_PROPERTIES("bottom", CSS_BOTTOM),
    SIDE_PROPERTIES("left", CSS_LEFT),
    SIDES("inset", EACH_SIDE("", "")),
    SIDES("margin", EACH_SIDE("margin-", "")),
    SIDES("padding", EACH_SIDE("padding-", "")),
    LOGICAL_SIDES("inset", ""),
    LOGICAL_SIDES("margin", "margin-"),
    LOGICAL_SIDES("padding", "padding-"),
    SHORTHAND("border-block", CSS, read_border, BORDER_PARTS("top") " " BORDER_PARTS("bottom")),
    SHORTHAND("border-inline", CSS, read_border, BORDER_PARTS("left") " " BORDER_PARTS("right")),
    LOGICAL_BORDER("block-start", "top"),
    LOGICAL_BORDER("block-end", "bottom"),
    LOGICAL_BORDER("inline-start", "left"),
    LOGICAL_BORDER("inline-end", "right"),
    ALL_ALIKE("border-start-start-radius", "border-top-left-radius"),
    ALL_ALIKE("border-start-end-radius", "border-top-right-radius"),
    ALL_ALIKE("border-end-end-radius", "border-bottom-right-radius"),
    ALL_ALIKE("border-end-start-radius", "border-bottom-left-radius"),
    ALL_ALIKE("block-size", "height"),
    ALL_ALIKE("min-inline-size", "min-width"),
    ALL_ALIKE("max-inline-size", "max-width"),
    ALL_ALIKE("min-block-size", "min-height"),
    ALL_ALIKE("max-block-size", "max-height"),
    SIDES("border-width", EACH_SIDE("border-", "-width")),
    SIDES("border-style", EACH_SIDE("border-", "-style")),
    SIDES("border-color", EACH_SIDE("border-", "-color")),
    SHORTHAND("border", CSS, read_border,
              EACH_SIDE("border-", "-width") " " EACH_SIDE("border-", "-style") " "
              EACH_SIDE("border-", "-color")),
    VALUE("border-top-left-radius", CSS, box.corners[0], read_corner),
    VALUE("border-top-right-radius", CSS, box.corners[1], read_corner),
    VALUE("border-bottom-right-radius", CSS, box.corners[2], read_corner),
    VALUE("border-bottom-left-radius", CSS, box.corners[3], read_corner),
    SHORTHAND("border-radius", CSS, read_border_radius,
              "border-top-left-radius border-top-right-radius border-bottom-right-radius "
              "border-bottom-left-radius"),
    KEYWORD("border-collapse", CSS, box.border_model, "separate collapse"),
    VALUE("-horizontal-spacing", CSS, box.border_spacing[0], read_any_size),
    VALUE("-vertical-spacing", CSS, box.border_spacing[1], read_any_size),
    SIDES("border-spacing", "-horizontal-spacing -vertical-spacing"),
    VALUE("background-color", CSS, box.background_color, read_plain_color),
    VALUE("background-image", CSS, box.background_image, read_background_image),
    VALUE("background-position-x", CSS, box.background.position[0], read_background_x),
    VALUE("background-position-y", CSS, box.background.position[1], read_background_y),
    SHORTHAND("background-position", CSS, read_background_position,
              "background-position-x background-position-y"),
    VALUE("background-size", CSS, box.background.size, read_background_size),
    VALUE("background-repeat", CSS, box.background.repeat, read_background_repeat),
    VALUE("background-origin", CSS, box.background.origin, read_background_area),
    VALUE("background-clip", CSS, box.background.clip, read_background_area),
    ALL_ALIKE("-webkit-background-clip", "background-clip"),
    SHORTHAND("background", CSS, read_background,
              "background-color background-image background-position-x background-position-y "
              "background-size background-repeat background-origin background-clip"),
    KEYWORD("position", CSS, box.position, "static relative sticky absolute fixed"),
    KEYWORD("float", CSS, box.float_side, "none left|inline-start right|inline-end"),
    VALUE("z-index", CSS, box.z_index, read_z_index),
    VALUE("box-shadow", CSS, box.shadows, read_box_shadow),
    VALUE("outline-width", CSS, box.outline.width, read_border_width),
    VALUE("outline-color", CSS, box.outline.color, read_plain_color),
    KEYWORD("outline-style", CSS, box.outline.style, "none solid|auto double dotted dashed"),
    ANY_ORDER("outline", CSS, "outline-width outline-style outline-color"),
    VALUE("outline-offset", CSS, box.outline_offset, read_outline_offset),
    VALUE("aspect-ratio", CSS, box.aspect_ratio, read_aspect_ratio),
    KEYWORD("object-fit", CSS, box.object_fit, "fill contain cover none scale-down"),
    VALUE("object-position", CSS, box.object_position, read_object_position),
    VALUE("-webkit-line-clamp", CSS, box.line_clamp, read_line_clamp),
    KEYWORD("-webkit-box-orient", CSS, box.box_orient,
            "horizontal|inline-axis vertical|block-axis"),
    KEYWORD("caption-side", CSS, box.caption_side, "top bottom"),
    KEYWORD("overflow-x", CSS, box.overflow[0], OVERFLOWS),
    KEYWORD("overflow-y", CSS, box.overflow[1], OVERFLOWS),
    KEYWORD("text-overflow", CSS, box.text_overflow, "clip ellipsis"),
    KEYWORD("table-layout", CSS, box.table_layout, "auto fixed"),
    KEYWORD("box-sizing", CSS, box.box_sizing, "content-box border-box"),
    KEYWORD("flex-direction", CSS, box.flex_direction, "row column row-reverse column-reverse"),
    KEYWORD("flex-wrap", CSS, box.flex_wrap, "nowrap wrap wrap-reverse"),
    ANY_ORDER("flex-flow", CSS, "flex-direction flex-wrap"),
    VALUE("flex-grow", CSS, box.flex_grow, read_flex_factor),
    VALUE("flex-shrink", CSS, box.flex_shrink, read_flex_factor),
    VALUE("flex-basis", CSS, box.flex_basis, read_box_size),
    SHORTHAND("flex", CSS, read_flex, "flex-grow flex-shrink flex-basis"),
    VALUE("order", CSS, box.order, read_order),
    VALUE("grid-template-columns", CSS, box.grid_tracks[0], read_tracks),
    VALUE("grid-template-rows", CSS, box.grid_tracks[1], read_tracks),
    VALUE("grid-template-areas", CSS, box.grid_areas, read_grid_areas),
    SHORTHAND("grid-template", CSS, read_grid_template,
              "grid-template-rows grid-template-columns grid-template-areas"),
    VALUE("grid-auto-columns", CSS, box.grid_auto_tracks[0], read_tracks),
    VALUE("grid-auto-rows", CSS, box.grid_auto_tracks[1], read_tracks),
    VALUE("grid-auto-flow", CSS, box.grid_flow, read_grid_flow),
    SHORTHAND("grid", CSS, read_grid,
              "grid-template-rows grid-template-columns grid-template-areas grid-auto-rows "
              "grid-auto-columns grid-auto-flow"),
    VALUE("grid-column-start", CSS, box.grid_lines[0][0], read_grid_line),
    VALUE("grid-column-end", CSS, box.grid_lines[0][1], read_grid_line),
    VALUE("grid-row-start", CSS, box.grid_lines[1][0], read_grid_line),
    VALUE("grid-row-end", CSS, box.grid_lines[1][1], read_grid_line),
    SHORTHAND("grid-column", CSS, read_grid_column, "grid-column-start grid-column-end"),
    SHORTHAND("grid-row", CSS, read_grid_row, "grid-row-start grid-row-end"),
    SHORTHAND("grid-area", CSS, read_grid_area,
              "grid-row-start grid-column-start grid-row-end grid-column-end"),
    VALUE("justify-content", CSS, box.justify_content, read_alignment),
    VALUE("justify-items", CSS, box.justify_items, read_alignment),
    VALUE("justify-self", CSS, box.justify_self, read_alignment),
    VALUE("align-content", CSS, box.align_content, read_alignment),
    VALUE("align-items", CSS, box.align_items, read_alignment),
    VALUE("align-self", CSS, box.align_self, read_alignment),
    SIDES("place-content", "align-content justify-content"),
    SIDES("place-items", "align-items justify-items"),
    SIDES("place-self", "align-self justify-self"),
    VALUE("column-gap", CSS, box.gap[0], read_box_size),
    VALUE("row-gap", CSS, box.gap[1], read_box_size),
    ALL_ALIKE("grid-column-gap", "column-gap"),
    ALL_ALIKE("grid-row-gap", "row-gap"),
    SIDES("grid-gap", "row-gap column-gap"),
    SIDES("gap", "row-gap column-gap"),

    ANIMATION("name", NAME, read_animation_name),
    ANIMATION("duration", DURATION, read_animation_duration),
    ANIMATION("timing-function", EASING, read_animation_easing),
    ANIMATION("delay", DELAY, read_animation_delay),
    ANIMATION("iteration-count", ITERATIONS, read_animation_iterations),
    ANIMATION("direction", DIRECTION, read_animation_direction),
    ANIMATION("fill-mode", FILL, read_animation_fill),
    ANIMATION("play-state", PLAY_STATE, read_animation_play_state),
    ANIMATION("composition", COMPOSITION, read_animation_composition),
    SHORTHAND("animation", CSS, read_animation,
              "animation-name animation-duration animation-timing-function animation-delay "
              "animation-iteration-count animation-direction animation-fill-mode "
              "animation-play-state animation-composition"),
    VALUE("offset-path", CSS, motion.offset_path, read_offset_path),
    VALUE("offset-distance", CSS, motion.offset_distance, read_any_length),
    VALUE("offset-rotate", CSS, motion.offset_rotation, read_offset_rotation),
    VALUE("offset-anchor", CSS, motion.offset_anchor, read_offset_anchor),
    VALUE("offset-position", CSS, motion.offset_position, read_offset_position),
    SHORTHAND("offset", CSS, read_offset,
              "offset-path offset-distance offset-rotate offset-anchor offset-position"),
};
/* clang-format on */

const size_t property_count = COUNT_OF(properties);

_Static_assert(COUNT_OF(properties) <= MAX_PROPERTIES, "raise MAX_PROPERTIES");
_Static_assert(sizeof(CssDisplay) == sizeof(int), "keywords are stored as int");

const Property *property_find(Slice name)
{
    char key[sizeof properties->name] = "";
    if (name.length >= sizeof key)
        return NULL;
    for (size_t i = 0; i < name.length; i++)
        key[i] = ascii_lower(name.data[i]);
    for (const Property *property = properties; property < properties + COUNT_OF(properties);
         property++)
        if (property->name[0] == key[0] && !property->name[name.length] &&
            strcmp(property->name, key) == 0)
            return property;
    return NULL;
}
