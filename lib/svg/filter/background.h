/* BackgroundImage: what was drawn before an element, back to enable-background: new. */
#pragma once

#include "svg/builder.h"

/* Starts a new background at the present frame. `store` may be NULL. */
void background_begin(Builder *builder, const CssBackgroundStore *store);

/* For the element being built, in its coordinates. It may be called from inside the frame of the
 * element's filter. The result is charged once. */
const Node *background_build(Builder *builder, const XmlNode *element);

/* Returns how often the background has been read so far. */
size_t background_read_count(const Builder *builder);

/* Notes a child of the present frame that was made by reading the background. */
bool background_note_reader(Builder *builder, const Node *node);
