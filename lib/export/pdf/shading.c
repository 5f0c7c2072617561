/* Linear and radial gradients are shadings of the same kinds, which know only the spread method
 * `pad`. For the others, a shading is lengthened to as many periods as the shape needs. */
#include "export/pdf/shading.h"

#include "export/color.h"
#include "export/pdf/patches.h"

/* More periods than this are too fine for the tables of colours that readers make. */
#define MAX_GRADIENT_PERIODS 1000

#define CHANNEL_DECIMALS 4
#define OFFSET_DECIMALS 6
#define MIN_STRETCH 2e-6

/* The values of the gradient's parameter from `first` to `last`. */
typedef struct GradientSpan {
    double first, last;
} GradientSpan;

/* Returns the parameter of the circle through `p`, in a gradient whose circles are nested. */
static double radial_parameter(const UnitGradient *unit, Point p)
{
    const double growth = unit->end_radius - unit->start_radius;
    const double a = growth * growth - unit->distance * unit->distance;
    const double b = p.x * unit->distance + unit->start_radius * growth;
    const double c = unit->start_radius * unit->start_radius - point_dot(p, p);
    return (sqrt(fmax(b * b - a * c, 0)) - b) / a;
}

static GradientSpan span_to_cover(const Gradient *gradient, const UnitGradient *unit, Rect area)
{
    Matrix to_unit;
    if (gradient->spread == SPANVG_SPREAD_PAD || !matrix_invert(&unit->transform, &to_unit))
        return (GradientSpan){0, 1};
    const Rect box = matrix_apply_rect(&to_unit, area);
    if (gradient->kind == GRADIENT_LINEAR)
        return (GradientSpan){floor(box.x0), floor(box.x1) + 1};
    if (!unit_gradient_is_nested(unit))
        return (GradientSpan){0, INFINITY};
    const double y = fmax(fabs(box.y0), fabs(box.y1));
    const double far = fmax(radial_parameter(unit, (Point){box.x0, y}),
                            radial_parameter(unit, (Point){box.x1, y}));
    return (GradientSpan){unit->start_radius / (unit->start_radius - unit->end_radius),
                          floor(fmax(far, 0)) + 1};
}

static bool is_made_of_patches(const PaintServer *server)
{
    return server->kind == SERVER_MESH || server->gradient.kind == GRADIENT_CONIC;
}

bool shading_is_possible(const PaintServer *server, const Matrix *transform, Rect area)
{
    UnitGradient unit;
    if (is_made_of_patches(server))
        return true;
    if (!unit_gradient(&server->gradient, transform, &unit))
        return false;
    const GradientSpan span = span_to_cover(&server->gradient, &unit, area);
    return span.last - span.first <= MAX_GRADIENT_PERIODS && fabs(span.first) < MAX_PAGE_SIDE;
}

static void put_channels(ByteStream *out, const char *key, Color color, bool alpha)
{
    if (alpha)
        stream_print(out, "/%s[%.*f]", key, CHANNEL_DECIMALS, color.a);
    else
        stream_print(out, "/%s[%.*f %.*f %.*f]", key, CHANNEL_DECIMALS, color.r, CHANNEL_DECIMALS,
                     color.g, CHANNEL_DECIMALS, color.b);
}

static void put_stretch(ByteStream *out, const spanvg_stop *pair, bool alpha)
{
    stream_print(out, "<</FunctionType 2/Domain[0 1]/N 1");
    put_channels(out, "C0", pair[0].color, alpha);
    put_channels(out, "C1", pair[1].color, alpha);
    stream_print(out, ">>");
}

/* A stretch of no length is left out, except at either end, where it has the colour to pad with. */
static bool is_written(const PlainStops *stops, size_t i)
{
    return i == 0 || i + 2 == stops->count ||
           stops->items[i + 1].offset - stops->items[i].offset > MIN_STRETCH;
}

static void put_stitched_stretches(ByteStream *out, const PlainStops *stops, bool alpha)
{
    size_t count = 0;
    stream_print(out, "<</FunctionType 3/Domain[0 1]/Functions[");
    for (size_t i = 0; i + 1 < stops->count; i++)
        if (is_written(stops, i))
            put_stretch(out, &stops->items[i], alpha);
    stream_print(out, "]/Bounds[");
    for (size_t i = 0; i + 1 < stops->count; i++)
        if (is_written(stops, i) && count++ > 0)
            stream_print(out, "%.*f ", OFFSET_DECIMALS,
                         CLAMP(stops->items[i].offset, MIN_STRETCH / 2, 1 - MIN_STRETCH / 2));
    stream_print(out, "]/Encode[");
    for (; count > 0; count--)
        stream_print(out, "0 1 ");
    stream_print(out, "]>>");
}

static unsigned stops_function(PdfFile *file, PlainStops *stops, bool alpha)
{
    if (stops->ids[alpha])
        return stops->ids[alpha];
    if (stops->count == 2)
        put_stretch(&file->body, stops->items, alpha);
    else
        put_stitched_stretches(&file->body, stops, alpha);
    return stops->ids[alpha] = pdf_intern_object(file);
}

static unsigned periodic_function(PdfFile *file, unsigned period, GradientSpan span, bool reflects)
{
    ByteStream *const out = &file->body;
    const int first = (int)floor(span.first), last = (int)span.last;
    stream_print(out, "<</FunctionType 3/Domain[%g %g]/Functions[", (double)first, span.last);
    for (int i = first; i < last; i++)
        stream_print(out, "%u 0 R ", period);
    stream_print(out, "]/Bounds[");
    for (int i = first + 1; i < last; i++)
        stream_print(out, "%g ", (double)i);
    stream_print(out, "]/Encode[");
    for (int i = first; i < last; i++)
        stream_print(out, reflects && i % 2 ? "1 0 " : "0 1 ");
    stream_print(out, "]>>");
    return pdf_intern_object(file);
}

static unsigned write_gradient(PdfFile *file, const Gradient *gradient, const UnitGradient *unit,
                               PlainStops *stops, Rect area, bool alpha)
{
    const GradientSpan span = span_to_cover(gradient, unit, area);
    const bool is_one_period = span.first == 0 && span.last == 1;
    unsigned function = stops_function(file, stops, alpha);
    if (!is_one_period)
        function =
            periodic_function(file, function, span, gradient->spread == SPANVG_SPREAD_REFLECT);
    const double growth = unit->end_radius - unit->start_radius;
    if (gradient->kind == GRADIENT_LINEAR)
        stream_print(&file->body, "<</ShadingType 2/Coords[%g 0 %g 0]", span.first, span.last);
    else
        stream_print(&file->body, "<</ShadingType 3/Coords[%g 0 %g %g 0 %g]",
                     unit->distance * span.first, fmax(unit->start_radius + growth * span.first, 0),
                     unit->distance * span.last, unit->start_radius + growth * span.last);
    if (!is_one_period)
        stream_print(&file->body, "/Domain[%g %g]", span.first, span.last);
    stream_print(&file->body, "/ColorSpace/Device%s/Extend[true true]/Function %u 0 R>>",
                 alpha ? "Gray" : "RGB", function);
    return pdf_intern_object(file);
}

/* A conic gradient's wedges have a radius of 1, so they are enlarged to cover the area. */
static bool write_conic(PdfExporter *pdf, PlainStops *stops, Rect area, PdfShading *shading)
{
    Matrix to_unit;
    if (!matrix_invert(&shading->transform, &to_unit))
        return false;
    const Rect box = matrix_apply_rect(&to_unit, area);
    const double radius = 1.01 * hypot(fmax(-box.x0, box.x1), fmax(-box.y0, box.y1));
    shading->transform = matrix_multiply(shading->transform, matrix_scaling(radius, radius));
    shading->colors = patches_write_conic(pdf, stops, false);
    shading->alphas = stops->has_one_alpha ? 0 : patches_write_conic(pdf, stops, true);
    return true;
}

bool shading_write(PdfExporter *pdf, const PaintServer *server, const Matrix *transform, Rect area,
                   PdfShading *shading)
{
    *shading = (PdfShading){
        .opacity = 1, .transform = *transform, .has_patches = is_made_of_patches(server)};
    if (server->kind == SERVER_MESH)
        return patches_write_mesh(pdf, server->mesh, &shading->colors, &shading->alphas);
    const Gradient *const gradient = &server->gradient;
    PlainStops *const stops = export_stops(&pdf->exporter, gradient);
    UnitGradient unit;
    if (!stops || !unit_gradient(gradient, transform, &unit))
        return false;
    shading->transform = unit.transform;
    shading->opacity = stops->has_one_alpha ? stops->items->color.a : 1;
    if (gradient->kind == GRADIENT_CONIC)
        return write_conic(pdf, stops, area, shading);
    shading->colors = write_gradient(pdf->file, gradient, &unit, stops, area, false);
    if (!stops->has_one_alpha)
        shading->alphas = write_gradient(pdf->file, gradient, &unit, stops, area, true);
    return true;
}
