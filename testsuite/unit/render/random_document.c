#include "random_document.h"

#include <stdbool.h>
#include <stdio.h>

#include "support/random.h"
#include "support/test.h"

#define CELL_SIDE 40
#define MAX_VALUES 12

/* Everything that items refer to. Shapes lie within 12 units of the origin. */
static const char definitions[] =
    "<style>.a{stroke-linejoin:round} .b{fill:teal;--w:3px} .b.c{fill:url(#radial)}"
    ".c{stroke-width:var(--w,.1em)} g>.d:nth-child(odd){color:orange} .d{font-size:9px}</style>"
    "<defs><path id='star' d='M0-10L6 8L-9-3H9L-6 8Z'/><path id='open' d='M-9 7L-4-8L1 5Q9 9 8-7'/>"
    "<path id='rings' d='M-9-9H9V9H-9ZM-4-4H4V4H-4Z'/><rect id='box' x='-8' y='-6' width='16' "
    "height='12'/><g id='pair'><use href='#star' transform='scale(.6)'/>"
    "<ellipse rx='.7em' ry='3' fill='currentColor'/></g>"
    "<linearGradient id='linear'><stop stop-color='red'/><stop offset='.6' stop-color='lime' "
    "stop-opacity='.4'/><stop offset='1' stop-color='blue'/></linearGradient>"
    "<linearGradient id='light' href='#linear' color-interpolation='linearRGB'/>"
    "<linearGradient id='fixed' href='#linear' gradientUnits='userSpaceOnUse' x2='23' y2='9' "
    "spreadMethod='reflect'/><radialGradient id='radial' href='#linear' fx='.3'/>"
    "<pattern id='tiles' width='5' height='4' patternUnits='userSpaceOnUse'>"
    "<path d='M0 0H4L1 3Z' fill='purple'/></pattern><pattern id='shifted' href='#tiles' x='1.5'/>"
    "<pattern id='rotated' href='#tiles' patternTransform='rotate(30) scale(1.3)'/>"
    "<pattern id='relative' href='#tiles' patternUnits='objectBoundingBox' width='.3' height='.4'/>"
    "<marker id='arrow' overflow='visible' orient='auto'><path d='M-1-1L2 0L-1 1Z' "
    "fill='context-stroke'/></marker><marker id='dot' overflow='visible' "
    "markerUnits='userSpaceOnUse'><circle r='2' fill='context-fill' stroke='red'/></marker>"
    "<clipPath id='aligned'><rect x='-5' y='-4' width='11' height='9'/></clipPath>"
    "<clipPath id='unaligned'><rect x='-5.3' y='-4.6' width='11' height='9'/></clipPath>"
    "<clipPath id='loose'><rect x='-19.5' y='-19.5' width='39' height='39'/></clipPath>"
    "<clipPath id='shaped'><use href='#star'/></clipPath>"
    "<clipPath id='holed'><use href='#star' clip-rule='evenodd'/></clipPath>"
    "<clipPath id='union'><use href='#open'/><circle r='4'/></clipPath>"
    "<image id='image' width='16' height='16' x='-8' y='-8' href='data:image/png;base64,"
    "iVBORw0KGgoAAAANSUhEUgAAAAQAAAAECAIAAAAmkwkpAAAAGElEQVR4nGNkYGgIYGCAIBaGAAY4wM0BAFrQAm5RRAft"
    "AAAAAElFTkSuQmCC'/></defs>";

/* A property and the values that it may take. */
typedef struct Choice {
    const char *name;
    const char *values[MAX_VALUES];
} Choice;

/* The choices before FIRST_ATTRIBUTE mean something different to each kind of item. */
enum { SHAPE, VARIANT, TRANSFORM, FIRST_ATTRIBUTE };

static const Choice choices[] = {
    [SHAPE] = {NULL, {"star", "open", "rings", "box", "pair"}},
    [VARIANT] = {NULL, {"0", "1", "2", "3", "4", "5"}},
    [TRANSFORM] = {NULL, {"", "", "scale(.7)", "scale(1 .6)", "rotate(25)", "scale(-1 1)"}},
    {"fill",
     {"navy", "#c308", "gold", "currentColor", "url(#linear)", "url(#light)", "url(#fixed)",
      "url(#radial)", "url(#tiles)", "url(#shifted)", "url(#rotated)", "url(#relative)"}},
    {"fill-opacity", {"1", ".7", ".3"}},
    {"fill-rule", {"nonzero", "evenodd"}},
    {"stroke", {"none", "black", "green", "#06c9", "url(#fixed)", "url(#tiles)"}},
    {"stroke-opacity", {"1", ".5"}},
    {"stroke-width", {".5", "2", "3", ".2em"}},
    {"stroke-linecap", {"butt", "round", "square"}},
    {"stroke-linejoin", {"miter", "round", "bevel"}},
    {"stroke-miterlimit", {"1", "4"}},
    {"stroke-dasharray", {"none", "none", "none", "4 3", "2 5"}},
    {"stroke-dashoffset", {"0", "2.5"}},
    {"paint-order", {"normal", "stroke"}},
    {"color", {"maroon", "olive"}},
    {"font-size", {"10", "14"}},
    {"class", {"", "", "a", "b", "c", "b c", "d"}},
};

enum { CHOICE_COUNT = sizeof choices / sizeof *choices };

typedef struct Generator {
    FILE *out;
    Random random;
    int chosen[CHOICE_COUNT]; /* an index into each choice's values */
} Generator;

static void choose_again(Generator *generator, int choice)
{
    int count = 0;
    while (count < MAX_VALUES && choices[choice].values[count])
        count++;
    generator->chosen[choice] = random_int(&generator->random, 0, count - 1);
}

static const char *chosen_value(const Generator *generator, int choice)
{
    return choices[choice].values[generator->chosen[choice]];
}

/* Ends a start tag with the chosen attributes. */
static void write_attributes(const Generator *generator, const char *end)
{
    for (int i = FIRST_ATTRIBUTE; i < CHOICE_COUNT; i++)
        fprintf(generator->out, " %s='%s'", choices[i].name, chosen_value(generator, i));
    fputs(end, generator->out);
}

/* Circles and ellipses are placed by their centres, because only those share a path. */
static void write_ellipse(const Generator *generator, double x, double y)
{
    static const char *const tags[] = {"circle r='7'",          "circle r='9.3'",
                                       "ellipse rx='7' ry='7'", "ellipse rx='7' ry='11'",
                                       "ellipse rx='7' ry='4'", "ellipse rx='11' ry='4'"};
    fprintf(generator->out, "<%s cx='%g' cy='%g'", tags[generator->chosen[VARIANT]], x, y);
    write_attributes(generator, "/>");
}

/* Writes an item around the origin. */
static void write_item(const Generator *generator, ItemKind kind)
{
    static const char *const clips[] = {"aligned", "unaligned", "loose",
                                        "shaped",  "holed",     "union"};
    static const char *const words[] = {">ab</text>", ">ba</text>", ">a&amp;</text>"};
    FILE *const out = generator->out;
    const int variant = generator->chosen[VARIANT];
    const char *const shape = chosen_value(generator, SHAPE);
    switch (kind) {
    case ITEM_MARKERS:
        fprintf(out, "<polyline points='-8 6 -3 -6 3 %d 8 -6' style='marker:url(#%s)'", variant,
                variant % 2 ? "arrow" : "dot");
        break;
    case ITEM_TEXT:
        fprintf(out, "<text x='-9' y='4' text-rendering='%s'",
                variant < 4 ? "auto" : "geometricPrecision");
        break;
    case ITEM_IMAGE:
        fprintf(out, "<use href='#image' transform='scale(%g %g)'", 1.0 / (1 + 2 * variant),
                1.0 / (1 + 2 * generator->chosen[SHAPE]));
        break;
    case ITEM_CLIPPED:
        fprintf(out, "<use href='#%s' clip-path='url(#%s)'", shape, clips[variant]);
        break;
    case ITEM_FADED: fprintf(out, "<use href='#%s' opacity='.%d'", shape, 3 + variant); break;
    default: fprintf(out, "<use href='#%s'", shape);
    }
    write_attributes(generator, kind == ITEM_TEXT ? words[variant % 3] : "/>");
}

/* Half of the items sit on whole pixels, where rectangles take shortcuts of their own. */
static void write_cell(Generator *generator, ItemKind kind, int left, int top)
{
    const bool aligned = random_int(&generator->random, 0, 1);
    const double x = left + CELL_SIDE / 2.0 + (aligned ? 0 : random_unit(&generator->random));
    const double y = top + CELL_SIDE / 2.0 + (aligned ? 0 : random_unit(&generator->random));
    if (kind == ITEM_ELLIPSE) {
        write_ellipse(generator, x, y);
        return;
    }
    fprintf(generator->out, "<g transform='translate(%g %g) %s'>", x, y,
            chosen_value(generator, TRANSFORM));
    write_item(generator, kind);
    fputs("</g>", generator->out);
}

char *random_document(ItemKind kind, uint64_t seed)
{
    char *text;
    size_t length;
    Generator generator = {open_memstream(&text, &length), {seed}, {0}};
    assert_non_null(generator.out);
    for (int i = 0; i < CHOICE_COUNT; i++)
        choose_again(&generator, i);
    fprintf(generator.out, "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'>%s\n",
            RANDOM_DOCUMENT_SIDE, RANDOM_DOCUMENT_SIDE, definitions);
    for (int top = 0; top < RANDOM_DOCUMENT_SIDE; top += CELL_SIDE)
        for (int left = 0; left < RANDOM_DOCUMENT_SIDE; left += CELL_SIDE) {
            choose_again(&generator, random_int(&generator.random, 0, CHOICE_COUNT - 1));
            write_cell(&generator, kind, left, top);
            fputc('\n', generator.out);
        }
    fputs("</svg>", generator.out);
    assert_int_equal(fclose(generator.out), 0);
    return text;
}
