/* Whole files, from bytes to pixels. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_draw((Slice){(const char *)data, size});
    return 0;
}
