/* BackgroundImage: what was drawn before an element, back to enable-background: new. */
#pragma once

#include "svg/builder.h"

/* Starts a new background at the current frame. `store` may be NULL. */
void background_begin(Builder *builder, const CssEnableBackground *store);

/* Builds the BackgroundImage of the element that is being built, in that element's coordinates, and
 * charges for one copy of it. It may be called from inside the frame of the element's filter. */
const Node *background_build(Builder *builder, const XmlNode *element);

/* Returns how often the background has been read so far. */
size_t background_read_count(const Builder *builder);

/* Records that a child of the current frame was built by reading the background. Returns false when
 * out of memory. */
bool background_note_reader(Builder *builder, const Node *node);
