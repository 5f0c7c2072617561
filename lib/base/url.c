/* Resolution follows RFC 3986, except that a base may itself be a relative path. */
#include "base/url.h"

Slice url_scheme(Slice url)
{
    size_t length = 0;
    for (; length < url.length; length++) {
        const char c = url.data[length];
        const bool continues = ascii_is_digit(c) || c == '+' || c == '-' || c == '.';
        if (!ascii_is_letter(c) && !(continues && length > 0))
            break;
    }
    return (Slice){url.data, length < url.length && url.data[length] == ':' ? length : 0};
}

bool url_is_data(Slice url)
{
    return slice_starts_with_nocase(url, "data:");
}

Slice url_without_fragment(Slice url)
{
    return slice_before(url, '#');
}

Slice url_fragment(Slice url)
{
    const size_t before = url_without_fragment(url).length;
    return before < url.length ? slice_from(url, before + 1) : (Slice){NULL, 0};
}

Slice url_from_path(Arena *arena, const char *path)
{
    static const char digits[] = "0123456789ABCDEF";
    while (path[0] == '/' && path[1] == '/')
        path++;
    char *const url = arena_alloc(arena, strlen(path) + 1, 3);
    size_t length = 0;
    for (; url && *path; path++) {
        if (strchr("%#?:", *path)) {
            url[length++] = '%';
            url[length++] = digits[*path >> 4];
            url[length++] = digits[*path & 15];
        } else {
            url[length++] = *path;
        }
    }
    return (Slice){url, length};
}

/* The length of the scheme and authority. */
static size_t origin_length(Slice url)
{
    const size_t scheme = url_scheme(url).length;
    const size_t start = scheme ? scheme + 1 : 0;
    if (!slice_starts_with(slice_from(url, start), "//"))
        return start;
    return start + 2 + slice_before(slice_from(url, start + 2), '/').length;
}

size_t url_remove_dot_segments(char *path, size_t length)
{
    const size_t start = length > 0 && path[0] == '/';
    size_t out = start, floor = start;
    for (size_t in = start; in < length;) {
        const Slice segment = slice_before((Slice){path + in, length - in}, '/');
        const size_t taken = MIN(segment.length + 1, length - in);
        const bool climbs = slice_equals(segment, "..");
        if (climbs && out > floor) {
            for (out--; out > floor && path[out - 1] != '/';)
                out--;
        } else if (segment.length > 0 && !slice_equals(segment, ".") && !(climbs && start)) {
            memmove(path + out, path + in, taken);
            out += taken;
            floor = climbs ? out : floor;
        }
        in += taken;
    }
    return out;
}

/* The part of `base` that a reference with this path keeps. */
static Slice kept_base(Slice base, Slice path)
{
    base = slice_before(url_without_fragment(base), '?');
    if (path.length == 0)
        return base;
    const size_t origin = origin_length(base);
    if (path.data[0] == '/')
        base.length = origin;
    while (base.length > origin && base.data[base.length - 1] != '/')
        base.length--;
    return base;
}

Slice url_resolve(Arena *arena, Slice base, Slice reference)
{
    reference = slice_trim(reference);
    if (reference.length == 0)
        return slice_of("");
    if (reference.data[0] == '#' || origin_length(reference) > 0)
        return reference;
    const Slice path = slice_before(url_without_fragment(reference), '?');
    const Slice rest = slice_from(reference, path.length);
    base = kept_base(base.data ? base : slice_of(""), path);
    char *const url = arena_alloc(arena, base.length + 1 + reference.length, 1);
    if (!url)
        return (Slice){NULL, 0};
    const size_t origin = origin_length(base);
    size_t length = base.length;
    memcpy(url, base.data, length);
    if (origin > 0 && origin == length && !slice_starts_with(path, "/"))
        url[length++] = '/';
    memcpy(url + length, path.data, path.length);
    length = origin + url_remove_dot_segments(url + origin, length + path.length - origin);
    memcpy(url + length, rest.data, rest.length);
    return (Slice){url, length + rest.length};
}

size_t url_unescape(Slice text, char *out)
{
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        const bool may_escape = text.data[i] == '%' && text.length - i > 2;
        const int high = may_escape ? ascii_hex_value(text.data[i + 1]) : -1;
        const int low = high >= 0 ? ascii_hex_value(text.data[i + 2]) : -1;
        out[length++] = (char)(low >= 0 ? high << 4 | low : text.data[i]);
        i += low >= 0 ? 2 : 0;
    }
    return length;
}
