#include "export/plain/paint.h"

#include "export/color.h"
#include "export/path.h"
#include "export/plain/markup.h"

#define OFFSET_DECIMALS 6

/* SVG 1.1 has a focal point, which must lie inside the circle, and no focal circle. The circles of
 * a padded gradient can be continued inwards to a point. */
bool plain_can_paint(const PaintServer *server, const Matrix *transform, Rect area)
{
    (void)area;
    const Gradient *const gradient = &server->gradient;
    UnitGradient unit;
    if (server->kind != SERVER_GRADIENT || gradient->kind == GRADIENT_CONIC ||
        !unit_gradient(gradient, transform, &unit))
        return false;
    return gradient->kind == GRADIENT_LINEAR ||
           (unit_gradient_is_nested(&unit) &&
            (unit.start_radius == 0 || gradient->spread == SPANVG_SPREAD_PAD));
}

/* Appends the stops, moved into the range from `start` to 1. */
static void put_stops(ByteStream *out, const PlainStops *stops, double start)
{
    for (size_t i = 0; i < stops->count; i++) {
        const spanvg_stop *const stop = &stops->items[i];
        stream_print(out, "<stop offset=\"%.*f\"", OFFSET_DECIMALS,
                     start + stop->offset * (1 - start));
        markup_put_color(out, "stop-color", stop->color);
        markup_put_opacity(out, "stop-opacity", stop->color.a);
        stream_print(out, "/>");
    }
}

static unsigned define_gradient(PlainExporter *plain, const Gradient *gradient,
                                const Matrix *transform)
{
    ByteStream *const out = &plain->scratch;
    const PlainStops *const stops = export_stops(&plain->exporter, gradient);
    UnitGradient unit;
    if (!stops || !unit_gradient(gradient, transform, &unit))
        return 0;
    const bool is_linear = gradient->kind == GRADIENT_LINEAR;
    const char *const tag = is_linear ? "linearGradient" : "radialGradient";
    const double start = is_linear ? 0 : unit.start_radius / unit.end_radius;
    stream_print(out, " gradientUnits=\"userSpaceOnUse\"");
    if (is_linear)
        stream_print(out, " x1=\"0\" y1=\"0\" x2=\"1\" y2=\"0\"");
    else
        stream_print(out, " cx=\"%g\" cy=\"0\" r=\"%g\" fx=\"%g\" fy=\"0\"", unit.distance,
                     unit.end_radius, -unit.distance * start / (1 - start));
    markup_put_transform(out, "gradientTransform", &unit.transform);
    if (gradient->spread != SPANVG_SPREAD_PAD)
        stream_print(out, " spreadMethod=\"%s\"",
                     gradient->spread == SPANVG_SPREAD_REFLECT ? "reflect" : "repeat");
    stream_print(out, ">");
    put_stops(out, stops, start);
    stream_print(out, "</%s>\n", tag);
    return markup_intern(plain, tag);
}

static void put_paint(PlainExporter *plain, const PaintedPath *path, bool for_stroke)
{
    const Paint paint = for_stroke ? path->line : path->fill;
    const PaintServer *const server = paint.server;
    const char *const name = for_stroke ? "stroke" : "fill";
    if (server) {
        const Matrix transform = matrix_multiply(path->inner, server->transform);
        const unsigned id =
            server->kind == SERVER_PATTERN
                ? export_define_tile(&plain->exporter, &server->pattern, &transform, &transform, 1)
                : define_gradient(plain, &server->gradient, &transform);
        stream_print(plain->out, " %s=\"url(#d%u)\"", name, id);
    } else {
        markup_put_color(plain->out, name,
                         export_color(plain->exporter.current.colors, paint.color));
    }
    markup_put_opacity(plain->out, for_stroke ? "stroke-opacity" : "fill-opacity", paint.color.a);
}

static void put_stroke(ByteStream *out, const PaintedPath *path)
{
    const Stroke *const stroke = path->stroke;
    stream_print(out, " stroke-width=\"%g\"", path->is_hairline ? 1 : painted_path_width(path));
    if (stroke->cap != SPANVG_CAP_BUTT)
        stream_print(out, " stroke-linecap=\"%s\"",
                     stroke->cap == SPANVG_CAP_ROUND ? "round" : "square");
    if (stroke->join != SPANVG_JOIN_MITER)
        stream_print(out, " stroke-linejoin=\"%s\"",
                     stroke->join == SPANVG_JOIN_ROUND ? "round" : "bevel");
    else if (stroke->miter_limit != 4)
        stream_print(out, " stroke-miterlimit=\"%g\"", fmax(stroke->miter_limit, 1));
    if (!stroke->dash_count || !task_charge(out->task, WORK_EXPORTED_POINT, stroke->dash_count))
        return;
    for (size_t i = 0; i < stroke->dash_count; i++)
        stream_print(out, i ? " %g" : " stroke-dasharray=\"%g", stroke->dashes[i] * path->scale);
    stream_print(out, "\"");
    if (painted_path_dash_phase(path) > 0)
        stream_print(out, " stroke-dashoffset=\"%g\"", painted_path_dash_phase(path));
}

static unsigned define_path(PlainExporter *plain, const PaintedPath *path)
{
    Arena *const arena = &plain->exporter.arena;
    const unsigned *const known = map_get(&plain->shared_paths, MAP_KEY(path->path));
    if (known)
        return *known;
    markup_put_path_data(plain, &plain->scratch, path->path, &path->inner,
                         painted_path_width(path));
    stream_print(&plain->scratch, "/>\n");
    const unsigned id = markup_intern(plain, "path");
    map_put(&plain->shared_paths, arena, MAP_KEY(path->path), ARENA_COPY(arena, &id, 1));
    return id;
}

void plain_draw_path(Exporter *exporter, const PaintedPath *path)
{
    PlainExporter *const plain = plain_exporter(exporter);
    ByteStream *const out = plain->out;
    if (path->is_shared) {
        stream_print(out, "<use xlink:href=\"#d%u\"", define_path(plain, path));
    } else {
        stream_print(out, "<path");
        markup_put_path_data(plain, out, path->path, &path->inner, painted_path_width(path));
    }
    markup_put_transform(out, "transform", &path->outer);
    if (path->fill.color.a > 0) {
        put_paint(plain, path, false);
        if (path->fill_rule == SPANVG_FILL_EVENODD)
            stream_print(out, " fill-rule=\"evenodd\"");
    } else {
        stream_print(out, " fill=\"none\"");
    }
    if (path->stroke) {
        put_paint(plain, path, true);
        put_stroke(out, path);
    }
    stream_print(out, path->is_crisp ? " shape-rendering=\"crispEdges\"/>\n" : "/>\n");
}
