#include "export/exporter.h"

#include "export/draw.h"
#include "export/usage.h"

/* Coordinates are exact to a hundredth of a point or pixel, and to this fraction of the page, since
 * a small picture is often enlarged. */
#define USUAL_DECIMALS 2
#define MIN_STEPS_PER_SIDE 30000
#define MAX_DECIMALS 6

int export_decimals(double width, double height)
{
    int decimals = USUAL_DECIMALS;
    double steps = fmax(width, height) * pow(10, decimals);
    for (; steps < MIN_STEPS_PER_SIDE && decimals < MAX_DECIMALS; decimals++)
        steps *= 10;
    for (; steps > MAX_PAGE_SIDE && decimals > 0; decimals--)
        steps /= 10;
    return decimals;
}

const Node *export_isolate(Exporter *exporter, const Node *node)
{
    const Effects effects = {.opacity = 1, .isolate = true};
    return node && node->blends ? scene_group(&exporter->arena, &node, 1, NULL, &effects) : node;
}

unsigned export_define(Exporter *exporter, Definition definition)
{
    const unsigned *const known = map_get(&exporter->definition_ids, MAP_KEY(definition));
    if (known)
        return *known;
    const unsigned id = exporter->format->new_id(exporter);
    /* A layer's node is made for it, so it never comes again. */
    if (definition.kind != DEFINITION_LAYER)
        map_put(&exporter->definition_ids, &exporter->arena, MAP_KEY(definition),
                ARENA_COPY(&exporter->arena, &id, 1));
    definition.id = id;
    return task_charge(exporter->task, WORK_EXPORTED_OBJECT, 1) &&
                   ARRAY_PUSH(exporter->task, &exporter->definitions, definition)
               ? id
               : 0;
}

unsigned export_define_tile(Exporter *exporter, const Pattern *pattern, const Matrix *transform,
                            const Matrix *placement, float opacity)
{
    const Rect tile = pattern->tile;
    const double scale = matrix_max_scale(transform);
    const Matrix from_tile = {1 / scale, 0, 0, 1 / scale, tile.x0, tile.y0};
    Definition definition = {.transform = {scale, 0, 0, scale, -tile.x0 * scale, -tile.y0 * scale},
                             .area = {0, 0, rect_width(tile) * scale, rect_height(tile) * scale},
                             .placement = matrix_multiply(*placement, from_tile),
                             .kind = DEFINITION_TILE,
                             .colors = exporter->current.colors,
                             .opacity = opacity};
    definition.node = pattern->content;
    return export_define(exporter, definition);
}

/* Returns the background and the clipped drawing as one node in the page's coordinates. */
static const Node *compose_page(Exporter *exporter, Rect area)
{
    const ExportPage *const page = exporter->page;
    Arena *const arena = &exporter->arena;
    Effects effects = EFFECTS_NONE;
    if (page->viewport) {
        effects.clip = scene_rect(arena, *page->viewport, OPAQUE_PAINT);
        if (!effects.clip ||
            clip_contains(effects.clip, &page->transform, area, exporter->precision))
            effects.clip = NULL;
    }
    const Node *const drawing = export_isolate(exporter, page->node);
    const Node *const layers[] = {
        page->background ? scene_rect(arena, area, (Paint){.color = *page->background}) : NULL,
        scene_group(arena, &drawing, 1, &page->transform, &effects)};
    return scene_group(arena, layers, COUNT_OF(layers), NULL, NULL);
}

void export_page(Exporter *exporter)
{
    const Rect area = {0, 0, exporter->page->width, exporter->page->height};
    exporter->arena.task = exporter->task;
    exporter->precision = pow(10, -exporter->decimals);
    Definition page = {MATRIX_IDENTITY, area, .kind = DEFINITION_PAGE, .opacity = 1};
    page.node = compose_page(exporter, area);
    usage_count(exporter, page.node);
    export_define(exporter, page);
    for (size_t i = 0; i < exporter->definitions.count && task_poll(exporter->task); i++) {
        exporter->current = exporter->definitions.items[i];
        exporter->format->begin(exporter);
        export_draw(exporter);
        exporter->format->end(exporter);
    }
}

void exporter_free(Exporter *exporter)
{
    ARRAY_FREE(exporter->task, &exporter->definitions);
    arena_free(&exporter->arena);
}
