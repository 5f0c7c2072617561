/* The internal form of a mesh gradient, shared by the code that builds it and the code that
 * draws it. */
#pragma once

#include "paint/channels.h"
#include "paint/mesh_gradient.h"

enum { X = CHANNEL_COUNT, Y, COMPONENT_COUNT };

/* A Bézier control value: the channels of a colour, followed by a position. */
typedef struct MeshControl {
    double of[COMPONENT_COUNT];
} MeshControl;

typedef struct MeshPatch {
    MeshControl net[4][4]; /* The control net, indexed by v and then by u. */
    Rect bounds;
} MeshPatch;

struct MeshGradient {
    const MeshPatch *patches;
    size_t count;
    /* The maximum error of a patch drawn as one cell. With n cells per side it is divided by n². */
    double position_error, color_error;
    double extent; /* The width or height of the largest patch. */
};
