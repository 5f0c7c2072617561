/* Seeded random documents that reuse content, for testing caches.
 *
 * A document is a grid of cells with one item in each, so rounding errors do not add up between
 * items. Each item differs from the one before it in a single property. A cache whose key leaves
 * that property out then returns the previous item's entry. */
#pragma once

#include <stdint.h>

/* The width and height of every document, in pixels. */
#define RANDOM_DOCUMENT_SIDE 240

typedef enum ItemKind {
    ITEM_USE,     /* a copy of a path or group */
    ITEM_MARKERS, /* a polyline with markers */
    ITEM_TEXT,
    ITEM_IMAGE,
    ITEM_ELLIPSE, /* a circle or an ellipse, often with the radii of the one before */
    ITEM_CLIPPED, /* a copy under a clip path */
    ITEM_FADED,   /* a copy under group opacity */
} ItemKind;

/* Returns the text of a document whose items are all of one kind. The caller frees it. */
char *random_document(ItemKind kind, uint64_t seed);
