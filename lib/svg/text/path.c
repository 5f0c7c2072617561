#include "svg/text/path.h"

#include "geometry/measure.h"
#include "geometry/path_data.h"
#include "svg/element.h"
#include "svg/reference.h"
#include "svg/shape.h"

struct TextPath {
    const PathMeasure *measure;
    double start_offset;
    bool is_reversed;
};

typedef struct TextPathCache {
    Map measures;
} TextPathCache;

/* Measures the builder's path, and caches the result under `key`. */
static const PathMeasure *measure_and_cache(Builder *builder, Slice key)
{
    const Path path = path_view(&builder->path);
    PathMeasure *const measure = ARENA_NEW(&builder->scratch, PathMeasure);
    if (builder->path.failed || !measure || !path_measure(&path, &builder->scratch, measure))
        return NULL;
    return map_put(&builder->caches.text_paths->measures, &builder->scratch, key, measure);
}

static const PathMeasure *measure_data(Builder *builder, const XmlNode *element, Slice data)
{
    const PathMeasure *const known =
        map_get(&builder->caches.text_paths->measures, MAP_KEY(element));
    if (known)
        return known;
    path_reset(&builder->path);
    if (!path_parse_data(&builder->path, data))
        attribute_reject(builder->task, element, ATTR_PATH);
    return measure_and_cache(builder, MAP_KEY(element));
}

static const PathMeasure *measure_shape(Builder *builder, const XmlNode *shape)
{
    const Style *const style = builder_style_in_document(builder, shape);
    const Path *const outline = style ? shape_outline(builder, shape, style) : NULL;
    if (!outline)
        return NULL;
    const Boxes boxes = {outline->bounds, outline->bounds};
    const struct {
        Matrix transform;
        uint64_t outline;
    } key = {element_transform(builder, shape, style, ATTR_TRANSFORM, &boxes), (uintptr_t)outline};
    const PathMeasure *const known = map_get(&builder->caches.text_paths->measures, MAP_KEY(key));
    if (known)
        return known;
    path_reset(&builder->path);
    path_add_path(&builder->path, outline, &key.transform);
    return measure_and_cache(builder, MAP_KEY(key));
}

/* Resolves startOffset, which is in the units of the shape's pathLength if it has one. A pathLength
 * of zero scales by infinity, which leaves zero, and so every percentage, as zero. */
static double start_distance(Length offset, const XmlNode *shape, double length)
{
    const Slice text = shape ? xml_attribute(shape, ATTR_PATH_LENGTH) : (Slice){0};
    double author_length;
    if (!text.data || !parse_number(text, &author_length) || author_length < 0)
        return length_resolve(offset, length);
    const double distance = length_resolve(offset, author_length);
    return distance == 0 ? 0 : distance * (length / author_length);
}

const TextPath *text_path_resolve(Builder *builder, const XmlNode *element, const Style *style)
{
    if (!BUILDER_CACHE(builder, text_paths))
        return NULL;
    const Slice data = xml_attribute(element, ATTR_PATH);
    const PathMeasure *measure = data.length ? measure_data(builder, element, data) : NULL;
    const XmlNode *const shape =
        measure && measure->count ? NULL : reference_href(builder, element);
    if (shape)
        measure = measure_shape(builder, shape);
    if (!measure || !measure->count) {
        task_warn(builder->task, xml_location(element), "a textPath has no path, and is not drawn");
        return NULL;
    }
    if (slice_equals(xml_attribute(element, ATTR_METHOD), "stretch"))
        task_warn(builder->task, xml_location(element),
                  "glyphs on a path are aligned, not stretched");
    Length offset = LENGTH_PX(0);
    cascade_length(builder_cascade(builder, element), element, style, ATTR_START_OFFSET, &offset);
    const TextPath text_path = {measure, start_distance(offset, shape, measure->length),
                                slice_equals(xml_attribute(element, ATTR_SIDE), "right")};
    return ARENA_COPY(&builder->scratch, &text_path, 1);
}

bool text_path_locate(const TextPath *text_path, double distance, Matrix *transform)
{
    const double length = text_path->measure->length;
    distance += text_path->start_offset;
    if (!(distance >= 0 && distance <= length))
        return false;
    const PathPosition at =
        measure_locate(text_path->measure, text_path->is_reversed ? length - distance : distance);
    const Point tangent = point_scale(at.tangent, text_path->is_reversed ? -1 : 1);
    *transform = (Matrix){tangent.x, tangent.y, -tangent.y, tangent.x, at.point.x, at.point.y};
    return true;
}

Point text_path_end(const TextPath *text_path)
{
    const PathMeasure *const measure = text_path->measure;
    return measure_locate(measure, text_path->is_reversed ? 0 : measure->length).point;
}
