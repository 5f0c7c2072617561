/* Mutations that keep markup well formed. Changes to random bytes seldom get past the XML parser,
 * so most of these change a number or one value, or carry an attribute or a tag to another place.
 */
#include "base/slice.h"
#include "fuzz/fuzz.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other,
                                 size_t other_size, uint8_t *out, size_t room, unsigned seed);

typedef struct Text {
    char *data;
    size_t length, room;
} Text;

static size_t choose(unsigned *seed, size_t count)
{
    return count ? (size_t)rand_r(seed) % count : 0;
}

static bool is_among(char c, const char *set)
{
    return c && strchr(set, c);
}

static Slice skip_to(Slice text, const char *set)
{
    while (text.length && !is_among(text.data[0], set))
        text = slice_from(text, 1);
    return text;
}

/* The text from one of those characters on, somewhere; empty if there is none. */
static Slice somewhere(Slice text, const char *set, unsigned *seed)
{
    return skip_to(slice_from(text, choose(seed, text.length)), set);
}

static Slice up_to(Slice text, Slice rest)
{
    return (Slice){text.data, text.length - rest.length};
}

static Slice after_first(Slice text)
{
    return slice_from(text, text.length > 0);
}

static Slice some_number(Slice text, unsigned *seed)
{
    Slice rest = text = somewhere(text, "0123456789", seed);
    while (rest.length && is_among(rest.data[0], "0123456789.e"))
        rest = after_first(rest);
    return up_to(text, rest);
}

static Slice some_value(Slice text, unsigned *seed)
{
    text = after_first(skip_to(somewhere(text, "=", seed), "'\""));
    return up_to(text, skip_to(text, "'\""));
}

/* With the space before it. */
static Slice some_attribute(Slice text, unsigned *seed)
{
    const Slice value = some_value(text, seed);
    const char *start = value.data, *const end = value.data + value.length;
    while (start > text.data && (start == value.data || *start != ' '))
        start--;
    return (Slice){start, end < text.data + text.length ? (size_t)(end + 1 - start) : 0};
}

/* With all that it holds. */
static Slice some_element(Slice text, unsigned *seed)
{
    Slice rest = text = somewhere(text, "<", seed);
    for (int depth = 0; rest.length > 1; rest = skip_to(rest, "<")) {
        const bool closes = rest.data[1] == '/';
        rest = skip_to(rest, ">");
        depth += closes ? -1 : rest.data[-1] != '/';
        if (depth <= 0)
            return depth == 0 ? up_to(text, after_first(rest)) : (Slice){text.data, 0};
    }
    return (Slice){text.data, 0};
}

/* `piece` lies outside the text. */
static size_t replace(Text text, Slice old, Slice piece)
{
    const size_t at = (size_t)(old.data - text.data), tail = text.length - at - old.length;
    if (at + piece.length + tail > text.room)
        return text.length;
    memmove(text.data + at + piece.length, text.data + at + old.length, tail);
    memcpy(text.data + at, piece.data, piece.length);
    return at + piece.length + tail;
}

static size_t change_number(Text text, unsigned *seed)
{
    static const char *const numbers[] = {
        "0",     "-1",     "0.5",   "1",      "7",     "64",         "999",        "-4e4",
        "1e-3",  "1e-9",   "1e-38", "1e-320", "32768", "65536",      "262144",     "1e6",
        "-1e9",  "1e15",   "1e30",  "3e38",   "-3e38", "2147483647", "4294967296", "1e150",
        "1e308", "-1e308", "1e999", "50%",    "1e30%", "1e30em",
    };
    return replace(text, some_number((Slice){text.data, text.length}, seed),
                   slice_of(numbers[choose(seed, COUNT_OF(numbers))]));
}

static size_t change_value(Text text, unsigned *seed)
{
    const Slice old = some_value((Slice){text.data, text.length}, seed);
    uint8_t value[1024];
    if (old.length == 0 || old.length > sizeof value)
        return text.length;
    memcpy(value, old.data, old.length);
    const size_t length = LLVMFuzzerMutate(value, old.length, MIN(old.length + 24, sizeof value));
    return replace(text, old, (Slice){(const char *)value, length});
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    const Text text = {(char *)data, size, room};
    const Slice whole = {text.data, size};
    switch (choose(&seed, 10)) {
    case 0: return LLVMFuzzerMutate(data, size, room);
    case 1: return replace(text, some_element(whole, &seed), slice_of(""));
    case 2: return replace(text, some_attribute(whole, &seed), slice_of(""));
    case 3:
    case 4: return change_value(text, &seed);
    default: return change_number(text, &seed);
    }
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other,
                                 size_t other_size, uint8_t *out, size_t room, unsigned seed)
{
    const Text text = {memcpy(out, data, MIN(size, room)), MIN(size, room), room};
    const Slice whole = {text.data, text.length}, donor = {(const char *)other, other_size};
    const Slice between_tags = {after_first(somewhere(whole, ">", &seed)).data, 0};
    const Slice between_attributes = {some_attribute(whole, &seed).data, 0};
    switch (choose(&seed, 4)) {
    case 0: return replace(text, between_tags, some_element(donor, &seed));
    case 1: return replace(text, some_value(whole, &seed), some_value(donor, &seed));
    default: return replace(text, between_attributes, some_attribute(donor, &seed));
    }
}
