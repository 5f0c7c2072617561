/* Which links an exported file may have, and how they are spelled. */
#pragma once

#include "export/stream.h"

/* Returns whether the URL is relative or leads to a page, a mailbox or a telephone. A script or a
 * data: URL does not, and gives a warning. A bare fragment is left to the caller. */
bool link_is_external(Task *task, const char *url);

/* Appends the URL in printable ASCII. What would need escaping in a PDF string or an XML attribute
 * is percent-encoded, except that `ampersand` stands for each ampersand. */
void link_write(ByteStream *out, const char *url, const char *ampersand);
