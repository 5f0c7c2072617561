/* Nodes are written in the order of a depth-first walk, each with the counts and flags that say
 * what follows it, so no two trees have the same bytes. Structs that have padding, a union or a
 * pointer are written member by member. Every member that affects pixels must be written here. */
#include "scene/describe.h"

#include "paint/mesh_patch.h"
#include "scene/filter.h"
#include "scene/walk.h"

#define PUT(description, value) describe_bytes(description, &(value), sizeof(value))

/* Writes small integers, flags and counts. */
#define PUT_NUMBERS(description, ...) PUT(description, ((uint64_t[]){__VA_ARGS__}))

#define PUT_ARRAY(description, items, count) \
    (PUT_NUMBERS(description, count), describe_bytes(description, items, (count) * sizeof *(items)))

void describe_bytes(Description *description, const void *bytes, size_t length)
{
    description->incomplete |= length > description->max_bytes - description->bytes.count;
    if (description->incomplete || length == 0)
        return;
    if (!ARRAY_RESERVE(description->task, &description->bytes, length)) {
        description->incomplete = true;
        return;
    }
    memcpy(description->bytes.items + description->bytes.count, bytes, length);
    description->bytes.count += length;
}

void describe_path(Description *out, const Path *path)
{
    PUT_ARRAY(out, path->points, path->point_count);
    PUT_ARRAY(out, path->verbs, path->verb_count);
}

static void put_stroke(Description *out, const Stroke *stroke)
{
    PUT(out, ((double[]){stroke->width, stroke->miter_limit, stroke->dash_offset}));
    PUT_NUMBERS(out, stroke->cap, stroke->join);
    PUT_ARRAY(out, stroke->dashes, stroke->dash_count);
}

static void put_gradient(Description *out, const Gradient *gradient)
{
    PUT_NUMBERS(out, gradient->kind, gradient->spread, gradient->linear_rgb,
                gradient->premultiplied, gradient->stop_count);
    PUT(out, ((Point[]){
                 gradient->start, gradient->end, {gradient->start_radius, gradient->end_radius}}));
    for (size_t i = 0; i < gradient->stop_count && !out->incomplete; i++) {
        PUT(out, gradient->stops[i].offset);
        PUT(out, gradient->stops[i].color);
    }
}

static void put_image(Description *out, const Image *image)
{
    PUT_NUMBERS(out, (uintptr_t)image->surface.pixels, image->spread, image->pixelated);
    PUT(out, image->surface.box);
}

/* Schedules a node that another refers to, if there is one. */
static void put_link(Description *out, SceneWalker *walker, const Node *const *node)
{
    PUT_NUMBERS(out, *node != NULL);
    if (*node)
        scene_walker_push(walker, node, 1, &MATRIX_IDENTITY, NULL);
}

static void put_server(Description *out, SceneWalker *walker, const PaintServer *server)
{
    PUT(out, server->kind);
    PUT(out, server->transform);
    switch (server->kind) {
    case SERVER_GRADIENT: put_gradient(out, &server->gradient); break;
    case SERVER_IMAGE: put_image(out, &server->image); break;
    case SERVER_MESH: PUT_ARRAY(out, server->mesh->patches, server->mesh->count); break;
    case SERVER_PATTERN:
        PUT(out, server->pattern.tile);
        put_link(out, walker, &server->pattern.content);
        break;
    }
}

static void put_shape(Description *out, SceneWalker *walker, const Shape *shape)
{
    PUT_NUMBERS(out, shape->fill_rule, shape->flags, shape->stroke != NULL,
                shape->paint.server != NULL);
    PUT(out, shape->paint.color);
    describe_path(out, shape->path);
    if (shape->stroke)
        put_stroke(out, shape->stroke);
    if (shape->paint.server)
        put_server(out, walker, shape->paint.server);
}

static void put_group(Description *out, SceneWalker *walker, const Group *group)
{
    const Effects *const effects = group->effects;
    PUT_NUMBERS(out, group->count, effects != NULL);
    scene_walker_push(walker, group->children, group->count, &MATRIX_IDENTITY, NULL);
    if (!effects)
        return;
    PUT_NUMBERS(out, effects->mask_kind, effects->blend, effects->isolate);
    PUT(out, effects->opacity);
    put_link(out, walker, &effects->clip);
    put_link(out, walker, &effects->mask);
}

static void put_turbulence(Description *out, const Turbulence *noise)
{
    PUT_NUMBERS(out, (uint64_t)noise->octaves, noise->fractal, noise->stitch);
    PUT(out, noise->frequency);
    PUT(out, noise->seed);
    PUT(out, noise->tile);
    PUT(out, noise->space);
}

static void put_transfer(Description *out, const Transfer *transfer)
{
    PUT(out, transfer->kind);
    PUT(out, ((float[]){transfer->scale, transfer->exponent, transfer->offset}));
    PUT_ARRAY(out, transfer->values, transfer->values ? (size_t)transfer->count : 0);
}

static void put_convolution(Description *out, const Convolution *kernel)
{
    PUT(out, ((int[]){kernel->columns, kernel->rows, kernel->target_x, kernel->target_y,
                      kernel->preserve_alpha}));
    PUT(out, kernel->bias);
    PUT(out, kernel->spacing);
    PUT_ARRAY(out, kernel->weights, (size_t)kernel->columns * (size_t)kernel->rows);
}

static void put_lighting(Description *out, const Lighting *lighting)
{
    const Light *const light = &lighting->light;
    PUT_NUMBERS(out, light->kind, lighting->specular);
    PUT(out, ((Point3[]){light->position, light->target}));
    PUT(out, ((float[]){light->focus, light->cone, lighting->surface_scale, lighting->constant,
                        lighting->exponent}));
    PUT(out, lighting->color);
    PUT(out, lighting->spacing);
    PUT(out, lighting->surface);
}

static void put_primitive(Description *out, const Primitive *primitive)
{
    PUT_NUMBERS(out, primitive->kind, primitive->space);
    switch (primitive->kind) {
    case PRIMITIVE_SOURCE: break;
    case PRIMITIVE_FLOOD:
    case PRIMITIVE_TINT: PUT(out, primitive->color); break;
    case PRIMITIVE_TURBULENCE: put_turbulence(out, &primitive->turbulence); break;
    case PRIMITIVE_MATRIX: PUT(out, primitive->matrix); break;
    case PRIMITIVE_TRANSFER:
        for (int channel = 0; channel < 4; channel++)
            put_transfer(out, &primitive->transfers[channel]);
        break;
    case PRIMITIVE_OFFSET: PUT(out, primitive->offset); break;
    case PRIMITIVE_BLUR: PUT(out, primitive->deviation); break;
    case PRIMITIVE_ERODE:
    case PRIMITIVE_DILATE: PUT(out, primitive->radius); break;
    case PRIMITIVE_PAD:
    case PRIMITIVE_TILE: PUT(out, primitive->tile); break;
    case PRIMITIVE_CONVOLVE: put_convolution(out, &primitive->convolution); break;
    case PRIMITIVE_LIGHTING: put_lighting(out, &primitive->lighting); break;
    case PRIMITIVE_BLEND: PUT(out, primitive->blend); break;
    case PRIMITIVE_COMPOSITE: PUT(out, primitive->composite); break;
    case PRIMITIVE_DISPLACE: PUT(out, primitive->displacement); break;
    }
}

static void put_filter(Description *out, SceneWalker *walker, const Filter *filter)
{
    PUT(out, filter->count);
    PUT(out, filter->bounds);
    for (size_t i = 0; i < filter->count && !out->incomplete; i++) {
        const FilterStep *const step = &filter->steps[i];
        put_primitive(out, &step->primitive);
        PUT(out, step->region);
        PUT_ARRAY(out, step->inputs, (size_t)primitive_input_count(&step->primitive));
        if (step->primitive.kind == PRIMITIVE_SOURCE)
            put_link(out, walker, &step->source.node);
    }
}

static void put_node(Description *out, SceneWalker *walker, const Node *node)
{
    PUT_NUMBERS(out, node->kind, node->blends, node->transform != NULL);
    PUT(out, node->bounds);
    if (node->transform)
        PUT(out, *node->transform);
    switch (node->kind) {
    case NODE_SHAPE: put_shape(out, walker, &node->shape); break;
    case NODE_GROUP: put_group(out, walker, &node->group); break;
    case NODE_FILTER: put_filter(out, walker, node->filter); break;
    }
}

void describe_node(Description *description, const Node *node)
{
    SceneWalker walker = {.task = description->task};
    put_link(description, &walker, &node);
    for (SceneVisit visit; !description->incomplete && scene_walker_next(&walker, &visit);)
        if (visit.node)
            put_node(description, &walker, visit.node);
    scene_walker_free(&walker);
    description->incomplete |= task_failed(description->task);
}
