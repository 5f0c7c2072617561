/* Where lines may end: by Unicode's annex 14 with libunibreak, and otherwise after spaces and
 * hyphens and around ideographs and inline boxes. */
#include "text/internal.h"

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
