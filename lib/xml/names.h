/* The element and attribute names that the library recognises. Each list is in strcmp order. */
#pragma once

#include "base/util.h"

/* clang-format off */
#define SVG_TAGS(N) \
    N(A, "a") N(ALT_GLYPH, "altGlyph") N(ALT_GLYPH_DEF, "altGlyphDef") \
    N(ALT_GLYPH_ITEM, "altGlyphItem") N(ANIMATE, "animate") N(ANIMATE_COLOR, "animateColor") \
    N(ANIMATE_MOTION, "animateMotion") N(ANIMATE_TRANSFORM, "animateTransform") \
    N(CIRCLE, "circle") N(CLIP_PATH, "clipPath") N(COLOR_PROFILE, "color-profile") \
    N(CURSOR, "cursor") N(DEFS, "defs") N(DESC, "desc") N(ELLIPSE, "ellipse") \
    N(FE_BLEND, "feBlend") N(FE_COLOR_MATRIX, "feColorMatrix") \
    N(FE_COMPONENT_TRANSFER, "feComponentTransfer") N(FE_COMPOSITE, "feComposite") \
    N(FE_CONVOLVE_MATRIX, "feConvolveMatrix") N(FE_DIFFUSE_LIGHTING, "feDiffuseLighting") \
    N(FE_DISPLACEMENT_MAP, "feDisplacementMap") N(FE_DISTANT_LIGHT, "feDistantLight") \
    N(FE_DROP_SHADOW, "feDropShadow") N(FE_FLOOD, "feFlood") N(FE_FUNC_A, "feFuncA") \
    N(FE_FUNC_B, "feFuncB") N(FE_FUNC_G, "feFuncG") N(FE_FUNC_R, "feFuncR") \
    N(FE_GAUSSIAN_BLUR, "feGaussianBlur") N(FE_IMAGE, "feImage") N(FE_MERGE, "feMerge") \
    N(FE_MERGE_NODE, "feMergeNode") N(FE_MORPHOLOGY, "feMorphology") N(FE_OFFSET, "feOffset") \
    N(FE_POINT_LIGHT, "fePointLight") N(FE_SPECULAR_LIGHTING, "feSpecularLighting") \
    N(FE_SPOT_LIGHT, "feSpotLight") N(FE_TILE, "feTile") N(FE_TURBULENCE, "feTurbulence") \
    N(FILTER, "filter") N(FLOW_DIV, "flowDiv") N(FLOW_LINE, "flowLine") N(FLOW_PARA, "flowPara") \
    N(FLOW_REGION, "flowRegion") N(FLOW_REGION_BREAK, "flowRegionBreak") \
    N(FLOW_REGION_EXCLUDE, "flowRegionExclude") N(FLOW_ROOT, "flowRoot") N(FLOW_SPAN, "flowSpan") \
    N(FONT, "font") N(FONT_FACE, "font-face") N(FONT_FACE_FORMAT, "font-face-format") \
    N(FONT_FACE_NAME, "font-face-name") N(FONT_FACE_SRC, "font-face-src") \
    N(FONT_FACE_URI, "font-face-uri") N(FOREIGN_OBJECT, "foreignObject") N(G, "g") \
    N(GLYPH, "glyph") N(GLYPH_REF, "glyphRef") N(HATCH, "hatch") N(HATCHPATH, "hatchpath") \
    N(HKERN, "hkern") N(IMAGE, "image") N(LINE, "line") N(LINEAR_GRADIENT, "linearGradient") \
    N(MARKER, "marker") N(MASK, "mask") N(MESH, "mesh") N(MESHGRADIENT, "meshgradient") \
    N(MESHPATCH, "meshpatch") N(MESHROW, "meshrow") N(METADATA, "metadata") \
    N(MISSING_GLYPH, "missing-glyph") N(MPATH, "mpath") N(PATH, "path") N(PATTERN, "pattern") \
    N(POLYGON, "polygon") N(POLYLINE, "polyline") N(RADIAL_GRADIENT, "radialGradient") \
    N(RECT, "rect") N(SCRIPT, "script") N(SET, "set") N(SOLID_COLOR, "solidColor") \
    N(SOLIDCOLOR, "solidcolor") N(STOP, "stop") N(STYLE, "style") N(SVG, "svg") \
    N(SWITCH, "switch") N(SYMBOL, "symbol") N(TEXT, "text") N(TEXT_PATH, "textPath") \
    N(TITLE, "title") N(TREF, "tref") N(TSPAN, "tspan") N(USE, "use") N(VIEW, "view") \
    N(VKERN, "vkern")

#define HTML_TAGS(N) \
    N(HTML_A, "a") N(HTML_ABBR, "abbr") N(HTML_ARTICLE, "article") N(HTML_ASIDE, "aside") \
    N(HTML_B, "b") N(HTML_BIG, "big") N(HTML_BLOCKQUOTE, "blockquote") N(HTML_BODY, "body") \
    N(HTML_BR, "br") N(HTML_CENTER, "center") N(HTML_CITE, "cite") N(HTML_CODE, "code") \
    N(HTML_DD, "dd") N(HTML_DEL, "del") N(HTML_DFN, "dfn") N(HTML_DIV, "div") N(HTML_DL, "dl") \
    N(HTML_DT, "dt") N(HTML_EM, "em") N(HTML_FIGCAPTION, "figcaption") N(HTML_FIGURE, "figure") \
    N(HTML_FONT, "font") N(HTML_FOOTER, "footer") N(HTML_H1, "h1") N(HTML_H2, "h2") \
    N(HTML_H3, "h3") N(HTML_H4, "h4") N(HTML_H5, "h5") N(HTML_H6, "h6") N(HTML_HEAD, "head") \
    N(HTML_HEADER, "header") N(HTML_HR, "hr") N(HTML_HTML, "html") N(HTML_I, "i") \
    N(HTML_IMG, "img") N(HTML_INS, "ins") N(HTML_KBD, "kbd") N(HTML_LABEL, "label") \
    N(HTML_LI, "li") N(HTML_LINK, "link") N(HTML_MAIN, "main") N(HTML_MARK, "mark") \
    N(HTML_NAV, "nav") N(HTML_OL, "ol") N(HTML_P, "p") N(HTML_PRE, "pre") N(HTML_S, "s") \
    N(HTML_SAMP, "samp") N(HTML_SCRIPT, "script") N(HTML_SECTION, "section") \
    N(HTML_SMALL, "small") N(HTML_SPAN, "span") N(HTML_STRIKE, "strike") N(HTML_STRONG, "strong") \
    N(HTML_STYLE, "style") N(HTML_SUB, "sub") N(HTML_SUP, "sup") N(HTML_TABLE, "table") \
    N(HTML_TBODY, "tbody") N(HTML_TD, "td") N(HTML_TFOOT, "tfoot") N(HTML_TH, "th") \
    N(HTML_THEAD, "thead") N(HTML_TIME, "time") N(HTML_TITLE, "title") N(HTML_TR, "tr") \
    N(HTML_TT, "tt") N(HTML_U, "u") N(HTML_UL, "ul") N(HTML_VAR, "var")

#define ATTRIBUTES(N) \
    N(ACCENT, "accent") N(ACCENTUNDER, "accentunder") N(ALIGN, "align") \
    N(ALIGNMENT_BASELINE, "alignment-baseline") N(AMPLITUDE, "amplitude") \
    N(ARABIC_FORM, "arabic-form") N(ASCENT, "ascent") N(AZIMUTH, "azimuth") \
    N(BASE_FREQUENCY, "baseFrequency") N(BASELINE_SHIFT, "baseline-shift") N(BGCOLOR, "bgcolor") \
    N(BIAS, "bias") N(BORDER, "border") N(CAP_HEIGHT, "cap-height") N(CELLPADDING, "cellpadding") \
    N(CELLSPACING, "cellspacing") N(CLASS, "class") N(CLIP, "clip") N(CLIP_PATH, "clip-path") \
    N(CLIP_RULE, "clip-rule") N(CLIP_PATH_UNITS, "clipPathUnits") N(COLOR, "color") \
    N(COLOR_INTERPOLATION, "color-interpolation") \
    N(COLOR_INTERPOLATION_FILTERS, "color-interpolation-filters") \
    N(COLOR_PROFILE, "color-profile") N(COLSPAN, "colspan") \
    N(CX, "cx") N(CY, "cy") N(D, "d") N(DEPTH, "depth") N(DESCENT, "descent") \
    N(DIFFUSE_CONSTANT, "diffuseConstant") N(DIR, "dir") N(DIRECTION, "direction") \
    N(DISPLAY, "display") N(DISPLAYSTYLE, "displaystyle") N(DIVISOR, "divisor") \
    N(DOMINANT_BASELINE, "dominant-baseline") N(DX, "dx") N(DY, "dy") N(EDGE_MODE, "edgeMode") \
    N(ELEVATION, "elevation") N(ENABLE_BACKGROUND, "enable-background") N(EXPONENT, "exponent") \
    N(FACE, "face") N(FILL, "fill") N(FILL_OPACITY, "fill-opacity") N(FILL_RULE, "fill-rule") \
    N(FILTER, "filter") N(FILTER_UNITS, "filterUnits") N(FLOOD_COLOR, "flood-color") \
    N(FLOOD_OPACITY, "flood-opacity") N(FONT_FAMILY, "font-family") N(FONT_SIZE, "font-size") \
    N(FONT_SIZE_ADJUST, "font-size-adjust") N(FONT_STRETCH, "font-stretch") \
    N(FONT_STYLE, "font-style") N(FONT_VARIANT, "font-variant") N(FONT_WEIGHT, "font-weight") \
    N(FORM, "form") N(FR, "fr") N(FX, "fx") N(FY, "fy") N(G1, "g1") N(G2, "g2") \
    N(GLYPH_NAME, "glyph-name") N(GLYPH_ORIENTATION_HORIZONTAL, "glyph-orientation-horizontal") \
    N(GLYPH_ORIENTATION_VERTICAL, "glyph-orientation-vertical") \
    N(GRADIENT_TRANSFORM, "gradientTransform") N(GRADIENT_UNITS, "gradientUnits") \
    N(HANGING, "hanging") N(HEIGHT, "height") N(HIDDEN, "hidden") N(HORIZ_ADV_X, "horiz-adv-x") \
    N(HREF, "href") N(ID, "id") N(IDEOGRAPHIC, "ideographic") \
    N(IMAGE_RENDERING, "image-rendering") N(IN, "in") N(IN2, "in2") N(INTERCEPT, "intercept") \
    N(K, "k") N(K1, "k1") N(K2, "k2") N(K3, "k3") N(K4, "k4") N(KERNEL_MATRIX, "kernelMatrix") \
    N(KERNEL_UNIT_LENGTH, "kernelUnitLength") N(KERNING, "kerning") N(LANG, "lang") \
    N(LARGEOP, "largeop") N(LENGTH_ADJUST, "lengthAdjust") N(LETTER_SPACING, "letter-spacing") \
    N(LIGHTING_COLOR, "lighting-color") N(LIMITING_CONE_ANGLE, "limitingConeAngle") \
    N(LINETHICKNESS, "linethickness") N(LSPACE, "lspace") N(MARKER_END, "marker-end") \
    N(MARKER_MID, "marker-mid") N(MARKER_START, "marker-start") N(MARKER_HEIGHT, "markerHeight") \
    N(MARKER_UNITS, "markerUnits") N(MARKER_WIDTH, "markerWidth") N(MASK, "mask") \
    N(MASK_TYPE, "mask-type") N(MASK_CONTENT_UNITS, "maskContentUnits") N(MASK_UNITS, "maskUnits") \
    N(MATHBACKGROUND, "mathbackground") N(MATHCOLOR, "mathcolor") N(MATHEMATICAL, "mathematical") \
    N(MATHSIZE, "mathsize") N(MATHVARIANT, "mathvariant") N(MEDIA, "media") N(METHOD, "method") \
    N(MODE, "mode") N(MOVABLELIMITS, "movablelimits") N(NAME, "name") N(NOWRAP, "nowrap") \
    N(NUM_OCTAVES, "numOctaves") N(OFFSET, "offset") N(OPACITY, "opacity") N(OPERATOR, "operator") \
    N(ORDER, "order") N(ORIENT, "orient") N(ORIENTATION, "orientation") N(OVERFLOW, "overflow") \
    N(OVERLINE_POSITION, "overline-position") N(PAINT_ORDER, "paint-order") N(PATH, "path") \
    N(PATH_LENGTH, "pathLength") N(PATTERN_CONTENT_UNITS, "patternContentUnits") \
    N(PATTERN_TRANSFORM, "patternTransform") N(PATTERN_UNITS, "patternUnits") N(POINTS, "points") \
    N(POINTS_AT_X, "pointsAtX") N(POINTS_AT_Y, "pointsAtY") N(POINTS_AT_Z, "pointsAtZ") \
    N(PRESERVE_ALPHA, "preserveAlpha") N(PRESERVE_ASPECT_RATIO, "preserveAspectRatio") \
    N(PRIMITIVE_UNITS, "primitiveUnits") N(R, "r") N(RADIUS, "radius") N(REF_X, "refX") \
    N(REF_Y, "refY") N(REL, "rel") N(RENDERING_INTENT, "rendering-intent") \
    N(REQUIRED_EXTENSIONS, "requiredExtensions") N(RESULT, "result") N(ROTATE, "rotate") \
    N(ROWSPAN, "rowspan") N(RSPACE, "rspace") N(RX, "rx") N(RY, "ry") N(SCALE, "scale") \
    N(SEED, "seed") N(SHAPE_RENDERING, "shape-rendering") N(SIDE, "side") N(SIZE, "size") \
    N(SLOPE, "slope") N(SOLID_COLOR, "solid-color") N(SOLID_OPACITY, "solid-opacity") \
    N(SPAN, "span") N(SPECULAR_CONSTANT, "specularConstant") \
    N(SPECULAR_EXPONENT, "specularExponent") N(SPREAD_METHOD, "spreadMethod") N(SRC, "src") \
    N(START, "start") N(START_OFFSET, "startOffset") N(STD_DEVIATION, "stdDeviation") \
    N(STITCH_TILES, "stitchTiles") N(STOP_COLOR, "stop-color") N(STOP_OPACITY, "stop-opacity") \
    N(STRETCHY, "stretchy") N(STRIKETHROUGH_POSITION, "strikethrough-position") \
    N(STRIKETHROUGH_THICKNESS, "strikethrough-thickness") N(STRING, "string") N(STROKE, "stroke") \
    N(STROKE_DASHARRAY, "stroke-dasharray") N(STROKE_DASHOFFSET, "stroke-dashoffset") \
    N(STROKE_LINECAP, "stroke-linecap") N(STROKE_LINEJOIN, "stroke-linejoin") \
    N(STROKE_MITERLIMIT, "stroke-miterlimit") N(STROKE_OPACITY, "stroke-opacity") \
    N(STROKE_WIDTH, "stroke-width") N(STYLE, "style") N(SURFACE_SCALE, "surfaceScale") \
    N(SYSTEM_LANGUAGE, "systemLanguage") N(TABLE_VALUES, "tableValues") N(TARGET_X, "targetX") \
    N(TARGET_Y, "targetY") N(TEXT_ANCHOR, "text-anchor") N(TEXT_DECORATION, "text-decoration") \
    N(TEXT_RENDERING, "text-rendering") N(TEXT_LENGTH, "textLength") N(TRANSFORM, "transform") \
    N(TRANSFORM_ORIGIN, "transform-origin") N(TYPE, "type") N(U1, "u1") N(U2, "u2") \
    N(UNDERLINE_POSITION, "underline-position") N(UNDERLINE_THICKNESS, "underline-thickness") \
    N(UNICODE, "unicode") N(UNICODE_BIDI, "unicode-bidi") N(UNICODE_RANGE, "unicode-range") \
    N(UNITS_PER_EM, "units-per-em") N(VALIGN, "valign") N(VALUES, "values") \
    N(VECTOR_EFFECT, "vector-effect") N(VERT_ADV_Y, "vert-adv-y") \
    N(VERT_ORIGIN_X, "vert-origin-x") N(VERT_ORIGIN_Y, "vert-origin-y") N(VIEW_BOX, "viewBox") \
    N(VISIBILITY, "visibility") N(VOFFSET, "voffset") N(WHITE_SPACE, "white-space") \
    N(WIDTH, "width") N(WORD_SPACING, "word-spacing") N(WRITING_MODE, "writing-mode") N(X, "x") \
    N(X_HEIGHT, "x-height") N(X1, "x1") N(X2, "x2") N(X_CHANNEL_SELECTOR, "xChannelSelector") \
    N(XML_BASE, "xml:base") N(XML_LANG, "xml:lang") N(XML_SPACE, "xml:space") N(Y, "y") \
    N(Y1, "y1") N(Y2, "y2") N(Y_CHANNEL_SELECTOR, "yChannelSelector") N(Z, "z")

#define TAG_ENUMERATOR(id, text) TAG_##id,
#define ATTRIBUTE_ENUMERATOR(id, text) ATTR_##id,

typedef enum Tag {
    TAG_CHARACTERS,   /* a text node */
    TAG_FOREIGN,      /* an element of a namespace other than SVG's, HTML's and MathML's */
    TAG_UNKNOWN,      /* in SVG's namespace */
    SVG_TAGS(TAG_ENUMERATOR)
    TAG_MATHML,       /* any element of MathML */
    TAG_HTML_UNKNOWN,
    HTML_TAGS(TAG_ENUMERATOR)
    TAG_COUNT
} Tag;

/* ATTR_HREF is `href`, or `xlink:href` where that is absent. Each tree numbers the unlisted names
 * that it contains from ATTR_COUNT up. */
typedef enum AttributeName {
    ATTR_NONE,
    ATTRIBUTES(ATTRIBUTE_ENUMERATOR)
    ATTR_COUNT
} AttributeName;
/* clang-format on */

/* HTML is taken to include MathML. */
static inline bool tag_is_html(Tag tag)
{
    return tag >= TAG_MATHML;
}

Tag svg_tag_find(Slice name);
Tag html_tag_find(Slice name);

/* Returns the tag's name, or NULL for a tag such as TAG_UNKNOWN that stands for many names. */
const char *tag_text(Tag tag);

/* Returns ATTR_NONE for a name that is not listed. */
AttributeName attribute_name_find(Slice name);
const char *attribute_name_text(AttributeName name);
