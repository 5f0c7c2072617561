/* The meter for work that a small file can multiply: one unit, one table of prices.
 *
 * The unit is the step, about the time it takes to blend one pixel of plain colour. Work that holds
 * memory is priced higher than its time alone would be. Each stage of a call has a total of its
 * own, so that a file that is heavy in one way is refused as soon as it would be without the
 * others. A total may reach STEPS_PER_ELEMENT steps for each of spanvg_limits.elements, times a
 * factor for its stage (see base/task.c).
 *
 * Drawing is split so that shrinking a picture does not make it pass a limit. Only STAGE_PIXELS has
 * an allowance that grows with the picture's area, and it takes only work that grows at least as
 * fast. Work that is constant, or that follows the picture's side, has a constant allowance.
 *
 * task_charge() in base/task.h is the one call that pays. */
#pragma once

#include <stdint.h>

#define STEPS_PER_ELEMENT 4000

/* What each pixel of the output adds to the allowance of STAGE_PIXELS. Only a file that paints the
 * whole picture tens of thousands of times comes near it. */
#define STEPS_PER_OUTPUT_PIXEL 40000

/* About a millisecond of work. It is a power of two. */
#define WORK_STEPS_PER_POLL ((uint64_t)1 << 20)

/* No allowance or single charge is larger, so that totals cannot wrap. */
#define MAX_WORK_STEPS ((uint64_t)1 << 61)

typedef enum WorkStage {
    STAGE_SCENE,    /* the size of the scene, with every copy counted in full */
    STAGE_COPIES,   /* what is built again because a copy differs from the others */
    STAGE_STYLES,   /* parsing, matching and computing CSS */
    STAGE_FONTS,    /* choosing fonts and glyphs */
    STAGE_OUTLINES, /* points, edges and setup: the drawing that does not follow the area */
    STAGE_PAINTS,   /* reading gradient stops and colour profiles; downscaling images */
    STAGE_PIXELS,   /* the drawing that follows the picture's area */
    STAGE_COUNT,
    /* These are not summed: each job must fit the allowance by itself. */
    STAGE_ALONE = STAGE_COUNT,
    STAGE_ONE_FILTER,
    STAGE_END,
} WorkStage;

typedef enum Work {
    WORK_ELEMENT,
    WORK_LETTER,
    WORK_GLYPH_POINT,
    WORK_LABEL_BOX,
    WORK_LABEL_SLOT,
    WORK_FILTER_PRIMITIVE,

    WORK_REBUILT_COPY,
    WORK_REBUILT_NESTED_COPY,
    WORK_SKIPPED_COPY,
    WORK_MEASURED_SEGMENT,
    WORK_COPIED_POINT,
    WORK_REREAD_BYTE,

    WORK_STYLE_TEST,
    WORK_STYLE_BYTE_KEPT,
    WORK_STYLE_BYTE_PARSED,
    WORK_STYLE_BYTE_COMPARED,
    WORK_STYLE_BYTE_HASHED,
    WORK_STYLE_LOOKUP,
    WORK_STYLE_LIST_ITEM,
    WORK_STYLE_RULE,
    WORK_STYLE_VALUE,
    WORK_STYLE_GROUP,
    WORK_STYLE_COMPUTED,
    WORK_STYLE_LAYER,
    WORK_TIMING_STEP,
    WORK_TIMING_INTERVAL,

    WORK_FONT_TEST,
    WORK_FONT_BYTE_COMPARED,
    WORK_FONT_PROBE,
    WORK_FONT_OPEN,
    WORK_FONT_FIND,
    WORK_FONT_SORT,

    WORK_OUTLINE_POINT,
    WORK_OUTLINE_ROW,
    WORK_MESH_PATCH,
    WORK_FILTER_SETUP,
    WORK_BORDER_STEP,

    WORK_GRADIENT_STOP,
    WORK_RAMP_STOP,
    WORK_DOWNSCALED_PIXEL,
    WORK_COLOR_PROFILE,
    WORK_COLOR_PROFILE_BYTE,
    WORK_COLOR_TABLE,

    WORK_SOLID_PIXEL,
    WORK_SHADED_PIXEL,
    WORK_MESH_PIXEL,
    WORK_CLEARED_PIXEL,
    WORK_COMPOSITED_PIXEL,
    WORK_BLENDED_PIXEL,
    WORK_FILTERED_PIXEL,

    WORK_EXPORTED_NODE,
    WORK_EXPORTED_POINT,
    WORK_EXPORTED_STOP,
    WORK_EXPORTED_BYTE,
    WORK_EXPORTED_OBJECT,
    WORK_EXPORTED_PIXEL,

    WORK_PARSED_ELEMENTS,
    WORK_TEXT_LENGTH,
    WORK_LABEL_SIZE,
    WORK_VISITED_NODES,
    WORK_PATTERN_TILES,
    WORK_DASHES_AND_GAPS,
    WORK_FILTER_PASSES,
} Work;

/* `steps` are due for every whole `per` items, so fewer than that are free. */
typedef struct WorkPrice {
    WorkStage stage;
    uint32_t steps, per;
    const char *subject; /* names the work in a refusal; NULL names its stage */
} WorkPrice;

static const WorkPrice work_prices[] = {
    [WORK_ELEMENT] = {STAGE_SCENE, STEPS_PER_ELEMENT, .per = 1},
    /* A glyph has a node and a matrix in the scene, and as much again in the display list. */
    [WORK_LETTER] = {STAGE_SCENE, 3 * STEPS_PER_ELEMENT, .per = 1},
    /* Glyphs with a stroke or a gradient are copied point by point. */
    [WORK_GLYPH_POINT] = {STAGE_SCENE, STEPS_PER_ELEMENT, .per = 2},
    /* A box of an HTML label that has a background or a border. */
    [WORK_LABEL_BOX] = {STAGE_SCENE, 8 * STEPS_PER_ELEMENT, .per = 1},
    /* One look at a slot or a track of a table or a grid, or at a box that is not laid out anew. */
    [WORK_LABEL_SLOT] = {STAGE_SCENE, STEPS_PER_ELEMENT / 4, .per = 1},
    [WORK_FILTER_PRIMITIVE] = {STAGE_SCENE, 3 * STEPS_PER_ELEMENT, .per = 1},

    /* These stop a small file within about a second and 400 MB. */
    [WORK_REBUILT_COPY] = {STAGE_COPIES, 24000, .per = 1},
    [WORK_REBUILT_NESTED_COPY] = {STAGE_COPIES, 64000, .per = 1},
    [WORK_SKIPPED_COPY] = {STAGE_COPIES, 4000, .per = 1},
    [WORK_MEASURED_SEGMENT] = {STAGE_COPIES, 8000, .per = 1},
    [WORK_COPIED_POINT] = {STAGE_COPIES, 4000, .per = 4},
    [WORK_REREAD_BYTE] = {STAGE_COPIES, 4000, .per = 32},

    /* Selectors that no index can tell apart, and values that must be read again for each element,
     * cost rules times elements. A test is one simple selector, name or declaration looked at. */
    [WORK_STYLE_TEST] = {STAGE_STYLES, 100, .per = 1},
    [WORK_STYLE_BYTE_KEPT] = {STAGE_STYLES, 100, .per = 1},
    [WORK_STYLE_BYTE_PARSED] = {STAGE_STYLES, 400, .per = 1},
    [WORK_STYLE_BYTE_COMPARED] = {STAGE_STYLES, 100, .per = 8},
    [WORK_STYLE_BYTE_HASHED] = {STAGE_STYLES, 100, .per = 32},
    [WORK_STYLE_LOOKUP] = {STAGE_STYLES, 400, .per = 1},
    [WORK_STYLE_LIST_ITEM] = {STAGE_STYLES, 800, .per = 1},
    [WORK_STYLE_RULE] = {STAGE_STYLES, 1600, .per = 1},
    [WORK_STYLE_VALUE] = {STAGE_STYLES, 6400, .per = 1},
    [WORK_STYLE_GROUP] = {STAGE_STYLES, 12800, .per = 1},
    [WORK_STYLE_COMPUTED] = {STAGE_STYLES, 25600, .per = 1},
    [WORK_STYLE_LAYER] = {STAGE_STYLES, 102400, .per = 1},
    /* Animations that start each other are played through once. An interval takes memory too. */
    [WORK_TIMING_STEP] = {STAGE_STYLES, 400, 1, "timing the animations"},
    [WORK_TIMING_INTERVAL] = {STAGE_STYLES, 6400, 1, "timing the animations"},

    /* Matching fonts costs queries times faces times characters, and kerning an SVG font costs
     * pairs times rules. The allowance lasts about two seconds; real files use a thousandth. */
    [WORK_FONT_TEST] = {STAGE_FONTS, 50, .per = 1},
    [WORK_FONT_BYTE_COMPARED] = {STAGE_FONTS, 50, .per = 8},
    [WORK_FONT_PROBE] = {STAGE_FONTS, 800, .per = 1},
    [WORK_FONT_OPEN] = {STAGE_FONTS, 1000000, .per = 1},
    [WORK_FONT_FIND] = {STAGE_FONTS, 5000000, .per = 1},
    [WORK_FONT_SORT] = {STAGE_FONTS, 25000000, .per = 1},

    /* The price of a point is for its memory: the allowance holds 427 million, more than fit in the
     * default memory limit. */
    [WORK_OUTLINE_POINT] = {STAGE_OUTLINES, 1500, .per = 1},
    [WORK_OUTLINE_ROW] = {STAGE_OUTLINES, 64, .per = 1},
    [WORK_MESH_PATCH] = {STAGE_OUTLINES, 5000, .per = 1},
    [WORK_FILTER_SETUP] = {STAGE_OUTLINES, 10000, .per = 1},
    /* A step spent on the pixels that rounding adds around a box; see render/budget.c. */
    [WORK_BORDER_STEP] = {STAGE_OUTLINES, 1, .per = 1},

    /* Every use of a gradient scans its stops; only some build a colour ramp from them. */
    [WORK_GRADIENT_STOP] = {STAGE_PAINTS, 32, .per = 1},
    [WORK_RAMP_STOP] = {STAGE_PAINTS, 96, .per = 1},
    [WORK_DOWNSCALED_PIXEL] = {STAGE_PAINTS, 8, .per = 1},
    /* Each image's ICC profile is opened; only that of a large one is made into a lookup table. */
    [WORK_COLOR_PROFILE] = {STAGE_PAINTS, 1000000, 1, "the number of colour profiles"},
    [WORK_COLOR_PROFILE_BYTE] = {STAGE_PAINTS, 16, 1, "the size of colour profiles"},
    [WORK_COLOR_TABLE] = {STAGE_PAINTS, 40000000, 1, "the number of colour profiles"},

    [WORK_SOLID_PIXEL] = {STAGE_PIXELS, 1, .per = 1},
    [WORK_SHADED_PIXEL] = {STAGE_PIXELS, 4, .per = 1},
    [WORK_MESH_PIXEL] = {STAGE_PIXELS, 200, .per = 1},
    [WORK_CLEARED_PIXEL] = {STAGE_PIXELS, 1, .per = 1},
    [WORK_COMPOSITED_PIXEL] = {STAGE_PIXELS, 2, .per = 1},
    [WORK_BLENDED_PIXEL] = {STAGE_PIXELS, 8, .per = 1},
    /* One pass of a filter over one pixel. */
    [WORK_FILTERED_PIXEL] = {STAGE_PIXELS, 8, .per = 1},

    /* Writing a page of PDF or SVG. The prices are for the size of the file as much as for time:
     * the allowance holds 50 million points, 500 MB of other text, or a million forms and bitmaps.
     */
    [WORK_EXPORTED_NODE] = {STAGE_OUTLINES, 12000, 1, "exporting the copies of shapes"},
    [WORK_EXPORTED_POINT] = {STAGE_OUTLINES, 12000, 1, "exporting the copies of paths"},
    [WORK_EXPORTED_STOP] = {STAGE_OUTLINES, 60000, 1, "exporting gradients"},
    [WORK_EXPORTED_BYTE] = {STAGE_OUTLINES, 1200, 1, "exporting paints, clips and links"},
    [WORK_EXPORTED_OBJECT] = {STAGE_OUTLINES, 600000, 1, "exporting layers, masks and patterns"},
    /* A bitmap's pixel is compressed and kept, where a layer's is only blended. */
    [WORK_EXPORTED_PIXEL] = {STAGE_PIXELS, 200, 1, "exporting bitmaps at this resolution"},

    [WORK_PARSED_ELEMENTS] = {STAGE_ALONE, STEPS_PER_ELEMENT, 1, "the number of elements"},
    /* A character takes some 400 bytes while it is laid out. */
    [WORK_TEXT_LENGTH] = {STAGE_ALONE, 8 * STEPS_PER_ELEMENT, 1,
                          "a text, in characters and spans,"},
    /* A box or a character takes some 400 bytes until its label is finished. */
    [WORK_LABEL_SIZE] = {STAGE_ALONE, 8 * STEPS_PER_ELEMENT, 1,
                         "a label, in boxes and characters,"},
    /* An element is a few nodes. Only the tiles of huge patterns go beyond the scene's own size. */
    [WORK_VISITED_NODES] = {STAGE_ALONE, STEPS_PER_ELEMENT, 4, "the number of elements drawn"},
    /* A tile that is drawn as vectors has a node, a clip and a layer of its own. */
    [WORK_PATTERN_TILES] = {STAGE_ALONE, 16 * STEPS_PER_ELEMENT, 1, "a pattern's number of tiles"},
    /* A dash takes several times the memory of an element. */
    [WORK_DASHES_AND_GAPS] = {STAGE_ALONE, 5 * STEPS_PER_ELEMENT, 2, "the number of dashes"},
    /* A convolution takes one pass for every two cells. The most elaborate of Inkscape's filters
     * take under 200 passes; the 2,500 that this allows take a few seconds for each megapixel. */
    [WORK_FILTER_PASSES] = {STAGE_ONE_FILTER, 2000 * STEPS_PER_ELEMENT, 1, "a filter"},
};
