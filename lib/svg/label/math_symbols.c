/* What MathML knows about characters: the spacing and properties of operators, in the categories of
 * MathML Core's dictionary, and the styled alphabets of Unicode. */
#include "base/utf8.h"
#include "css/token.h"
#include "font/unicode.h"
#include "svg/label/math.h"

#define THIN (3.0 / 18)
#define MEDIUM (4.0 / 18)
#define THICK (5.0 / 18)

static const UnicodeRange fences[] = {{'(', ')'},       {'[', '['},       {']', ']'},
                                      {'{', '}'},       {0x2016, 0x2016}, {0x2308, 0x230b},
                                      {0x2329, 0x232a}, {0x27e6, 0x27ef}, {0x2983, 0x2998}};
static const UnicodeRange bars[] = {{0x2223, 0x2223}, {0x2225, 0x2225}};
static const UnicodeRange separators[] = {{',', ','}, {';', ';'}};
static const UnicodeRange unspaced[] = {
    {'!', '!'},       {'\'', '\''},     {'.', '/'},       {'\\', '\\'},     {0xac, 0xac},
    {0xb0, 0xb0},     {0x2026, 0x2026}, {0x2032, 0x2037}, {0x2061, 0x2064}, {0x2200, 0x2200},
    {0x2202, 0x2204}, {0x2207, 0x2207}, {0x22ee, 0x22f1}};
static const UnicodeRange signs[] = {{'+', '+'}, {'-', '-'}, {0xb1, 0xb1}, {0x2212, 0x2214}};
static const UnicodeRange sums[] = {
    {0xf7, 0xf7}, {0x2216, 0x2216}, {0x2227, 0x222a}, {0x228e, 0x228e}, {0x2293, 0x2296}};
static const UnicodeRange products[] = {{'%', '%'},       {'*', '*'},       {0xb7, 0xb7},
                                        {0xd7, 0xd7},     {0x2022, 0x2022}, {0x2217, 0x2219},
                                        {0x2297, 0x229b}, {0x22c4, 0x22c6}};
static const UnicodeRange with_limits[] = {{0x220f, 0x2211}, {0x22c0, 0x22c3}, {0x2a00, 0x2a0a}};
static const UnicodeRange integrals[] = {{0x222b, 0x2233}, {0x2a0b, 0x2a1c}};
static const UnicodeRange arrows[] = {{0x2190, 0x2190}, {0x2192, 0x2192}, {0x2194, 0x2194},
                                      {0x21a4, 0x21a6}, {0x21bc, 0x21d4}, {0x27f5, 0x27ff}};
static const UnicodeRange accents[] = {{'^', '_'},       {'~', '~'},      {0xaf, 0xaf},
                                       {0x2c6, 0x2c9},   {0x2dc, 0x2dc},  {0x203e, 0x203e},
                                       {0x23b4, 0x23b5}, {0x23dc, 0x23e1}};

#define RANGES(ranges) ranges, COUNT_OF(ranges)

static const struct {
    const UnicodeRange *ranges;
    size_t count;
    MathOperator properties;
    bool is_spaced_only_between; /* as a prefix or a postfix it has no space */
} categories[] = {
    {RANGES(fences), {0, 0, OPERATOR_STRETCHES_TALL}, false},
    {RANGES(bars), {THICK, THICK, OPERATOR_STRETCHES_TALL}, true},
    {RANGES(separators), {0, THIN, 0}, false},
    {RANGES(unspaced), {0, 0, 0}, false},
    {RANGES(signs), {MEDIUM, MEDIUM, 0}, true},
    {RANGES(sums), {MEDIUM, MEDIUM, 0}, false},
    {RANGES(products), {THIN, THIN, 0}, false},
    {RANGES(with_limits), {THIN, THIN, OPERATOR_IS_LARGE | OPERATOR_MOVES_LIMITS}, false},
    {RANGES(integrals), {THIN, THIN, OPERATOR_IS_LARGE}, false},
    {RANGES(arrows), {THICK, THICK, OPERATOR_STRETCHES_WIDE}, false},
    {RANGES(accents), {0, 0, OPERATOR_STRETCHES_WIDE}, false},
};

/* What is not listed is taken to be a relation, or if it is a word, the name of a function. */
MathOperator math_operator_find(Slice text, MathForm form)
{
    const char *cursor = text.data, *const end = text.data + text.length;
    if (text.length == 0)
        return (MathOperator){0};
    if (text.length > 1 && ascii_is_letter(*cursor))
        return (MathOperator){THIN, THIN, OPERATOR_MOVES_LIMITS};
    const uint32_t c = utf8_decode(&cursor, end);
    for (size_t i = 0; i < COUNT_OF(categories) && cursor == end; i++) {
        if (!unicode_ranges_have(categories[i].ranges, categories[i].count, c))
            continue;
        MathOperator found = categories[i].properties;
        if (categories[i].is_spaced_only_between && form != FORM_INFIX)
            found.space_before = found.space_after = 0;
        return found;
    }
    return (MathOperator){THICK, THICK, 0};
}

/* In the order of the Latin alphabets of the block Mathematical Alphanumeric Symbols. */
static const char variants[] =
    "bold italic bold-italic script bold-script fraktur double-struck bold-fraktur sans-serif "
    "bold-sans-serif sans-serif-italic sans-serif-bold-italic monospace";

/* The letters that Unicode already had, and left out of that block. */
static const struct {
    uint32_t gap, letter;
} letterlike[] = {{0x1d455, 0x210e}, {0x1d49d, 0x212c}, {0x1d4a0, 0x2130}, {0x1d4a1, 0x2131},
                  {0x1d4a3, 0x210b}, {0x1d4a4, 0x2110}, {0x1d4a7, 0x2112}, {0x1d4a8, 0x2133},
                  {0x1d4ad, 0x211b}, {0x1d4ba, 0x212f}, {0x1d4bc, 0x210a}, {0x1d4c4, 0x2134},
                  {0x1d506, 0x212d}, {0x1d50b, 0x210c}, {0x1d50c, 0x2111}, {0x1d515, 0x211c},
                  {0x1d51d, 0x2128}, {0x1d53a, 0x2102}, {0x1d53f, 0x210d}, {0x1d545, 0x2115},
                  {0x1d547, 0x2119}, {0x1d548, 0x211a}, {0x1d549, 0x211d}, {0x1d551, 0x2124}};

uint32_t math_variant_of(uint32_t c, Slice variant)
{
    enum { FIRST_LATIN = 0x1d400, ITALIC_SMALL_ALPHA = 0x1d6fc, ALPHA = 0x3b1, OMEGA = 0x3c9 };
    if (c >= ALPHA && c <= OMEGA && slice_equals(variant, "italic"))
        return ITALIC_SMALL_ALPHA + c - ALPHA;
    const int alphabet = name_index(variant, variants);
    if (alphabet < 0 || c >= 0x80 || !ascii_is_letter((char)c))
        return c;
    const uint32_t styled =
        FIRST_LATIN + 52 * (uint32_t)alphabet + (c >= 'a' ? 26 + c - 'a' : c - 'A');
    for (size_t i = 0; i < COUNT_OF(letterlike); i++)
        if (letterlike[i].gap == styled)
            return letterlike[i].letter;
    return styled;
}
