#include "api/canvas.h"

#include "api/image.h"
#include "api/path.h"
#include "api/rect.h"
#include "api/sprite.h"
#include "api/style.h"
#include "base/options.h"
#include "base/workers.h"
#include "spanvg/matrix.h"

spanvg_status spanvg_canvas_create(const spanvg_buffer *buffer,
                                   const spanvg_canvas_options *options, spanvg_canvas **canvas)
{
    if (!canvas)
        return SPANVG_ERROR_ARGUMENT;
    *canvas = NULL;
    spanvg_canvas_options resolved;
    OPTIONS_READ(&resolved, options);
    if (!buffer_is_valid(buffer) || (unsigned)resolved.antialias > SPANVG_ANTIALIAS_NONE)
        return SPANVG_ERROR_ARGUMENT;
    spanvg_canvas *const created = memory_alloc(NULL, 1, sizeof *created);
    if (!created)
        return SPANVG_ERROR_MEMORY;
    *created = (spanvg_canvas){.target = buffer_place(buffer, 0, 0),
                               .options = resolved,
                               .transform = MATRIX_IDENTITY,
                               .arena.task = &created->task};
    task_init(&created->task, resolved.monitor);
    created->task.deadline = 0; /* The timeout applies to each flush, not to recording. */
    if (!check_output_size(&created->task, buffer->width, buffer->height)) {
        const spanvg_status status = task_finish(&created->task, NULL);
        spanvg_canvas_destroy(created);
        return status;
    }
    *canvas = created;
    return SPANVG_OK;
}

static void discard_recording(spanvg_canvas *canvas)
{
    arena_free(&canvas->arena);
    canvas->nodes.count = 0;
    while (canvas->images.count > 0)
        spanvg_image_destroy(canvas->images.items[--canvas->images.count]);
    while (canvas->documents.count > 0)
        spanvg_document_destroy(canvas->documents.items[--canvas->documents.count]);
}

void spanvg_canvas_destroy(spanvg_canvas *canvas)
{
    if (!canvas)
        return;
    discard_recording(canvas);
    ARRAY_FREE(&canvas->task, &canvas->nodes);
    ARRAY_FREE(&canvas->task, &canvas->images);
    ARRAY_FREE(&canvas->task, &canvas->documents);
    ARRAY_FREE(&canvas->task, &canvas->groups);
    memory_free(NULL, canvas);
}

spanvg_status canvas_status(spanvg_canvas *canvas)
{
    if (!task_failed(&canvas->task))
        return SPANVG_OK;
    const spanvg_status status = task_finish(&canvas->task, NULL);
    canvas->task.error.status = SPANVG_OK;
    canvas->task.failed = false;
    return status;
}

spanvg_status canvas_add_node(spanvg_canvas *canvas, const Node *node)
{
    if (node && !task_failed(&canvas->task))
        (void)ARRAY_PUSH(&canvas->task, &canvas->nodes, node);
    return canvas_status(canvas);
}

void canvas_retain_image(spanvg_canvas *canvas, spanvg_image *image)
{
    if (ARRAY_PUSH(&canvas->task, &canvas->images, image))
        image->references++;
}

static void draw_nodes(Task *task, spanvg_canvas *canvas)
{
    Arena arena = {.task = task};
    const Node *const root =
        scene_group(&arena, canvas->nodes.items, canvas->nodes.count, NULL, NULL);
    const RenderSettings settings = {MATRIX_IDENTITY, canvas->options.antialias,
                                     workers_count(canvas->options.threads), .whole = true,
                                     .budgeted = canvas->documents.count > 0};
    if (root)
        buffer_draw(task, &canvas->target, rect_round_out(rect_grow(node_outer_bounds(root), 1, 1)),
                    root, &settings, NULL);
    arena_free(&arena);
    discard_recording(canvas);
}

spanvg_status spanvg_canvas_flush(spanvg_canvas *canvas, spanvg_error *error)
{
    Task task;
    task_init(&task, canvas ? canvas->options.monitor : NULL);
    if (!canvas || canvas->groups.count > 0)
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE,
                  canvas ? "a group is still open" : "invalid canvas");
    else
        draw_nodes(&task, canvas);
    return task_finish(&task, error);
}

void spanvg_canvas_set_transform(spanvg_canvas *canvas, const spanvg_matrix *transform)
{
    if (canvas)
        canvas->transform = transform ? *transform : MATRIX_IDENTITY;
}

static const Node *shape_node(spanvg_canvas *canvas, const spanvg_path *path, Shape shape)
{
    if (!path || (unsigned)shape.fill_rule > SPANVG_FILL_EVENODD)
        task_fail(&canvas->task, SPANVG_ERROR_ARGUMENT, NOWHERE, "invalid path or fill rule");
    else if (path->builder.failed)
        task_out_of_memory(&canvas->task);
    else
        shape.path = path_finish(&path->builder, &canvas->arena);
    return scene_shape(&canvas->arena, &shape, &canvas->transform);
}

static void retain_image_of(spanvg_canvas *canvas, const spanvg_paint *given)
{
    spanvg_paint paint;
    OPTIONS_READ(&paint, given);
    if (paint.kind == SPANVG_PAINT_IMAGE && paint.shared_image)
        canvas_retain_image(canvas, paint.shared_image);
}

static spanvg_status add_shape(spanvg_canvas *canvas, const spanvg_path *path, Shape shape,
                               const spanvg_paint *paint)
{
    if (paint_read(&canvas->arena, paint, &shape.paint) && shape.paint.server)
        retain_image_of(canvas, paint);
    return canvas_add_node(canvas, shape_node(canvas, path, shape));
}

spanvg_status spanvg_canvas_fill(spanvg_canvas *canvas, const spanvg_path *path,
                                 spanvg_fill_rule rule, const spanvg_paint *paint)
{
    return canvas ? add_shape(canvas, path, (Shape){.fill_rule = rule}, paint)
                  : SPANVG_ERROR_ARGUMENT;
}

spanvg_status spanvg_canvas_stroke(spanvg_canvas *canvas, const spanvg_path *path,
                                   const spanvg_stroke *stroke, const spanvg_paint *paint)
{
    return canvas ? add_shape(canvas, path, (Shape){.stroke = stroke_read(&canvas->arena, stroke)},
                              paint)
                  : SPANVG_ERROR_ARGUMENT;
}

static const Node *whole_picture(Arena *arena, const Scene *scene, Rect frame)
{
    Effects effects = EFFECTS_NONE;
    effects.clip = scene_rect(arena, frame, OPAQUE_PAINT);
    return effects.clip ? scene_group(arena, &scene->root, 1, NULL, &effects) : NULL;
}

/* The document's scene is not copied, but becomes a part of the canvas's own. */
spanvg_status spanvg_canvas_draw_document(spanvg_canvas *canvas, const spanvg_document *document,
                                          const char *id, const spanvg_rect *box)
{
    Rect frame;
    if (!canvas || !document || (box && !rect_read(*box, &frame)))
        return SPANVG_ERROR_ARGUMENT;
    Task *const task = &canvas->task;
    const NamedNode *const named = id ? document_find_element(task, document, id) : NULL;
    if (id && !named)
        return task_failed(task) ? canvas_status(canvas) : SPANVG_ERROR_NOT_FOUND;
    frame = named && box ? document_element_frame(task, document, named)
                         : (Rect){0, 0, document->scene.width, document->scene.height};
    spanvg_rect content;
    rect_write(frame, &content);
    Matrix place = canvas->transform;
    if (box)
        place = matrix_multiply(place, spanvg_matrix_fit(content, *box));
    if (named)
        place = matrix_multiply(place, named->to_scene);
    const Node *const node =
        named ? named->node : whole_picture(&canvas->arena, &document->scene, frame);
    spanvg_document *const kept = (spanvg_document *)document;
    if (ARRAY_PUSH(task, &canvas->documents, kept))
        kept->references++;
    return canvas_add_node(canvas, scene_group(&canvas->arena, &node, 1, &place, NULL));
}

static spanvg_status push_group(spanvg_canvas *canvas, Effects effects, bool hidden)
{
    effects.isolate = true;
    if (!task_failed(&canvas->task))
        (void)ARRAY_PUSH(&canvas->task, &canvas->groups,
                         (OpenGroup){canvas->nodes.count, effects, hidden});
    return canvas_status(canvas);
}

spanvg_status spanvg_canvas_push_clip(spanvg_canvas *canvas, const spanvg_path *path,
                                      spanvg_fill_rule rule)
{
    if (!canvas)
        return SPANVG_ERROR_ARGUMENT;
    Effects effects = EFFECTS_NONE;
    effects.clip = shape_node(canvas, path, (Shape){.paint = OPAQUE_PAINT, .fill_rule = rule});
    return push_group(canvas, effects, !effects.clip);
}

spanvg_status spanvg_canvas_push_layer(spanvg_canvas *canvas, double opacity, spanvg_blend blend)
{
    if (!canvas || !(opacity >= 0 && opacity <= 1) || (unsigned)blend > SPANVG_BLEND_PLUS_LIGHTER)
        return SPANVG_ERROR_ARGUMENT;
    return push_group(canvas, (Effects){.blend = blend, .opacity = (float)opacity}, false);
}

spanvg_status spanvg_canvas_pop(spanvg_canvas *canvas)
{
    if (!canvas || canvas->groups.count == 0)
        return SPANVG_ERROR_ARGUMENT;
    const OpenGroup group = canvas->groups.items[--canvas->groups.count];
    const size_t count = canvas->nodes.count - group.first_node;
    canvas->nodes.count = group.first_node;
    if (group.hidden || count == 0)
        return SPANVG_OK;
    return canvas_add_node(canvas,
                           scene_group(&canvas->arena, canvas->nodes.items + group.first_node,
                                       count, NULL, &group.effects));
}
