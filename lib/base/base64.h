/* Base64 decoding, for data: URLs. */
#pragma once

#include "base/util.h"

/* Decodes either alphabet into `out`, which has room for three quarters of `text` and may be the
 * same memory. Skips white space and stops at padding. Returns the length, or SIZE_MAX if there is
 * any other character. */
size_t base64_decode(Slice text, char *out);
