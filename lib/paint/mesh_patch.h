/* The inside of a mesh gradient, between making and drawing it. */
#pragma once

#include "paint/channels.h"
#include "paint/mesh_gradient.h"

enum { X = CHANNEL_COUNT, Y, COMPONENT_COUNT };

/* The channels of a colour, then a position. */
typedef struct Control {
    double of[COMPONENT_COUNT];
} Control;

typedef struct Patch {
    Control net[4][4]; /* by v, then u */
    Rect bounds;
} Patch;

struct MeshGradient {
    const Patch *patches;
    size_t count;
    /* The worst error of a patch drawn as one cell. That of n cells a side is 1/n² of it. */
    double position_error, color_error;
    double extent; /* of the largest patch */
};
