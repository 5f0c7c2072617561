/* The content of a foreignObject, laid out and drawn.
 *
 * Mutated markup is seldom well formed, and so seldom reaches layout. Each input is therefore drawn
 * twice: as markup, and as a list of choices from which a well-formed tree is written. */
#include <stdio.h>

#include "fuzz/fuzz.h"

#define MAX_DEPTH 12
#define MAX_CHOICES 600

/* clang-format off */
/* The first word is the element's name. */
static const char *const elements[] = {
    "div", "div", "div", "span", "span", "p", "br", "hr", "ul", "ol reversed=''", "li", "u", "sup",
    "center", "table", "table border='2'", "tbody", "tfoot", "tr", "td", "td rowspan='3'",
    "th colspan='2'", "caption", "col span='2'", "colgroup",
    "img src='data:image/svg+xml,%3Csvg viewBox=\"0 0 2 1\"%3E%3Ccircle r=\"1\"/%3E%3C/svg%3E'",
    "svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 4 2'",
    "foreignObject width='9' height='9'",
    "math xmlns='http://www.w3.org/1998/Math/MathML'", "math display='block'", "mi", "mo", "mrow",
    "mfrac", "msqrt", "mroot", "msub", "msubsup", "munderover", "mover accent='true'",
    "mmultiscripts", "mprescripts", "mtable", "mtr", "mtd", "mspace width='-1em'", "menclose"};

static const char *const texts[] = {
    " ", "a", "ab cd-ef ", "\t\n", "\u05d0 \u05d1", "(", "\u2211", "\u23df"};

/* A declaration that ends in a colon takes one of the lengths. */
static const char *const declarations[] = {
    "display:flex", "display:inline-flex", "display:grid", "display:inline-block", "display:inline",
    "display:block", "display:contents", "display:list-item", "display:table", "display:table-row",
    "display:table-cell", "display:table-column", "position:absolute", "position:relative",
    "position:fixed", "z-index:-1", "opacity:.5", "overflow:hidden", "rotate:30deg", "scale:0",
    "filter:blur(1px)", "clip:rect(1px,auto,5px,0)", "direction:rtl", "unicode-bidi:isolate",
    "flex-flow:column wrap", "flex-flow:row-reverse wrap-reverse", "flex:1", "flex:0 3 auto",
    "order:-1", "place-items:baseline center", "place-content:space-around", "aspect-ratio:2",
    "grid:'a b' 1fr 'c b'/auto 2fr", "grid:auto/repeat(auto-fit,minmax(4px,1fr))",
    "grid:repeat(2,min-content)/auto-flow dense", "grid-area:b", "grid-area:-4/span 3",
    "grid-row:2", "border-collapse:collapse", "table-layout:fixed", "vertical-align:top",
    "vertical-align:bottom", "vertical-align:middle", "white-space:pre", "text-align:justify",
    "overflow:hidden;text-overflow:ellipsis", "-webkit-box-orient:vertical;-webkit-line-clamp:1",
    "list-style:upper-roman inside", "border:3px dashed", "border-left:5px dotted red",
    "border:4px groove", "border-top:6px double", "outline:1px solid", "background:red",
    "background:linear-gradient(red,blue) 1px 1px/3px 40% round space", "background-clip:text",
    "box-shadow:1px 1px 2px -1px,inset 0 0 3px 1px", "object-fit:cover", "box-sizing:border-box",
    "width:", "height:", "min-width:", "max-width:", "min-height:", "max-height:", "margin:",
    "padding:", "inset:", "left:", "gap:", "flex-basis:", "border-radius:", "border-width:",
    "border-spacing:", "text-indent:", "line-height:", "font-size:", "tab-size:",
    "grid-auto-columns:", "background-size:"};

static const char *const lengths[] = {
    "0", "1px", "7.5px", "40px", "-9px", "50%", "100%", "auto", "1e30px", "1e-30px", "min-content"};
/* clang-format on */

#define CHOOSE(choices, list) (list)[next_choice(choices) % COUNT_OF(list)]

static size_t next_choice(Slice *choices)
{
    if (choices->length == 0)
        return 0;
    choices->length--;
    return (uint8_t)*choices->data++;
}

static void write_children(FILE *out, Slice *choices, int depth)
{
    for (size_t choice; (choice = next_choice(choices) % 4) != 0;) {
        if (choice == 1 || depth == MAX_DEPTH) {
            fputs(CHOOSE(choices, texts), out);
            continue;
        }
        const char *const element = CHOOSE(choices, elements);
        fprintf(out, "<%s style=\"", element);
        for (size_t left = next_choice(choices) % 5; left > 0; left--) {
            const char *const declaration = CHOOSE(choices, declarations);
            const bool is_open = declaration[strlen(declaration) - 1] == ':';
            fprintf(out, "%s%s;", declaration, is_open ? CHOOSE(choices, lengths) : "");
        }
        fputs("\">", out);
        write_children(out, choices, depth + 1);
        fprintf(out, "</%.*s>", (int)strcspn(element, " "), element);
    }
}

static void draw_label(const void *content, size_t size)
{
    const Slice text =
        fuzz_wrap("<svg width='100' height='100'><foreignObject width='90' height='90'>"
                  "<div xmlns='http://www.w3.org/1999/xhtml'>",
                  content, size, "</div></foreignObject></svg>");
    fuzz_draw(text);
    free((char *)text.data);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    draw_label(data, size);
    char *tree;
    size_t length;
    FILE *const out = open_memstream(&tree, &length);
    require(out);
    for (Slice choices = {(const char *)data, MIN(size, MAX_CHOICES)}; choices.length > 0;)
        write_children(out, &choices, 0);
    require(fclose(out) == 0);
    draw_label(tree, length);
    free(tree);
    return 0;
}
