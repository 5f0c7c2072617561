/* The attributes whose meaning depends on an element's style: lengths and transforms. */
#include "css/cascade_private.h"
#include "css/variables.h"

/* The default size of a replaced element in CSS. */
#define DEFAULT_WIDTH 300
#define DEFAULT_HEIGHT 150

#define MAX_PLAIN_LENGTH 1e37

bool attribute_reject(Task *task, const XmlNode *element, AttributeName name)
{
    const Slice value = xml_attribute(element, name);
    task_warn(task, xml_location(element), "%s=\"%.*s\" on <%s> is invalid",
              attribute_name_text(name), (int)MIN(value.length, 80), value.data ? value.data : "",
              element->text);
    return false;
}

int attribute_keyword(Task *task, const XmlNode *element, AttributeName name,
                      const char *const *words, int fallback)
{
    const Slice text = slice_trim(xml_attribute(element, name));
    if (!text.data)
        return fallback;
    for (int i = 0; words[i]; i++)
        if (slice_equals(text, words[i]))
            return i;
    attribute_reject(task, element, name);
    return fallback;
}

static bool is_vertical(AttributeName name)
{
    return name == ATTR_Y || name == ATTR_Y1 || name == ATTR_Y2 || name == ATTR_CY ||
           name == ATTR_FY || name == ATTR_RY || name == ATTR_DY || name == ATTR_HEIGHT ||
           name == ATTR_REF_Y || name == ATTR_MARKER_HEIGHT;
}

ValueContext cascade_attribute_context(Cascade *cascade, const Style *style, AttributeName name)
{
    ValueContext context = {&cascade->environment, .basis = BASIS_INITIAL,
                            .is_vertical = is_vertical(name)};
    context.basis.font_size = style->font->size;
    context.basis.families = style->font->families;
    context.basis.root_font_size = cascade->computer.root_font_size;
    return context;
}

/* Substitutes var() in an attribute's text, and sets up a context and a reader to parse the result.
 * Returns false if the task has failed. */
static bool start_reading(Cascade *cascade, const Style *style, AttributeName name, Slice text,
                          ValueContext *context, Reader *reader)
{
    CssEnvironment *const environment = &cascade->environment;
    *context = cascade_attribute_context(cascade, style, name);
    *reader = reader_of(variables_substitute(environment, style->variables, text));
    return task_charge(environment->task, WORK_STYLE_BYTE_COMPARED, text.length);
}

/* Tells whether the element is an `svg` that CSS lays out: the root, or one among HTML. */
static bool is_outermost_svg(const XmlNode *element)
{
    const XmlNode *const parent = element->parent;
    return element->tag == TAG_SVG &&
           (!parent || parent->tag == TAG_FOREIGN_OBJECT || tag_is_html(parent->tag));
}

/* Returns the geometry property that overrides the attribute on this kind of element, or NULL. */
static const Length *geometry_property(const GeometryStyle *geometry, const XmlNode *element,
                                       AttributeName name)
{
    const Tag tag = element->tag;
    const bool is_box = tag == TAG_RECT || tag == TAG_IMAGE || tag == TAG_FOREIGN_OBJECT ||
                        is_outermost_svg(element);
    const bool is_round = tag == TAG_CIRCLE || tag == TAG_ELLIPSE;
    switch (name) {
    case ATTR_X: return is_box || tag == TAG_USE ? &geometry->x : NULL;
    case ATTR_Y: return is_box || tag == TAG_USE ? &geometry->y : NULL;
    case ATTR_WIDTH: return is_box ? &geometry->width : NULL;
    case ATTR_HEIGHT: return is_box ? &geometry->height : NULL;
    case ATTR_CX: return is_round ? &geometry->cx : NULL;
    case ATTR_CY: return is_round ? &geometry->cy : NULL;
    case ATTR_R: return is_round ? &geometry->r : NULL;
    case ATTR_RX: return &geometry->rx;
    case ATTR_RY: return &geometry->ry;
    default: return NULL;
    }
}

bool cascade_length(Cascade *cascade, const XmlNode *element, const Style *style,
                    AttributeName name, Length *length)
{
    const Length *const property = style->geometry == &initial_values.geometry
                                       ? NULL
                                       : geometry_property(style->geometry, element, name);
    if (property && property->kind != LENGTH_UNSET) {
        if (property->kind == LENGTH_VALUE)
            *length = *property;
        return property->kind == LENGTH_VALUE;
    }
    const Slice text = xml_attribute(element, name);
    Length value = {0};
    if (!text.data || !task_charge(cascade->environment.task, WORK_STYLE_BYTE_HASHED, text.length))
        return false;
    if (!parse_number(text, &value.px) || fabs(value.px) > MAX_PLAIN_LENGTH) {
        ValueContext context;
        Reader reader;
        if (!start_reading(cascade, style, name, text, &context, &reader) ||
            take_word(&reader, "auto"))
            return false;
        if (!read_length(&context, &reader, &value) || !reader_at_end(&reader))
            return attribute_reject(cascade->environment.task, element, name);
    }
    *length = value;
    return true;
}

/* Lists are cached, because otherwise each copy that `use` makes would allocate its own. */
bool cascade_lengths(Cascade *cascade, const XmlNode *element, const Style *style,
                     AttributeName name, LengthList *lengths)
{
    const Slice text = xml_attribute(element, name);
    if (!text.data)
        return false;
    Arena *const arena = &cascade->environment.arena;
    const void *const key[] = {text.data, style->font, style->variables};
    void **const slot = cache_slot(&cascade->environment, &cascade->length_lists, MAP_KEY(key));
    if (slot && !*slot) {
        ValueContext context;
        Reader reader;
        LengthList list = {0};
        if (start_reading(cascade, style, name, text, &context, &reader) &&
            !read_lengths(&context, &reader, &list))
            attribute_reject(cascade->environment.task, element, name);
        *slot = ARENA_COPY(arena, &list, 1);
    }
    const LengthList *const list = slot ? *slot : NULL;
    if (list && list->count > 0)
        *lengths = *list;
    return list && list->count > 0;
}

static Matrix transform_resolve(const CssTransform *transform, Rect box)
{
    Matrix matrix = transform->matrix;
    if (rect_width(box) > 0 || rect_height(box) > 0) {
        const Point shift = point_add(point_scale(transform->per_width, rect_width(box)),
                                      point_scale(transform->per_height, rect_height(box)));
        matrix.e += shift.x;
        matrix.f += shift.y;
    }
    return matrix;
}

/* SVG 2 also allows the syntax of the CSS property in the attribute. */
static bool read_transform_attribute(Cascade *cascade, const XmlNode *element, const Style *style,
                                     AttributeName name, Rect box, Matrix *matrix)
{
    const Slice text = xml_attribute(element, name);
    if (!text.data ||
        !task_charge(cascade->environment.task, WORK_STYLE_BYTE_COMPARED, text.length))
        return false;
    if (parse_transform(text, matrix))
        return true;
    ValueContext context;
    Reader reader;
    CssTransform transform;
    if (!start_reading(cascade, style, name, text, &context, &reader) || reader_at_end(&reader) ||
        !read_transform_list(&context, &reader, &transform) || !reader_at_end(&reader))
        return attribute_reject(cascade->environment.task, element, name);
    *matrix = transform_resolve(&transform, box);
    return true;
}

Point style_position_in_box(const Style *style, const Length position[2], Rect box)
{
    if (!(rect_width(box) >= 0 && rect_height(box) >= 0))
        box = (Rect){0};
    if (style->geometry->transform_box == CSS_BOX_VIEW)
        box = (Rect){0, 0, rect_width(box), rect_height(box)};
    return (Point){box.x0 + length_resolve(position[0], rect_width(box)),
                   box.y0 + length_resolve(position[1], rect_height(box))};
}

bool cascade_transform_with_offset(Cascade *cascade, const XmlNode *element, const Style *style,
                                   AttributeName name, Rect box, const Matrix *offset,
                                   Matrix *matrix)
{
    const GeometryStyle *const geometry = style->geometry;
    if (geometry == &initial_values.geometry && !offset)
        return read_transform_attribute(cascade, element, style, name, box, matrix);
    Matrix product = MATRIX_IDENTITY;
    bool found = !geometry->transform &&
                 read_transform_attribute(cascade, element, style, name, box, &product);
    const CssTransform on_path = {.matrix = offset ? *offset : MATRIX_IDENTITY};
    const CssTransform *const inner_first[] = {geometry->transform, offset ? &on_path : NULL,
                                               geometry->scale, geometry->rotate,
                                               geometry->translate};
    for (size_t i = 0; i < COUNT_OF(inner_first); i++) {
        if (inner_first[i]) {
            product = matrix_multiply(transform_resolve(inner_first[i], box), product);
            found = true;
        }
    }
    if (!found)
        return false;
    const Point origin = style_position_in_box(style, geometry->transform_origin, box);
    *matrix = matrix_multiply(matrix_multiply(matrix_translation(origin.x, origin.y), product),
                              matrix_translation(-origin.x, -origin.y));
    return true;
}

bool cascade_transform(Cascade *cascade, const XmlNode *element, const Style *style,
                       AttributeName name, Rect box, Matrix *matrix)
{
    return cascade_transform_with_offset(cascade, element, style, name, box, NULL, matrix);
}

static double root_dimension(CssEnvironment *environment, AttributeName name, double fallback)
{
    ValueContext context = {environment, .basis = BASIS_INITIAL, .is_vertical = is_vertical(name)};
    Reader reader = reader_of(xml_attribute(environment->tree->root, name));
    double pixels;
    return read_pixels(&context, &reader, &pixels) && pixels > 0 ? pixels : fallback;
}

void environment_measure_root(CssEnvironment *environment)
{
    double box[4];
    const Slice view_box = xml_attribute(environment->tree->root, ATTR_VIEW_BOX);
    const bool has_box = parse_numbers(view_box, box, 4) == 4 && box[2] > 0 && box[3] > 0;
    CascadeOptions *const options = &environment->options;
    options->viewport_width = has_box ? box[2] : DEFAULT_WIDTH;
    options->viewport_height = has_box ? box[3] : DEFAULT_HEIGHT;
    options->viewport_width = root_dimension(environment, ATTR_WIDTH, options->viewport_width);
    options->viewport_height = root_dimension(environment, ATTR_HEIGHT, options->viewport_height);
}
