/* Transform lists, in the syntax of the SVG attribute and of the CSS property. A 3D transform is
 * projected onto the plane. */
#include "base/number.h"
#include "css/readers.h"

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

static Matrix rotation_about_point(double degrees, double x, double y)
{
    return matrix_multiply(matrix_multiply(matrix_translation(x, y), matrix_rotation(degrees)),
                           matrix_translation(-x, -y));
}

static Matrix rotation_about_axis(double x, double y, double z, double degrees)
{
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

/* Arguments beyond `count` are 0. */
static Matrix matrix_of(TransformFunction function, const double *v, size_t count)
{
    switch (function) {
    case MATRIX: return (Matrix){v[0], v[1], v[2], v[3], v[4], v[5]};
    case TRANSLATE:
    case TRANSLATE_X: return matrix_translation(v[0], v[1]);
    case TRANSLATE_Y: return matrix_translation(0, v[0]);
    case SCALE: return matrix_scaling(v[0], v[count > 1]);
    case SCALE_X: return matrix_scaling(v[0], 1);
    case SCALE_Y: return matrix_scaling(1, v[0]);
    case ROTATE: return rotation_about_point(v[0], v[1], v[2]);
    case SKEW:
    case SKEW_X: return (Matrix){1, tan(radians(v[1])), tan(radians(v[0])), 1, 0, 0};
    case SKEW_Y: return (Matrix){1, tan(radians(v[0])), 0, 1, 0, 0};
    case ROTATE_X: return rotation_about_axis(1, 0, 0, v[0]);
    case ROTATE_Y: return rotation_about_axis(0, 1, 0, v[0]);
    case ROTATE_3D: return rotation_about_axis(v[0], v[1], v[2], v[3]);
    case MATRIX_3D: return (Matrix){v[0], v[1], v[4], v[5], v[12], v[13]};
    default: return MATRIX_IDENTITY;
    }
}

static bool scan_function(const char **cursor, const char *end, Matrix *matrix)
{
    /* A bit for each number of arguments that SVG allows. */
    static const uint8_t counts[] = {1 << 6,          1 << 1 | 1 << 2, 1 << 1 | 1 << 2,
                                     1 << 1 | 1 << 3, 1 << 1,          1 << 1};
    const Slice rest = slice_between(*cursor, end);
    const Slice name = slice_before(rest, '('), call = slice_before(rest, ')');
    const int function = name_index(slice_trim(name), SVG_FUNCTIONS);
    if (function < 0 || call.length == rest.length)
        return false;
    double values[MAX_ARGUMENTS] = {0};
    const size_t count = parse_numbers(slice_from(call, name.length + 1), values, 6);
    if (count > 6 || !(counts[function] >> count & 1))
        return false;
    *matrix = matrix_multiply(*matrix, matrix_of((TransformFunction)function, values, count));
    *cursor += call.length + 1;
    return true;
}

bool parse_transform(Slice text, Matrix *matrix)
{
    Matrix product = MATRIX_IDENTITY;
    text = text.data ? slice_trim(text) : slice_of("");
    for (const char *at = text.data, *end = at + text.length; at < end;
         at = skip_separator(at, end))
        if (!scan_function(&at, end, &product))
            return false;
    *matrix = product;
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
                          bool has_commas, CssTransform *transform)
{
    double values[MAX_ARGUMENTS] = {0}, fractions[MAX_ARGUMENTS] = {0};
    size_t count = 0;
    for (const char *type = signatures[function].types; !reader_at_end(reader); type++, count++)
        if (!*type || (count > 0 && has_commas && !take_symbol(reader, ',')) ||
            !read_argument(context, reader, *type, &values[count], &fractions[count]))
            return false;
    const Matrix m = transform->matrix, relative = matrix_of(function, fractions, count);
    transform->per_width =
        point_add(transform->per_width, point_scale((Point){m.a, m.b}, relative.e));
    transform->per_height =
        point_add(transform->per_height, point_scale((Point){m.c, m.d}, relative.f));
    transform->matrix = matrix_multiply(m, matrix_of(function, values, count));
    return count >= signatures[function].min_count;
}

bool read_transform_list(ValueContext *context, Reader *reader, CssTransform *transform)
{
    *transform = (CssTransform){.matrix = MATRIX_IDENTITY};
    Reader arguments;
    const bool is_none = take_word(reader, "none");
    for (int index; !is_none && (index = take_function(reader, CSS_FUNCTIONS, &arguments)) >= 0;)
        if (!read_function(context, &arguments, (TransformFunction)index, true, transform))
            return false;
    return true;
}

bool read_transform(ValueContext *context, Reader *reader, void *out)
{
    CssTransform transform;
    return read_transform_list(context, reader, &transform) &&
           (*(const CssTransform **)out = CONTEXT_KEEP(context, transform));
}

static bool read_single(ValueContext *context, Reader *reader, TransformFunction function,
                        const CssTransform **out)
{
    CssTransform transform = {.matrix = MATRIX_IDENTITY};
    *out = NULL;
    return take_word(reader, "none") ||
           (read_function(context, reader, function, false, &transform) &&
            (*out = CONTEXT_KEEP(context, transform)));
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
