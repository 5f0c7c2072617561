/* Barycentric shading of triangles.
 *
 * The weights of the second and third corners are linear in x and y. They are computed where a
 * span would start without a clip, and then stepped along it in fixed point. That stepping is
 * exact, so it makes no difference where a band or region cuts the span. A partly covered pixel
 * is shaded at the centroid of its covered samples, which keeps a sliver's colours within the
 * range of its corners' colours. */
#include "paint/shade.h"

#include "paint/blend.h"
#include "paint/lighting.h"
#include "paint/shade_samples.h"

#define WEIGHT_ONE 0x1p36
/* The samples of this many pixels fit in the L2 cache. */
#define STRIP_PIXELS 32768
#define MIN_STRIP_ROWS 8
#define RUN_PIXELS 256
#define WORK_PER_POLL 65536

typedef struct Varyings {
    F32s of[VARYING_COUNT];
} Varyings;

struct TriangleShader {
    const Shading *shading;
    SampleBuffer samples;
    size_t work; /* The pixels and triangles processed since the last poll. */
    uint64_t fragment_count;
    /* The triangle being drawn. */
    const ShadeVertex *corners[3];
    Point gradients[2], depth_gradient;
};

ALWAYS_INLINE void apply_light(Varyings *varyings, const ShadeLight *light)
{
    F32s *const of = varyings->of;
    const float *const towards = light->direction;
    const Directions normal =
        directions_normalize((Directions){of[NORMAL_X], of[NORMAL_Y], of[NORMAL_Z]});
    const Directions source =
        directions_normalize(directions_splat(towards[0], towards[1], towards[2]));
    const F32s diffuse = lighting_diffuse(normal, source);
    const F32s specular = simd_select_float(
        diffuse > 0, lighting_specular(normal, source, light->shininess), (F32s){0});
    for (int i = RED; i <= BLUE; i++)
        of[i] = of[i] * (light->ambient[i] + light->diffuse[i] * diffuse) +
                light->specular[i] * specular;
}

void vertex_light(ShadeVertex *vertex, const ShadeLight *light)
{
    Varyings varyings;
    for (int i = 0; i < VARYING_COUNT; i++)
        varyings.of[i] = simd_splat(vertex->values[i]);
    apply_light(&varyings, light);
    for (int i = RED; i <= BLUE; i++)
        vertex->values[i] = CLAMP(varyings.of[i][0], 0, 1);
}

ALWAYS_INLINE F32s interpolate(const TriangleShader *shader, int index, const F32s weights[2])
{
    const float first = shader->corners[0]->values[index];
    return first + weights[0] * (shader->corners[1]->values[index] - first) +
           weights[1] * (shader->corners[2]->values[index] - first);
}

ALWAYS_INLINE U32s shade_pixels(const TriangleShader *shader, const F32s weights[2])
{
    Varyings varyings;
    for (int i = 0; i < CHANNEL_COUNT; i++)
        varyings.of[i] = interpolate(shader, i, weights);
    if (shader->shading->light) {
        for (int i = NORMAL_X; i <= NORMAL_Z; i++)
            varyings.of[i] = interpolate(shader, i, weights);
        apply_light(&varyings, shader->shading->light);
    }
    Channels color;
    for (int i = 0; i < CHANNEL_COUNT; i++)
        color.of[i] = simd_clamp_float(varyings.of[i], 0, 1);
    return channels_pack(channels_premultiply(color));
}

/* Returns the centroid of the samples in `mask`, relative to the pixel's centre. */
static Point centroid(const SampleBuffer *samples, unsigned mask)
{
    if (mask == sample_mask_full(samples->pattern))
        return (Point){0, 0};
    Point sum = {0, 0};
    int count = 0;
    for (; mask; mask &= mask - 1, count++) {
        const int i = __builtin_ctz(mask);
        sum = point_add(sum, (Point){samples->offsets_x[i], samples->offsets_y[i]});
    }
    return point_scale(sum, 1.0 / count);
}

/* The clamp only affects triangles that are thinner than the rounding of their corners. */
static int64_t weight_to_fixed(double weight)
{
    return (int64_t)(CLAMP(weight, -2, 2) * WEIGHT_ONE);
}

/* Shades, depth-tests and stores up to LANES pixels of a span, starting at `x`. */
ALWAYS_INLINE void write_fragments(TriangleShader *shader, const TriangleSpan *span, int x,
                                   const F32s weights[2], Point offset)
{
    const Shading *const shading = shader->shading;
    const U32s colors = shade_pixels(shader, weights);
    const F32s depths = interpolate(shader, DEPTH, weights);
    const Point slope = shader->depth_gradient;
    const float depth_to_centre = (float)-point_dot(slope, offset);
    SampleCell *const cells = samples_at(&shader->samples, x, span->y);
    for (int lane = 0; lane < MIN(LANES, span->x + span->count - x); lane++) {
        if (shading->depths &&
            depths[lane] > shading->depths[span->y * shading->depth_stride + x + lane])
            continue;
        const ShadeFragment fragment = {colors[lane], depths[lane] + depth_to_centre,
                                        (float)slope.x, (float)slope.y};
        samples_write(&shader->samples, cells + lane, fragment, span->mask);
    }
}

static void shade_span(void *context, const TriangleSpan *span)
{
    TriangleShader *const shader = context;
    const Point offset = centroid(&shader->samples, span->mask);
    const Point start = {span->anchor + 0.5 + offset.x, span->y + 0.5 + offset.y};
    const Point from_corner = point_sub(start, shader->corners[0]->at);
    int64_t fixed[2], steps[2];
    for (int i = 0; i < 2; i++) {
        steps[i] = weight_to_fixed(shader->gradients[i].x);
        fixed[i] = weight_to_fixed(point_dot(shader->gradients[i], from_corner)) +
                   (span->x - span->anchor) * steps[i];
    }
    for (int x = span->x; x < span->x + span->count; x += LANES) {
        F32s weights[2];
        for (int i = 0; i < 2; i++) {
            float lanes[LANES];
            for (int lane = 0; lane < LANES; lane++, fixed[i] += steps[i])
                lanes[lane] = (float)fixed[i];
            weights[i] = (F32s)simd_load(lanes) * (float)(1 / WEIGHT_ONE);
        }
        write_fragments(shader, span, x, weights, offset);
    }
    shader->work += (size_t)span->count;
    shader->fragment_count += (uint64_t)span->count;
}

uint64_t shader_fragment_count(const TriangleShader *shader)
{
    return shader->fragment_count;
}

static void set_gradients(TriangleShader *shader)
{
    const ShadeVertex *const *const corners = shader->corners;
    const Point u = point_sub(corners[1]->at, corners[0]->at),
                v = point_sub(corners[2]->at, corners[0]->at);
    const double area = point_cross(u, v), scale = fabs(area) > 1e-9 ? 1 / area : 0;
    shader->gradients[0] = (Point){v.y * scale, -v.x * scale};
    shader->gradients[1] = (Point){-u.y * scale, u.x * scale};
    shader->depth_gradient = (Point){0, 0};
    for (int i = 0; i < 2 && shader->shading->antialias; i++) {
        const double rise = corners[i + 1]->values[DEPTH] - corners[0]->values[DEPTH];
        shader->depth_gradient =
            point_add(shader->depth_gradient, point_scale(shader->gradients[i], rise));
    }
}

bool shader_add(TriangleShader *shader, const ShadeVertex *a, const ShadeVertex *b,
                const ShadeVertex *c)
{
    const Box box = shader->samples.box;
    const bool above = a->at.y <= box.y0 && b->at.y <= box.y0 && c->at.y <= box.y0;
    const bool below = a->at.y >= box.y1 && b->at.y >= box.y1 && c->at.y >= box.y1;
    if (!above && !below) {
        shader->corners[0] = a;
        shader->corners[1] = b;
        shader->corners[2] = c;
        set_gradients(shader);
        triangle_scan((Point[]){a->at, b->at, c->at}, shader->samples.pattern, box, shade_span,
                      shader);
        shader->work += (size_t)box_height(box);
    }
    if (++shader->work < WORK_PER_POLL)
        return true;
    shader->work = 0;
    return task_poll(shader->samples.task);
}

static void resolve_run(const TriangleShader *shader, const Surface *target, int x, int y,
                        int count)
{
    const Shading *const shading = shader->shading;
    const SampleCell *const cells = samples_at(&shader->samples, x, y);
    float *const depths = shading->depths ? shading->depths + y * shading->depth_stride + x : NULL;
    Pixel colors[RUN_PIXELS];
    for (int i = 0; i < count; i++) {
        const ShadeFragment mean =
            cells[i].split ? samples_resolve(&shader->samples, cells + i, shading->solid)
                           : cells[i].whole;
        colors[i] = mean.color;
        if (depths)
            depths[i] = MIN(mean.depth, depths[i]);
    }
    blend_row(surface_at(target, x, y), colors, (size_t)count, SPANVG_BLEND_NORMAL);
}

static void resolve(const TriangleShader *shader, const Surface *target)
{
    const Box box = shader->samples.box;
    for (int y = box.y0; y < box.y1; y++)
        for (int x = box.x0; x < box.x1; x += RUN_PIXELS)
            resolve_run(shader, target, x, y, MIN(RUN_PIXELS, box.x1 - x));
}

bool shade_triangles(Task *task, const Shading *shading, TriangleSource *source,
                     const void *context, const Surface *target)
{
    const Box box = target->box;
    if (box_is_empty(box))
        return true;
    TriangleShader shader = {
        shading, .samples = {.task = task, .pattern = sample_pattern(shading->antialias)}};
    const int height = MAX(STRIP_PIXELS / box_width(box), MIN_STRIP_ROWS);
    bool ok = true;
    for (int y = box.y0; ok && y < box.y1; y += height) {
        const Box strip = {box.x0, y, box.x1, MIN(y + height, box.y1)};
        shader.fragment_count = 0;
        ok = samples_reset(&shader.samples, strip) && source(context, &shader, strip) &&
             task_poll(task);
        if (ok)
            resolve(&shader, target);
    }
    samples_free(&shader.samples);
    return ok;
}
