/* Lambert's diffuse term and Blinn's half-vector specular term, for a vector of points at once.
 * The eye is infinitely far along the z axis. Lighting filters and lit triangles share these. */
#pragma once

#include "paint/channels.h"

typedef struct Directions {
    F32s x, y, z;
} Directions;

ALWAYS_INLINE Directions directions_splat(float x, float y, float z)
{
    return (Directions){simd_splat(x), simd_splat(y), simd_splat(z)};
}

ALWAYS_INLINE F32s directions_dot(Directions a, Directions b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* A zero vector stays zero. */
ALWAYS_INLINE Directions directions_normalize(Directions d)
{
    const F32s scale = 1 / simd_sqrt(simd_max_float(directions_dot(d, d), simd_splat(1e-30f)));
    return (Directions){d.x * scale, d.y * scale, d.z * scale};
}

/* This and lighting_specular() take unit vectors, with `light` pointing towards the light, and
 * return a value from 0 to 1. */
ALWAYS_INLINE F32s lighting_diffuse(Directions normal, Directions light)
{
    return simd_clamp_float(directions_dot(normal, light), 0, 1);
}

ALWAYS_INLINE F32s lighting_specular(Directions normal, Directions light, float exponent)
{
    const Directions half = directions_normalize((Directions){light.x, light.y, light.z + 1});
    return simd_power(lighting_diffuse(normal, half), exponent);
}
