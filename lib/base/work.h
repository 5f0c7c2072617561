/* The meter for work that a small file can multiply: one unit, one table of prices.
 *
 * The unit is the step, about the time it takes to blend one pixel of plain colour. Work that holds
 * memory is priced higher than its time alone would be. Each stage of a call has a total of its
 * own, so that a file that is heavy in one way is refused as soon as it would be without the
 * others. Every total may reach STEPS_PER_ELEMENT steps for each of spanvg_limits.elements.
 *
 * task_charge() in base/task.h is the one call that pays. */
#pragma once

#include <stdint.h>

#define STEPS_PER_ELEMENT 4000

/* About a millisecond of work. It is a power of two. */
#define WORK_STEPS_PER_POLL ((uint64_t)1 << 20)

/* No allowance or single charge is larger, so that totals cannot wrap. */
#define MAX_WORK_STEPS ((uint64_t)1 << 61)

typedef enum WorkStage {
    STAGE_SCENE,    /* the size of the scene, with every copy counted in full */
    STAGE_COPIES,   /* what is built again because a copy differs from the others */
    STAGE_STYLES,   /* parsing, matching and computing CSS */
    STAGE_FONTS,    /* choosing fonts and glyphs */
    STAGE_OUTLINES, /* the part of drawing that does not depend on the picture's size */
    STAGE_PIXELS,   /* the part that does; its allowance grows with the picture */
    STAGE_COUNT,
    STAGE_ALONE = STAGE_COUNT, /* not summed: each job must fit the allowance by itself */
} WorkStage;

typedef enum Work {
    WORK_ELEMENT,
    WORK_LETTER,
    WORK_GLYPH_POINT,
    WORK_LABEL_BOX,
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

    WORK_FONT_TEST,
    WORK_FONT_BYTE_COMPARED,
    WORK_FONT_PROBE,
    WORK_FONT_OPEN,
    WORK_FONT_FIND,
    WORK_FONT_SORT,

    WORK_PARSED_ELEMENTS,
    WORK_TEXT_LENGTH,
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

    /* Matching fonts costs queries times faces times characters, and kerning an SVG font costs
     * pairs times rules. The allowance lasts about two seconds; real files use a thousandth. */
    [WORK_FONT_TEST] = {STAGE_FONTS, 50, .per = 1},
    [WORK_FONT_BYTE_COMPARED] = {STAGE_FONTS, 50, .per = 8},
    [WORK_FONT_PROBE] = {STAGE_FONTS, 800, .per = 1},
    [WORK_FONT_OPEN] = {STAGE_FONTS, 1000000, .per = 1},
    [WORK_FONT_FIND] = {STAGE_FONTS, 5000000, .per = 1},
    [WORK_FONT_SORT] = {STAGE_FONTS, 25000000, .per = 1},

    [WORK_PARSED_ELEMENTS] = {STAGE_ALONE, STEPS_PER_ELEMENT, 1, "the number of elements"},
    /* A character takes some 400 bytes while it is laid out. */
    [WORK_TEXT_LENGTH] = {STAGE_ALONE, 8 * STEPS_PER_ELEMENT, 1,
                          "a text, in characters and spans,"},
};
