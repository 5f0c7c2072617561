/* Editors write out every computed property of pasted text, so most unsupported declarations in
 * real files only repeat an initial value. A warning about those would make --strict useless. */
#include "css/inert.h"

#include "css/token.h"

/* The first words of properties that never show in a still picture. */
static const char idle_families[] =
    "animation transition inkscape sodipodi mso scrollbar scroll "
    "overscroll container page break view caret rule ruby position contain";

static const char idle_names[] =
    "cursor pointer-events user-select touch-action will-change color-rendering "
    "buffered-rendering block-progression font-variant-alternates font-variant-emoji "
    "font-optical-sizing font-synthesis font-language-override font-smooth orphans widows "
    "shape-margin text-size-adjust speak accent-color forced-color-adjust "
    "backface-visibility font-variant-east_asian filter-blend-mode filter-gaussianblur-deviation "
    "viewport-fill viewport-fill-opacity shape-subtract text-decoration-fill "
    "text-decoration-stroke text-decoration-skip-ink content-visibility appearance "
    "print-color-adjust color-adjust transform-style resize layout-flow overflow-anchor "
    "overflow-block overflow-inline interpolate-size dynamic-range-limit field-sizing "
    "font-synthesis-weight font-synthesis-style "
    "font-synthesis-small-caps font-synthesis-position "
    /* These act only through another property, which gets its own warning. */
    "column-fill column-rule column-rule-color column-rule-style column-rule-width "
    "perspective-origin text-emphasis-color text-emphasis-position "
    /* These act only through float, on pseudo-elements, or on a background that scrolls. */
    "clear content quotes counter-reset counter-increment counter-set background-attachment";

/* Other prefixed properties are aliases, or are ignored by all browsers but one. */
static const char visible_prefixed_names[] = "-webkit-text-stroke -webkit-text-stroke-width "
                                             "-webkit-box-reflect -webkit-backdrop-filter";

/* Words that turn any property off or leave it as it was. */
#define NEUTRAL_WORDS "initial unset inherit revert revert-layer none normal auto"

/* The initial values that are not among those words, and others with the same effect. A name may
 * be the first word of several. */
static const struct {
    const char *names, *values;
} initial_values[] = {
    {"zoom|flex-line-count", "1 100%"},
    {"mask-clip|mask-origin|mask-composite|mask-position|mask-repeat", "border-box add 0% repeat"},
    {"corner", "round superellipse(1)"},
    {"image-orientation", "from-image"},
    {"overflow-clip-margin", "content-box"},
    {"text-autospace", "no-autospace"},
    {"text-wrap-style", "pretty stable"},
    {"border-image|border-image-slice|border-image-width|border-image-repeat", "100% 1 stretch"},
    {"empty-cells", "show"},
    {"hyphens", "manual"},
    {"line-break", "after-white-space"},
    {"box-decoration-break", "slice"},
    {"column-count|columns", "1"},
};

static bool is_neutral(Slice name, Slice value)
{
    const char *initial = "";
    for (size_t i = 0; i < COUNT_OF(initial_values); i++)
        if (name_index(name, initial_values[i].names) >= 0 ||
            name_index(slice_before(name, '-'), initial_values[i].names) >= 0)
            initial = initial_values[i].values;
    value = slice_before(value, '!');
    /* The colour that follows the first word of these does not show by itself. */
    if (name_index(name, "-webkit-text-stroke text-emphasis") >= 0)
        value = slice_before(slice_trim(value), ' ');
    for (Slice word; slice_take_word(&value, &word);)
        if (name_index(word, NEUTRAL_WORDS " 0 0px") < 0 && name_index(word, initial) < 0)
            return false;
    return true;
}

bool declaration_is_inert(Slice name, Slice value)
{
    if (slice_starts_with(name, "-") && name_index(name, visible_prefixed_names) < 0)
        return true;
    return name_index(slice_before(name, '-'), idle_families) >= 0 ||
           name_index(name, idle_names) >= 0 || is_neutral(name, value);
}
