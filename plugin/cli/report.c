#include "report.h"

#include <errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "input.h"

#define BAR_CELLS 30
#define SECONDS_BETWEEN_BARS 0.05
#define ERASE_LINE "\r\033[K"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char bar[BAR_CELLS + 64]; /* The progress bar on the screen, or "" if there is none. */
static double next_bar;

/* Detects U+202A to U+202E and U+2066 to U+2069, which would reorder the rest of the line. */
static bool is_bidi_control(const unsigned char *text)
{
    return text[0] == 0xe2 && ((text[1] == 0x80 && text[2] >= 0xaa && text[2] <= 0xae) ||
                               (text[1] == 0x81 && text[2] >= 0xa6 && text[2] <= 0xa9));
}

/* Returns the length of the printable UTF-8 character at `text`, or 0. */
static size_t printable_length(const unsigned char *text)
{
    if (*text < 0x80)
        return *text >= ' ' && *text != 0x7f;
    const bool is_c1_control = *text == 0xc2 && text[1] < 0xa0;
    const bool is_overlong = (*text == 0xe0 && text[1] < 0xa0) || (*text == 0xf0 && text[1] < 0x90);
    if (*text < 0xc2 || *text > 0xf4 || is_c1_control || is_overlong || is_bidi_control(text))
        return 0;
    const size_t length = *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;
    for (size_t i = 1; i < length; i++)
        if ((text[i] & 0xc0) != 0x80)
            return 0;
    return length;
}

static void replace_unprintable(char *text)
{
    while (*text) {
        const size_t length = printable_length((const unsigned char *)text);
        if (length == 0)
            *text++ = '?';
        text += length;
    }
}

bool report_error(const char *file, unsigned line, const char *format, ...)
{
    char place[1100] = "", text[2048];
    if (file && line)
        snprintf(place, sizeof place, "%.1024s:%u: ", file, line);
    else if (file)
        snprintf(place, sizeof place, "%.1024s: ", file);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    replace_unprintable(place);
    replace_unprintable(text);
    pthread_mutex_lock(&lock);
    fprintf(stderr, "%sspanvg: %s%s\n%s", *bar ? ERASE_LINE : "", place, text, bar);
    pthread_mutex_unlock(&lock);
    return false;
}

bool report_errno(const char *file)
{
    return report_error(file, 0, "%s", strerror(errno));
}

void report_progress(size_t done, size_t total)
{
    char cells[BAR_CELLS + 1] = "";
    memset(cells, '#', done * BAR_CELLS / total);
    pthread_mutex_lock(&lock);
    if (done >= total) {
        *bar = '\0';
        fputs(ERASE_LINE, stderr);
    } else if (clock_now() >= next_bar) {
        next_bar = clock_now() + SECONDS_BETWEEN_BARS;
        snprintf(bar, sizeof bar, "[%-*s] %zu/%zu", BAR_CELLS, cells, done, total);
        fprintf(stderr, ERASE_LINE "%s", bar);
    }
    pthread_mutex_unlock(&lock);
}
