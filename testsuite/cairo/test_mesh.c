/* Mesh gradients against cairo's mesh patterns, and against their formulas. */
#include <stdio.h>
#include <stdlib.h>

#include "cairo/picture.h"
#include "support/test.h"

/* A mesh of 2 by 2 patches that reaches well beyond the picture. Corners are 3 points apart. */
#define POINTS 7
#define PITCH 16.0

/* We stay within 0.25 px and 0.75 levels of the patch. cairo plots points of the patch into the
 * pixels that hold them, which at 8 times the size is 0.09 px off. Colours here change by up to 10
 * levels in a pixel. That makes 4.2 levels, and each side rounds. */
#define ZOOM 8
#define TOLERANCE 6

typedef struct ControlNet {
    Point points[POINTS][POINTS];
    spanvg_color colors[3][3];
} ControlNet;

/* A patch's outline, clockwise from its top left corner. */
static const struct {
    int row, column;
} outline[] = {{0, 0}, {0, 1}, {0, 2}, {0, 3}, {1, 3}, {2, 3}, {3, 3},
               {3, 2}, {3, 1}, {3, 0}, {2, 0}, {1, 0}, {0, 0}};

static Point outline_point(const ControlNet *net, int patch, int index)
{
    return net->points[patch / 2 * 3 + outline[index].row][patch % 2 * 3 + outline[index].column];
}

static spanvg_color corner_color(const ControlNet *net, int patch, int side)
{
    return net
        ->colors[patch / 2 + outline[3 * side].row / 3][patch % 2 + outline[3 * side].column / 3];
}

static ControlNet random_net(Random *random, double min_alpha)
{
    ControlNet net;
    for (int row = 0; row < POINTS; row++)
        for (int column = 0; column < POINTS; column++) {
            const Point even = {(column - 1.5) * PITCH, (row - 1.5) * PITCH};
            net.points[row][column] = point_add(even, random_point(random, (Rect){-4, -4, 4, 4}));
        }
    for (int i = 0; i < 9; i++)
        net.colors[i / 3][i % 3] = random_color(random, min_alpha, 1);
    return net;
}

/* Patches leave out the sides that they share with earlier ones. */
static void write_patch(FILE *out, const ControlNet *net, int patch)
{
    (void)fputs(patch % 2 ? "<meshpatch>" : "<meshrow><meshpatch>", out);
    for (int side = patch / 2; side < 4 - patch % 2; side++) {
        const spanvg_color c = corner_color(net, patch, side);
        (void)fprintf(out, "<stop stop-color='rgb(%f%%,%f%%,%f%%)' stop-opacity='%f' path='C",
                      100 * c.r, 100 * c.g, 100 * c.b, c.a);
        for (int i = 3 * side + 1; i <= 3 * side + 3; i++)
            (void)fprintf(out, "%f,%f ", outline_point(net, patch, i).x,
                          outline_point(net, patch, i).y);
        (void)fputs("'/>", out);
    }
    (void)fputs(patch % 2 ? "</meshpatch></meshrow>" : "</meshpatch>", out);
}

static Picture draw_ours(const ControlNet *net)
{
    char *body = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&body, &length);
    require(out, "memory");
    (void)fprintf(out, "<meshgradient id='m' gradientUnits='userSpaceOnUse' x='%f' y='%f'>",
                  net->points[0][0].x, net->points[0][0].y);
    for (int patch = 0; patch < 4; patch++)
        write_patch(out, net, patch);
    (void)fputs("</meshgradient><path d='" WHOLE_PICTURE "' fill='url(#m)'/>", out);
    require(fclose(out) == 0, "memory");
    const Picture picture = picture_of_svg(body);
    free(body);
    return picture;
}

static Picture draw_cairo(const ControlNet *net)
{
    cairo_pattern_t *const mesh = cairo_pattern_create_mesh();
    for (int patch = 0; patch < 4; patch++) {
        cairo_mesh_pattern_begin_patch(mesh);
        cairo_mesh_pattern_move_to(mesh, outline_point(net, patch, 0).x,
                                   outline_point(net, patch, 0).y);
        for (int side = 0; side < 4; side++) {
            const Point a = outline_point(net, patch, 3 * side + 1),
                        b = outline_point(net, patch, 3 * side + 2),
                        to = outline_point(net, patch, 3 * side + 3);
            const spanvg_color c = corner_color(net, patch, side);
            cairo_mesh_pattern_curve_to(mesh, a.x, a.y, b.x, b.y, to.x, to.y);
            cairo_mesh_pattern_set_corner_color_rgba(mesh, (unsigned)side, c.r, c.g, c.b, c.a);
        }
        cairo_mesh_pattern_end_patch(mesh);
    }
    cairo_surface_t *const surface = zoomed_surface(ZOOM);
    cairo_t *const cr = cairo_create(surface);
    cairo_scale(cr, ZOOM, ZOOM);
    cairo_set_source(cr, mesh);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_pattern_destroy(mesh);
    return picture_of_surface(surface);
}

static void bilinear_patches_match_cairo(void **state)
{
    (void)state;
    Random random = {1};
    for (int i = 0; i < 12; i++) {
        const ControlNet net = random_net(&random, i % 2 ? 0.3 : 1);
        const Picture ours = draw_ours(&net), theirs = draw_cairo(&net);
        assert_pictures_agree(&ours, &theirs, TOLERANCE, "mesh", i);
    }
}

/* Black, red and black in a row, in the bounding box's units, through a template. */
#define RIDGE(type)                                                                      \
    "<meshgradient id='t'><meshrow><meshpatch><stop path='l.5 0'/>"                      \
    "<stop path='l0 1' stop-color='red'/><stop path='l-.5 0' stop-color='red'/><stop "   \
    "path='l0-1'/>"                                                                      \
    "</meshpatch><meshpatch><stop path='L1 0'/><stop path='L1 1'/><stop path='L.5 1'/>"  \
    "</meshpatch></meshrow></meshgradient>"                                              \
    "<meshgradient id='m' href='#t' gradientUnits='objectBoundingBox' type='" type "'/>" \
    "<path d='" WHOLE_PICTURE "' fill='url(#m)'/>"

/* Bilinear colouring makes a tent of those. Bicubic colouring is flat at the top and follows a
 * parabola to each end. */
static void colours_follow_their_formulas(void **state)
{
    (void)state;
    const Picture ours[] = {picture_of_svg(RIDGE("bilinear")), picture_of_svg(RIDGE("bicubic"))};
    for (int bicubic = 0; bicubic < 2; bicubic++) {
        Picture expected;
        for (int i = 0; i < SIDE * SIDE; i++) {
            const double red = 1 - pow(fabs(i % SIDE + 0.5 - CENTRE.x) / CENTRE.x, 1 + bicubic);
            expected.at[i / SIDE][i % SIDE] = pixel_from_color((Color){(float)red, 0, 0, 1});
        }
        assert_pictures_agree(&ours[bicubic], &expected, 1, "ridge", bicubic);
    }
}

static void a_shape_along_the_outline_keeps_its_edge(void **state)
{
    (void)state;
    const Picture ours = picture_of_svg(
        "<meshgradient id='m' gradientUnits='userSpaceOnUse' x='4.5' y='4.5'><meshrow><meshpatch>"
        "<stop path='l30 0'/><stop path='l0 30'/><stop path='l-30 0'/><stop path='l0-30'/>"
        "</meshpatch></meshrow></meshgradient><path d='M4.5 4.5h30v30h-30z' fill='url(#m)'/>");
    const Picture plain = picture_of_svg("<path d='M4.5 4.5h30v30h-30z'/>");
    assert_pictures_agree(&ours, &plain, 1, "mesh-edge", 0);
}

#define TOP_HALF                                                                      \
    "<meshrow><meshpatch><stop path='l1 0'/><stop path='l0 .5'/><stop path='l-1 0'/>" \
    "<stop path='z'/></meshpatch></meshrow>"

static Picture draw_rows(const char *attributes, const char *rows)
{
    char body[1024];
    (void)snprintf(body, sizeof body,
                   "<meshgradient id='m' %s>%s</meshgradient><path d='" WHOLE_PICTURE
                   "' fill='url(#m) red'/>",
                   attributes, rows);
    return picture_of_svg(body);
}

static void a_mesh_ends_before_a_damaged_row(void **state)
{
    (void)state;
    static const char *const meshes[] = {
        TOP_HALF,
        TOP_HALF "<meshrow/>" TOP_HALF,
        TOP_HALF "<meshrow><meshpatch><stop path='l0 .5'/></meshpatch></meshrow>",
        TOP_HALF "<meshrow><meshpatch><stop path='c0'/><stop path='l-1 0'/><stop "
                 "path='z'/></meshpatch></meshrow>",
    };
    const Picture half = picture_of_svg("<rect width='48' height='24'/>");
    for (int i = 0; i < (int)COUNT_OF(meshes); i++) {
        const Picture ours = draw_rows("", meshes[i]);
        assert_pictures_agree(&ours, &half, 0, "mesh-damaged", i);
    }
    assert_int_equal(draw_rows("", "").at[9][9], 0xffff0000);
    assert_int_equal(draw_rows("", "<meshrow/>").at[9][9], 0xffff0000);
}

static void a_mesh_follows_its_transform(void **state)
{
    (void)state;
    const Picture half = picture_of_svg("<rect y='12' width='48' height='24'/>");
    const Picture moved = draw_rows("gradientTransform='translate(0 .25)'", TOP_HALF);
    assert_pictures_agree(&moved, &half, 0, "mesh-transform", 0);
    assert_int_equal(draw_rows("transform='scale(1e12)'", TOP_HALF).at[40][9], 0xff000000);
    assert_int_equal(draw_rows("x='1e30' type='bicubic'", TOP_HALF).at[9][9], 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bilinear_patches_match_cairo),
        cmocka_unit_test(colours_follow_their_formulas),
        cmocka_unit_test(a_shape_along_the_outline_keeps_its_edge),
        cmocka_unit_test(a_mesh_ends_before_a_damaged_row),
        cmocka_unit_test(a_mesh_follows_its_transform),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
