#include "export/link.h"

#include "base/url.h"

bool link_is_external(Task *task, const char *url)
{
    static const char *const schemes[] = {"", "http", "https", "ftp", "mailto", "tel", "doi"};
    const Slice scheme = url_scheme(slice_of(url));
    for (size_t i = 0; i < COUNT_OF(schemes); i++)
        if (slice_equals_nocase(scheme, schemes[i]))
            return url[0] != '#';
    task_warn(task, NOWHERE, "links to %.*s: URLs are left out", SLICE_PRINTF_ARGS(scheme));
    return false;
}

void link_write(ByteStream *out, const char *url, const char *ampersand)
{
    if (!task_charge(out->task, WORK_EXPORTED_BYTE, strlen(url)))
        return;
    for (; *url; url++) {
        const unsigned char c = (unsigned char)*url;
        if (c == '&')
            stream_put_slice(out, slice_of(ampersand));
        else if (c <= ' ' || c > '~' || strchr("\"<>\\()", c))
            stream_print(out, "%%%02x", c);
        else
            stream_put(out, url, 1);
    }
}
