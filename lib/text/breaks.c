/* Where lines may end: by Unicode's annex 14 with libunibreak, and otherwise after spaces and
 * hyphens and around ideographs and inline boxes. Labels follow Chromium where it differs. */
#include "text/internal.h"

#include "base/slice.h"

#if HAVE_UNIBREAK

#include <linebreak.h>

/* libunibreak cannot be interrupted, so long text goes to it in overlapping chunks.
 */
#define CHUNK_CHARS 65536
#define OVERLAP_CHARS 64

/* init_linebreak is not called: it only speeds look-ups, and does so by writing a global table. */
static bool find(Task *task, const uint32_t *chars, size_t count, char *breaks)
{
    for (size_t start = 0; start < count && task_poll(task); start += CHUNK_CHARS - OVERLAP_CHARS)
        set_linebreaks_utf32(chars + start, MIN(count - start, CHUNK_CHARS), NULL, breaks + start);
    if (task_failed(task))
        return false;
    for (size_t i = 0; i < count; i++)
        breaks[i] = (char)(breaks[i] == LINEBREAK_ALLOWBREAK || breaks[i] == LINEBREAK_MUSTBREAK);
    return true;
}

#else

static bool is_ideograph_like(uint32_t c)
{
    return (c >= 0x3040 && c <= 0xd7af) || c == 0xfffc || c >= 0x1f300;
}

static bool find(Task *task, const uint32_t *chars, size_t count, char *breaks)
{
    for (size_t i = 0; i + 1 < count; i++) {
        const uint32_t c = chars[i], next = chars[i + 1];
        breaks[i] = (char)(next != ' ' && next != 0x2060 &&
                           (c == ' ' || c == '\t' || c == 0x200b || c == SOFT_HYPHEN ||
                            (c == '-' && next > '9') || is_ideograph_like(next) ||
                            (is_ideograph_like(c) && next >> 4 != 0x300)));
    }
    return task_poll(task);
}

#endif

bool breaks_find(TextLayout *layout)
{
    LayoutScratch *const scratch = layout->scratch;
    const size_t count = scratch->paragraph.char_count;
    if (scratch->breaks.count)
        return true;
    if (!ARRAY_RESERVE(layout->task, &scratch->breaks, count) ||
        !find(layout->task, scratch->paragraph.chars, count, scratch->breaks.items))
        return false;
    scratch->breaks.count = count;
    return true;
}

static bool is_visible_ascii(uint32_t c)
{
    return c > ' ' && c < 0x7f;
}

static bool is_among(uint32_t c, const char *characters)
{
    return is_visible_ascii(c) && strchr(characters, (int)c);
}

static bool is_alphanumeric(uint32_t c)
{
    return c < 0x80 && (ascii_is_letter((char)c) || ascii_is_digit((char)c));
}

/* Chromium breaks after a hyphen or a question mark, and between punctuation and an opening
 * bracket. It never breaks after a slash. A hyphen before a digit is a minus sign unless it is in a
 * word. */
static bool browsers_break_ascii(uint32_t before, uint32_t c, uint32_t next)
{
    if (c == '-' && ascii_is_digit((char)next))
        return is_alphanumeric(before);
    if (c == '-' || c == '?')
        return !is_among(next, "!),./:;?]}") && !is_among(next, c == '-' ? "$" : "\"'");
    return is_among(next, "(<[{") && is_among(c, "!\"#%&)*+,.:;=>\\]|}~");
}

/* Kana, ideographs and Hangul. */
static bool is_east_asian_letter(uint32_t c)
{
    return (c >= 0x3040 && c <= 0xd7af) || (c >= 0xf900 && c <= 0xfaff) || c >> 17 == 1;
}

bool breaks_allow(const LayoutScratch *scratch, const TextStyle *style, size_t index)
{
    const Paragraph *const paragraph = &scratch->paragraph;
    if (!style || index + 1 >= paragraph->char_count)
        return scratch->breaks.items[index];
    const uint32_t c = paragraph->chars[index], next = paragraph->chars[index + 1];
    if (style->breaks_as_browsers && is_visible_ascii(c) && is_visible_ascii(next))
        return browsers_break_ascii(index > 0 ? paragraph->chars[index - 1] : ' ', c, next);
    if (style->breaks_as_browsers && (c == ' ' || c == '\t'))
        return next != ' ' && next != '\t' && !ends_line(next);
    if (style->keeps_words && (is_east_asian_letter(c) || is_alphanumeric(c)) &&
        (is_east_asian_letter(next) || is_alphanumeric(next)))
        return false;
    return scratch->breaks.items[index];
}
