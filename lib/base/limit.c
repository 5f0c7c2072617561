#include "base/limit.h"

#include "base/options.h"

static size_t or_default(size_t given, size_t fallback)
{
    return given ? given : fallback;
}

spanvg_limits limits_resolve(const spanvg_limits *given)
{
    spanvg_limits limits;
    OPTIONS_READ(&limits, given);
    limits.size = sizeof limits;
    limits.input_bytes = or_default(limits.input_bytes, DEFAULT_INPUT_BYTES);
    limits.elements = or_default(limits.elements, DEFAULT_ELEMENTS);
    limits.nesting = or_default(limits.nesting, DEFAULT_NESTING);
    limits.output_side = or_default(MIN(limits.output_side, MAX_OUTPUT_SIDE), DEFAULT_OUTPUT_SIDE);
    limits.memory_bytes = or_default(limits.memory_bytes, DEFAULT_MEMORY_BYTES);
    return limits;
}
