/* Transform lists, in the syntax of the SVG attribute and of the CSS property. A 3D transform is
 * projected onto the plane. */
#include "base/number.h"
#include "css/readers.h"
#include "css/transform.h"

typedef enum TransformFunction {
    MATRIX,
    TRANSLATE,
    SCALE,
    ROTATE,
    SKEW_X,
    SKEW_Y,
    /* The rest exist only in CSS. */
    SKEW,
    TRANSLATE_X,
    TRANSLATE_Y,
    TRANSLATE_Z,
    SCALE_X,
    SCALE_Y,
    SCALE_Z,
    ROTATE_X,
    ROTATE_Y,
    ROTATE_3D,
    MATRIX_3D,
} TransformFunction;

#define SVG_FUNCTIONS "matrix translate scale rotate skewx skewy"
#define CSS_FUNCTIONS                                                                        \
    "matrix translate|translate3d scale|scale3d rotate|rotatez skewx skewy skew translatex " \
    "translatey translatez|perspective scalex scaley scalez rotatex rotatey rotate3d matrix3d"

#define MAX_ARGUMENTS 16

/* A letter for each argument that CSS takes: number, factor, length or angle. */
static const struct {
    char types[MAX_ARGUMENTS + 1];
    uint8_t min_count;
} signatures[] = {
    [MATRIX] = {"nnnnnn", 6},
    [TRANSLATE] = {"lll", 1},
    [SCALE] = {"fff", 1},
    [ROTATE] = {"a", 1},
    [SKEW_X] = {"a", 1},
    [SKEW_Y] = {"a", 1},
    [SKEW] = {"aa", 1},
    [TRANSLATE_X] = {"l", 1},
    [TRANSLATE_Y] = {"l", 1},
    [TRANSLATE_Z] = {"l", 1},
    [SCALE_X] = {"f", 1},
    [SCALE_Y] = {"f", 1},
    [SCALE_Z] = {"f", 1},
    [ROTATE_X] = {"a", 1},
    [ROTATE_Y] = {"a", 1},
    [ROTATE_3D] = {"nnna", 4},
    [MATRIX_3D] = {"nnnnnnnnnnnnnnnn", 16},
};

static Matrix rotation_about_axis(double x, double y, double z, double degrees)
{
    if (x == 0 && y == 0 && z == 1)
        return matrix_rotation(degrees);
    const double length = hypot(hypot(x, y), z);
    if (length == 0)
        return MATRIX_IDENTITY;
    x /= length, y /= length, z /= length;
    const Matrix rotation = matrix_rotation(degrees);
    const double rest = 1 - rotation.a;
    return (Matrix){rotation.a + x * x * rest,
                    x * y * rest + z * rotation.b,
                    x * y * rest - z * rotation.b,
                    rotation.a + y * y * rest,
                    0,
                    0};
}

static Matrix step_matrix(const TransformStep *step)
{
    const double *const v = step->values;
    switch (step->kind) {
    case TRANSFORM_TRANSLATE: return matrix_translation(v[0], v[1]);
    case TRANSFORM_SCALE: return matrix_scaling(v[0], v[1]);
    case TRANSFORM_SKEW: return (Matrix){1, tan(radians(v[1])), tan(radians(v[0])), 1, 0, 0};
    case TRANSFORM_ROTATE: return rotation_about_axis(v[1], v[2], v[3], v[0]);
    default: return (Matrix){v[0], v[1], v[2], v[3], v[4], v[5]};
    }
}

#define STEP(kind, ...) ((TransformStep){NULL, TRANSFORM_##kind, {__VA_ARGS__}})

/* `v` holds the arguments, which are 0 beyond `count`, and `fractions` their percentages. */
static TransformStep step_of(TransformFunction function, const double *v, const double *fractions,
                             size_t count)
{
    switch (function) {
    case MATRIX: return STEP(MATRIX, v[0], v[1], v[2], v[3], v[4], v[5]);
    case TRANSLATE:
    case TRANSLATE_X: return STEP(TRANSLATE, v[0], v[1], fractions[0], fractions[1]);
    case TRANSLATE_Y: return STEP(TRANSLATE, 0, v[0], 0, fractions[0]);
    case SCALE: return STEP(SCALE, v[0], v[count > 1]);
    case SCALE_X: return STEP(SCALE, v[0], 1);
    case SCALE_Y: return STEP(SCALE, 1, v[0]);
    case SCALE_Z: return STEP(SCALE, 1, 1);
    case SKEW:
    case SKEW_X: return STEP(SKEW, v[0], v[1]);
    case SKEW_Y: return STEP(SKEW, 0, v[0]);
    case ROTATE: return STEP(ROTATE, v[0], 0, 0, 1);
    case ROTATE_X: return STEP(ROTATE, v[0], 1, 0, 0);
    case ROTATE_Y: return STEP(ROTATE, v[0], 0, 1, 0);
    case ROTATE_3D: return STEP(ROTATE, v[3], v[0], v[1], v[2]);
    case MATRIX_3D: return STEP(MATRIX, v[0], v[1], v[4], v[5], v[12], v[13]);
    default: return STEP(TRANSLATE, 0);
    }
}

bool transform_append(TransformList *list, const TransformStep *step)
{
    CssTransform *const transform = &list->transform;
    const Matrix m = transform->matrix;
    if (step->kind == TRANSFORM_TRANSLATE) {
        transform->per_width =
            point_add(transform->per_width, point_scale((Point){m.a, m.b}, step->values[2]));
        transform->per_height =
            point_add(transform->per_height, point_scale((Point){m.c, m.d}, step->values[3]));
    }
    transform->matrix = matrix_multiply(m, step_matrix(step));
    if (!list->arena)
        return true;
    TransformStep *const kept = ARENA_COPY(list->arena, step, 1);
    if (!kept)
        return false;
    kept->next = NULL;
    *(list->last ? &list->last->next : &transform->steps) = kept;
    list->last = kept;
    return true;
}

/* Parses one function of SVG's syntax. Only a rotation can have a `center`. */
static bool scan_function(const char **cursor, const char *end, TransformStep *step, Point *center)
{
    /* A bit for each number of arguments that SVG allows. */
    static const uint8_t counts[] = {1 << 6,          1 << 1 | 1 << 2, 1 << 1 | 1 << 2,
                                     1 << 1 | 1 << 3, 1 << 1,          1 << 1};
    static const double no_fractions[2];
    const Slice rest = slice_between(*cursor, end);
    const Slice name = slice_before(rest, '('), call = slice_before(rest, ')');
    const int function = name_index(slice_trim(name), SVG_FUNCTIONS);
    if (function < 0 || call.length == rest.length)
        return false;
    double values[MAX_ARGUMENTS] = {0};
    const size_t count = parse_numbers(slice_from(call, name.length + 1), values, 6);
    if (count > 6 || !(counts[function] >> count & 1))
        return false;
    *step = step_of((TransformFunction)function, values, no_fractions, count);
    *center = function == ROTATE ? (Point){values[1], values[2]} : (Point){0, 0};
    *cursor = skip_separator(*cursor + call.length + 1, end);
    return true;
}

static Matrix about_point(Matrix matrix, Point center)
{
    return matrix_multiply(matrix_multiply(matrix_translation(center.x, center.y), matrix),
                           matrix_translation(-center.x, -center.y));
}

bool parse_transform(Slice text, Matrix *matrix)
{
    Matrix product = MATRIX_IDENTITY;
    text = text.data ? slice_trim(text) : slice_of("");
    for (const char *at = text.data, *end = at + text.length; at < end;) {
        TransformStep step;
        Point center;
        if (!scan_function(&at, end, &step, &center))
            return false;
        const Matrix own = step_matrix(&step);
        product = matrix_multiply(product,
                                  step.kind == TRANSFORM_ROTATE ? about_point(own, center) : own);
    }
    *matrix = product;
    return true;
}

static bool scan_steps(Slice text, TransformList *list)
{
    for (const char *at = text.data, *end = at + text.length; at < end;) {
        TransformStep step;
        Point center;
        if (!scan_function(&at, end, &step, &center))
            return false;
        const bool is_moved = center.x != 0 || center.y != 0;
        if ((is_moved && !transform_append(list, &STEP(TRANSLATE, center.x, center.y))) ||
            !transform_append(list, &step) ||
            (is_moved && !transform_append(list, &STEP(TRANSLATE, -center.x, -center.y))))
            return false;
    }
    return true;
}

static bool read_argument(ValueContext *context, Reader *reader, char type, double *value,
                          double *fraction)
{
    if (type == 'n')
        return read_number(context, reader, value);
    if (type != 'l')
        return type == 'a' ? read_angle(context, reader, value)
                           : read_scaled(context, reader, 1, value);
    Length length;
    if (!read_length(context, reader, &length))
        return false;
    *value = length.px;
    *fraction = length.percent / 100.0;
    return true;
}

/* Appends one transform function, whose arguments are the rest of the reader. */
static bool read_function(ValueContext *context, Reader *reader, TransformFunction function,
                          bool has_commas, TransformList *list)
{
    double values[MAX_ARGUMENTS] = {0}, fractions[MAX_ARGUMENTS] = {0};
    size_t count = 0;
    for (const char *type = signatures[function].types; !reader_at_end(reader); type++, count++)
        if (!*type || (count > 0 && has_commas && !take_symbol(reader, ',')) ||
            !read_argument(context, reader, *type, &values[count], &fractions[count]))
            return false;
    const TransformStep step = step_of(function, values, fractions, count);
    return count >= signatures[function].min_count && transform_append(list, &step);
}

static bool read_functions(ValueContext *context, Reader *reader, TransformList *list)
{
    Reader arguments;
    const bool is_none = take_word(reader, "none");
    for (int index; !is_none && (index = take_function(reader, CSS_FUNCTIONS, &arguments)) >= 0;)
        if (!read_function(context, &arguments, (TransformFunction)index, true, list))
            return false;
    return true;
}

bool read_transform_list(ValueContext *context, Reader *reader, CssTransform *transform)
{
    TransformList list = TRANSFORM_LIST(NULL);
    const bool valid = read_functions(context, reader, &list);
    *transform = list.transform;
    return valid;
}

bool read_transform(ValueContext *context, Reader *reader, void *out)
{
    TransformList list = TRANSFORM_LIST(context_arena(context));
    return read_functions(context, reader, &list) &&
           (*(const CssTransform **)out = CONTEXT_KEEP(context, list.transform));
}

const CssTransform *parse_transform_steps(ValueContext *context, Slice text)
{
    TransformList list = TRANSFORM_LIST(context_arena(context));
    if (scan_steps(slice_trim(text), &list))
        return CONTEXT_KEEP(context, list.transform);
    Reader reader = reader_of(text);
    const CssTransform *transform;
    return read_transform(context, &reader, &transform) && reader_at_end(&reader) ? transform
                                                                                  : NULL;
}

static bool read_single(ValueContext *context, Reader *reader, TransformFunction function,
                        const CssTransform **out)
{
    TransformList list = TRANSFORM_LIST(context_arena(context));
    *out = NULL;
    return take_word(reader, "none") || (read_function(context, reader, function, false, &list) &&
                                         (*out = CONTEXT_KEEP(context, list.transform)));
}

bool read_translate(ValueContext *context, Reader *reader, void *out)
{
    return read_single(context, reader, TRANSLATE, out);
}

bool read_rotate(ValueContext *context, Reader *reader, void *out)
{
    static const TransformFunction about[] = {ROTATE, ROTATE_X, ROTATE_Y, ROTATE};
    const bool has_axis = reader->token.kind == TOKEN_NUMBER && reader->next < reader->end;
    const int axis = take_keyword(reader, "x y z");
    return read_single(context, reader, has_axis ? ROTATE_3D : about[axis + 1], out);
}

bool read_scale(ValueContext *context, Reader *reader, void *out)
{
    return read_single(context, reader, SCALE, out);
}

bool read_transform_origin(ValueContext *context, Reader *reader, void *out)
{
    double depth;
    return read_position(context, reader, out) &&
           (reader_at_end(reader) || read_pixels(context, reader, &depth));
}
