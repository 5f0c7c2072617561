/* The content of a foreignObject, laid out and drawn. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Slice text =
        fuzz_wrap("<svg width='100' height='100'><foreignObject width='90' height='90'>"
                  "<div xmlns='http://www.w3.org/1999/xhtml'>",
                  data, size, "</div></foreignObject></svg>");
    fuzz_draw(text);
    free((char *)text.data);
    return 0;
}
