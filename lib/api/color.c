#include "css/value.h"
#include "spanvg/document.h"

spanvg_status spanvg_color_parse(const char *text, spanvg_color *color)
{
    if (!text || !color)
        return SPANVG_ERROR_ARGUMENT;
    return parse_color(slice_of(text), color) ? SPANVG_OK : SPANVG_ERROR_FORMAT;
}
