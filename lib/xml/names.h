/* The names of elements and attributes that anything here acts on. Each list is in strcmp order. */
#pragma once

#include "base/util.h"

/* clang-format off */
#define SVG_TAGS(X) \
    X(A, "a") X(ALT_GLYPH, "altGlyph") X(ALT_GLYPH_DEF, "altGlyphDef") \
    X(ALT_GLYPH_ITEM, "altGlyphItem") X(ANIMATE, "animate") X(ANIMATE_COLOR, "animateColor") \
    X(ANIMATE_MOTION, "animateMotion") X(ANIMATE_TRANSFORM, "animateTransform") \
    X(CIRCLE, "circle") X(CLIP_PATH, "clipPath") X(COLOR_PROFILE, "color-profile") \
    X(CURSOR, "cursor") X(DEFS, "defs") X(DESC, "desc") X(ELLIPSE, "ellipse") \
    X(FE_BLEND, "feBlend") X(FE_COLOR_MATRIX, "feColorMatrix") \
    X(FE_COMPONENT_TRANSFER, "feComponentTransfer") X(FE_COMPOSITE, "feComposite") \
    X(FE_CONVOLVE_MATRIX, "feConvolveMatrix") X(FE_DIFFUSE_LIGHTING, "feDiffuseLighting") \
    X(FE_DISPLACEMENT_MAP, "feDisplacementMap") X(FE_DISTANT_LIGHT, "feDistantLight") \
    X(FE_DROP_SHADOW, "feDropShadow") X(FE_FLOOD, "feFlood") X(FE_FUNC_A, "feFuncA") \
    X(FE_FUNC_B, "feFuncB") X(FE_FUNC_G, "feFuncG") X(FE_FUNC_R, "feFuncR") \
    X(FE_GAUSSIAN_BLUR, "feGaussianBlur") X(FE_IMAGE, "feImage") X(FE_MERGE, "feMerge") \
    X(FE_MERGE_NODE, "feMergeNode") X(FE_MORPHOLOGY, "feMorphology") X(FE_OFFSET, "feOffset") \
    X(FE_POINT_LIGHT, "fePointLight") X(FE_SPECULAR_LIGHTING, "feSpecularLighting") \
    X(FE_SPOT_LIGHT, "feSpotLight") X(FE_TILE, "feTile") X(FE_TURBULENCE, "feTurbulence") \
    X(FILTER, "filter") X(FLOW_DIV, "flowDiv") X(FLOW_LINE, "flowLine") X(FLOW_PARA, "flowPara") \
    X(FLOW_REGION, "flowRegion") X(FLOW_REGION_BREAK, "flowRegionBreak") \
    X(FLOW_REGION_EXCLUDE, "flowRegionExclude") X(FLOW_ROOT, "flowRoot") X(FLOW_SPAN, "flowSpan") \
    X(FONT, "font") X(FONT_FACE, "font-face") X(FONT_FACE_FORMAT, "font-face-format") \
    X(FONT_FACE_NAME, "font-face-name") X(FONT_FACE_SRC, "font-face-src") \
    X(FONT_FACE_URI, "font-face-uri") X(FOREIGN_OBJECT, "foreignObject") X(G, "g") \
    X(GLYPH, "glyph") X(GLYPH_REF, "glyphRef") X(HATCH, "hatch") X(HATCHPATH, "hatchpath") \
    X(HKERN, "hkern") X(IMAGE, "image") X(LINE, "line") X(LINEAR_GRADIENT, "linearGradient") \
    X(MARKER, "marker") X(MASK, "mask") X(MESH, "mesh") X(MESHGRADIENT, "meshgradient") \
    X(MESHPATCH, "meshpatch") X(MESHROW, "meshrow") X(METADATA, "metadata") \
    X(MISSING_GLYPH, "missing-glyph") X(MPATH, "mpath") X(PATH, "path") X(PATTERN, "pattern") \
    X(POLYGON, "polygon") X(POLYLINE, "polyline") X(RADIAL_GRADIENT, "radialGradient") \
    X(RECT, "rect") X(SCRIPT, "script") X(SET, "set") X(SOLID_COLOR, "solidColor") \
    X(SOLIDCOLOR, "solidcolor") X(STOP, "stop") X(STYLE, "style") X(SVG, "svg") \
    X(SWITCH, "switch") X(SYMBOL, "symbol") X(TEXT, "text") X(TEXT_PATH, "textPath") \
    X(TITLE, "title") X(TREF, "tref") X(TSPAN, "tspan") X(USE, "use") X(VIEW, "view") \
    X(VKERN, "vkern")

#define HTML_TAGS(X) \
    X(HTML_A, "a") X(HTML_B, "b") X(HTML_BIG, "big") X(HTML_BLOCKQUOTE, "blockquote") \
    X(HTML_BODY, "body") X(HTML_BR, "br") X(HTML_CENTER, "center") X(HTML_CODE, "code") \
    X(HTML_DEL, "del") X(HTML_DIV, "div") X(HTML_EM, "em") X(HTML_FONT, "font") X(HTML_H1, "h1") \
    X(HTML_H2, "h2") X(HTML_H3, "h3") X(HTML_H4, "h4") X(HTML_H5, "h5") X(HTML_H6, "h6") \
    X(HTML_HEAD, "head") X(HTML_HR, "hr") X(HTML_HTML, "html") X(HTML_I, "i") X(HTML_IMG, "img") \
    X(HTML_INS, "ins") X(HTML_LABEL, "label") X(HTML_LI, "li") X(HTML_LINK, "link") \
    X(HTML_MARK, "mark") X(HTML_OL, "ol") X(HTML_P, "p") X(HTML_PRE, "pre") X(HTML_S, "s") \
    X(HTML_SCRIPT, "script") X(HTML_SMALL, "small") X(HTML_SPAN, "span") X(HTML_STRIKE, "strike") \
    X(HTML_STRONG, "strong") X(HTML_STYLE, "style") X(HTML_SUB, "sub") X(HTML_SUP, "sup") \
    X(HTML_TABLE, "table") X(HTML_TBODY, "tbody") X(HTML_TD, "td") X(HTML_TFOOT, "tfoot") \
    X(HTML_TH, "th") X(HTML_THEAD, "thead") X(HTML_TITLE, "title") X(HTML_TR, "tr") \
    X(HTML_TT, "tt") X(HTML_U, "u") X(HTML_UL, "ul")

#define ATTRIBUTES(X) \
    X(ACCENT_HEIGHT, "accent-height") X(ALIGN, "align") \
    X(ALIGNMENT_BASELINE, "alignment-baseline") X(ALPHABETIC, "alphabetic") \
    X(AMPLITUDE, "amplitude") X(ARABIC_FORM, "arabic-form") X(ASCENT, "ascent") \
    X(AZIMUTH, "azimuth") X(BASE_FREQUENCY, "baseFrequency") X(BASELINE_SHIFT, "baseline-shift") \
    X(BGCOLOR, "bgcolor") X(BIAS, "bias") X(CAP_HEIGHT, "cap-height") X(CLASS, "class") \
    X(CLIP, "clip") X(CLIP_PATH, "clip-path") X(CLIP_RULE, "clip-rule") \
    X(CLIP_PATH_UNITS, "clipPathUnits") X(COLOR, "color") \
    X(COLOR_INTERPOLATION, "color-interpolation") \
    X(COLOR_INTERPOLATION_FILTERS, "color-interpolation-filters") \
    X(COLOR_PROFILE, "color-profile") X(COLOR_RENDERING, "color-rendering") X(COLSPAN, "colspan") \
    X(CX, "cx") X(CY, "cy") X(D, "d") X(DESCENT, "descent") X(DIFFUSE_CONSTANT, "diffuseConstant") \
    X(DIR, "dir") X(DIRECTION, "direction") X(DISPLAY, "display") X(DIVISOR, "divisor") \
    X(DOMINANT_BASELINE, "dominant-baseline") X(DX, "dx") X(DY, "dy") X(EDGE_MODE, "edgeMode") \
    X(ELEVATION, "elevation") X(ENABLE_BACKGROUND, "enable-background") X(EXPONENT, "exponent") \
    X(FACE, "face") X(FILL, "fill") X(FILL_OPACITY, "fill-opacity") X(FILL_RULE, "fill-rule") \
    X(FILTER, "filter") X(FILTER_RES, "filterRes") X(FILTER_UNITS, "filterUnits") \
    X(FLOOD_COLOR, "flood-color") X(FLOOD_OPACITY, "flood-opacity") X(FONT_FAMILY, "font-family") \
    X(FONT_SIZE, "font-size") X(FONT_SIZE_ADJUST, "font-size-adjust") \
    X(FONT_STRETCH, "font-stretch") X(FONT_STYLE, "font-style") X(FONT_VARIANT, "font-variant") \
    X(FONT_WEIGHT, "font-weight") X(FORMAT, "format") X(FR, "fr") X(FX, "fx") X(FY, "fy") \
    X(G1, "g1") X(G2, "g2") X(GLYPH_NAME, "glyph-name") \
    X(GLYPH_ORIENTATION_HORIZONTAL, "glyph-orientation-horizontal") \
    X(GLYPH_ORIENTATION_VERTICAL, "glyph-orientation-vertical") X(GLYPH_REF, "glyphRef") \
    X(GRADIENT_TRANSFORM, "gradientTransform") X(GRADIENT_UNITS, "gradientUnits") \
    X(HANGING, "hanging") X(HEIGHT, "height") X(HORIZ_ADV_X, "horiz-adv-x") \
    X(HORIZ_ORIGIN_X, "horiz-origin-x") X(HORIZ_ORIGIN_Y, "horiz-origin-y") X(HREF, "href") \
    X(ID, "id") X(IDEOGRAPHIC, "ideographic") X(IMAGE_RENDERING, "image-rendering") X(IN, "in") \
    X(IN2, "in2") X(INTERCEPT, "intercept") X(K, "k") X(K1, "k1") X(K2, "k2") X(K3, "k3") \
    X(K4, "k4") X(KERNEL_MATRIX, "kernelMatrix") X(KERNEL_UNIT_LENGTH, "kernelUnitLength") \
    X(KERNING, "kerning") X(LANG, "lang") X(LENGTH_ADJUST, "lengthAdjust") \
    X(LETTER_SPACING, "letter-spacing") X(LIGHTING_COLOR, "lighting-color") \
    X(LIMITING_CONE_ANGLE, "limitingConeAngle") X(MARKER_END, "marker-end") \
    X(MARKER_MID, "marker-mid") X(MARKER_START, "marker-start") X(MARKER_HEIGHT, "markerHeight") \
    X(MARKER_UNITS, "markerUnits") X(MARKER_WIDTH, "markerWidth") X(MASK, "mask") \
    X(MASK_TYPE, "mask-type") X(MASK_CONTENT_UNITS, "maskContentUnits") X(MASK_UNITS, "maskUnits") \
    X(MATHEMATICAL, "mathematical") X(MEDIA, "media") X(METHOD, "method") X(MODE, "mode") \
    X(NAME, "name") X(NUM_OCTAVES, "numOctaves") X(OFFSET, "offset") X(OPACITY, "opacity") \
    X(OPERATOR, "operator") X(ORDER, "order") X(ORIENT, "orient") X(ORIENTATION, "orientation") \
    X(OVERFLOW, "overflow") X(OVERLINE_POSITION, "overline-position") \
    X(OVERLINE_THICKNESS, "overline-thickness") X(PAINT_ORDER, "paint-order") X(PATH, "path") \
    X(PATH_LENGTH, "pathLength") X(PATTERN_CONTENT_UNITS, "patternContentUnits") \
    X(PATTERN_TRANSFORM, "patternTransform") X(PATTERN_UNITS, "patternUnits") X(POINTS, "points") \
    X(POINTS_AT_X, "pointsAtX") X(POINTS_AT_Y, "pointsAtY") X(POINTS_AT_Z, "pointsAtZ") \
    X(PRESERVE_ALPHA, "preserveAlpha") X(PRESERVE_ASPECT_RATIO, "preserveAspectRatio") \
    X(PRIMITIVE_UNITS, "primitiveUnits") X(R, "r") X(RADIUS, "radius") X(REF_X, "refX") \
    X(REF_Y, "refY") X(REL, "rel") X(REQUIRED_EXTENSIONS, "requiredExtensions") \
    X(REQUIRED_FEATURES, "requiredFeatures") X(RESULT, "result") X(ROTATE, "rotate") X(RX, "rx") \
    X(RY, "ry") X(SCALE, "scale") X(SEED, "seed") X(SHAPE_RENDERING, "shape-rendering") \
    X(SIDE, "side") X(SIZE, "size") X(SLOPE, "slope") X(SOLID_COLOR, "solid-color") \
    X(SOLID_OPACITY, "solid-opacity") X(SPACING, "spacing") \
    X(SPECULAR_CONSTANT, "specularConstant") X(SPECULAR_EXPONENT, "specularExponent") \
    X(SPREAD_METHOD, "spreadMethod") X(SRC, "src") X(START, "start") \
    X(START_OFFSET, "startOffset") X(STD_DEVIATION, "stdDeviation") X(STITCH_TILES, "stitchTiles") \
    X(STOP_COLOR, "stop-color") X(STOP_OPACITY, "stop-opacity") \
    X(STRIKETHROUGH_POSITION, "strikethrough-position") \
    X(STRIKETHROUGH_THICKNESS, "strikethrough-thickness") X(STRING, "string") X(STROKE, "stroke") \
    X(STROKE_DASHARRAY, "stroke-dasharray") X(STROKE_DASHOFFSET, "stroke-dashoffset") \
    X(STROKE_LINECAP, "stroke-linecap") X(STROKE_LINEJOIN, "stroke-linejoin") \
    X(STROKE_MITERLIMIT, "stroke-miterlimit") X(STROKE_OPACITY, "stroke-opacity") \
    X(STROKE_WIDTH, "stroke-width") X(STYLE, "style") X(SURFACE_SCALE, "surfaceScale") \
    X(SYSTEM_LANGUAGE, "systemLanguage") X(TABLE_VALUES, "tableValues") X(TARGET_X, "targetX") \
    X(TARGET_Y, "targetY") X(TEXT_ANCHOR, "text-anchor") X(TEXT_DECORATION, "text-decoration") \
    X(TEXT_RENDERING, "text-rendering") X(TEXT_LENGTH, "textLength") X(TRANSFORM, "transform") \
    X(TRANSFORM_ORIGIN, "transform-origin") X(TYPE, "type") X(U1, "u1") X(U2, "u2") \
    X(UNDERLINE_POSITION, "underline-position") X(UNDERLINE_THICKNESS, "underline-thickness") \
    X(UNICODE, "unicode") X(UNICODE_BIDI, "unicode-bidi") X(UNICODE_RANGE, "unicode-range") \
    X(UNITS_PER_EM, "units-per-em") X(VALUES, "values") X(VECTOR_EFFECT, "vector-effect") \
    X(VERSION, "version") X(VERT_ADV_Y, "vert-adv-y") X(VERT_ORIGIN_X, "vert-origin-x") \
    X(VERT_ORIGIN_Y, "vert-origin-y") X(VIEW_BOX, "viewBox") X(VISIBILITY, "visibility") \
    X(WHITE_SPACE, "white-space") X(WIDTH, "width") X(WORD_SPACING, "word-spacing") \
    X(WRITING_MODE, "writing-mode") X(X, "x") X(X_HEIGHT, "x-height") X(X1, "x1") X(X2, "x2") \
    X(X_CHANNEL_SELECTOR, "xChannelSelector") X(XML_BASE, "xml:base") X(XML_LANG, "xml:lang") \
    X(XML_SPACE, "xml:space") X(Y, "y") X(Y1, "y1") X(Y2, "y2") \
    X(Y_CHANNEL_SELECTOR, "yChannelSelector") X(Z, "z")

#define TAG_ENUMERATOR(id, text) TAG_##id,
#define ATTRIBUTE_ENUMERATOR(id, text) ATTR_##id,

typedef enum Tag {
    TAG_CHARACTERS,   /* a text node */
    TAG_FOREIGN,      /* an element of a namespace other than SVG's and HTML's */
    TAG_UNKNOWN,      /* in SVG's namespace */
    SVG_TAGS(TAG_ENUMERATOR)
    TAG_HTML_UNKNOWN,
    HTML_TAGS(TAG_ENUMERATOR)
    TAG_COUNT
} Tag;

/* ATTR_HREF is `href`, or `xlink:href` where that is absent. A tree numbers the other names that
 * it meets from ATTR_COUNT up. */
typedef enum AttributeName {
    ATTR_NONE,
    ATTRIBUTES(ATTRIBUTE_ENUMERATOR)
    ATTR_COUNT
} AttributeName;
/* clang-format on */

static inline bool tag_is_html(Tag tag)
{
    return tag >= TAG_HTML_UNKNOWN;
}

Tag svg_tag_find(Slice name);
Tag html_tag_find(Slice name);

/* NULL for a tag that has no one name. */
const char *tag_text(Tag tag);

/* ATTR_NONE for a name that is not listed. */
AttributeName attribute_name_find(Slice name);
const char *attribute_name_text(AttributeName name);
