/* Lighting and turbulence, against the specification's formulas in doubles. */
#include "support/filter_rig.h"

/* Half a level of rounding, and a little for floats and the polynomials. */
#define EXACT 0.65

static double dot(Point3 a, Point3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Point3 unit(double x, double y, double z)
{
    const double length = sqrt(x * x + y * y + z * z);
    return (Point3){x / length, y / length, z / length};
}

static double alpha_at(int x, int y)
{
    return rgba_of(rig_pixel(0, x, y)).of[3];
}

/* The specification's horizontal kernels and factors. The vertical ones are their transposes. */
static double sobel(Box surface, int x, int y, bool vertical)
{
    const int in_x = (x > surface.x0) + (x == surface.x1 - 1);
    const int in_y = (y > surface.y0) + (y == surface.y1 - 1);
    static const int along[3][3] = {{0, -1, 1}, {-1, 0, 1}, {-1, 1, 0}};
    static const int across[3][3] = {{0, 2, 1}, {1, 2, 1}, {1, 2, 0}};
    static const double factors[2][2] = {{2.0 / 3, 1.0 / 2}, {1.0 / 3, 1.0 / 4}};
    const int a = vertical ? in_y : in_x, b = vertical ? in_x : in_y;
    double sum = 0;
    for (int i = -1; i <= 1; i++)
        for (int j = -1; j <= 1; j++)
            sum += along[a][i + 1] * across[b][j + 1] *
                   (vertical ? alpha_at(x + j, y + i) : alpha_at(x + i, y + j));
    return factors[a == 1][b == 1] * sum;
}

static double spot_factor(const Light *light, Point3 to_light)
{
    const Point3 p = light->position, t = light->target;
    const double cosine = -dot(to_light, unit(t.x - p.x, t.y - p.y, t.z - p.z));
    return cosine > fmax(light->cone, 0)
               ? pow(cosine, light->focus) * fmin(1, (cosine - light->cone) / 0.016)
               : 0;
}

static Rgba expect_lit(const void *context, int x, int y)
{
    const Primitive *const primitive = context;
    const Lighting *const l = &primitive->lighting;
    const Box surface = rect_round_out(l->surface);
    if (!rig_inside(surface, x, y))
        return (Rgba){{0}};
    const Point3 n = unit(-l->surface_scale * sobel(surface, x, y, false),
                          -l->surface_scale * sobel(surface, x, y, true), 1);
    const Point3 p = l->light.position;
    const Point3 to_light =
        l->light.kind == LIGHT_DISTANT
            ? p
            : unit(p.x - x - 0.5, p.y - y - 0.5, p.z - l->surface_scale * alpha_at(x, y));
    const double facing =
        dot(n, l->specular ? unit(to_light.x, to_light.y, to_light.z + 1) : to_light);
    const double strength = l->constant * pow(fmax(facing, 0), l->specular ? l->exponent : 1) *
                            (l->light.kind == LIGHT_SPOT ? spot_factor(&l->light, to_light) : 1);
    Rgba out = rgba_into((Rgba){{l->color.r, l->color.g, l->color.b, 1}}, primitive->space);
    for (int c = 0; c < 3; c++)
        out.of[c] = fmin(out.of[c] * strength, 1);
    if (l->specular)
        out.of[3] = fmax(out.of[0], fmax(out.of[1], out.of[2]));
    return rgba_out_of(out, primitive->space);
}

static void test_lighting(void **state)
{
    (void)state;
    const Light lights[] = {
        {LIGHT_DISTANT, .position = unit(1, -2, 2)},
        {LIGHT_POINT, .position = {100, -10, 40}},
        {LIGHT_SPOT, {20, 0, 60}, {120, 10, 0}, 3, 0.9f},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(lights); i++) {
        const Primitive primitive = {PRIMITIVE_LIGHTING, i % 3 == 1,
                                     .lighting = {lights[i / 2],
                                                  {1, 0.6f, 0.2f, 1},
                                                  i % 2,
                                                  1.5f,
                                                  1.3f,
                                                  12,
                                                  .surface = {-10, -4, 270, 20}}};
        Rig rig;
        rig_start(&rig);
        const size_t lit = rig_add(&rig, primitive, rig_add_image(&rig, 0), 0);
        rig.steps.items[lit].region = primitive.lighting.surface;
        rig_expect(&rig, expect_lit, &primitive, EXACT);
    }
}

typedef struct Perlin {
    Turbulence turbulence;
    int order[256];
    Point gradients[4][256];
} Perlin;

static int next_random(int64_t *seed)
{
    *seed = *seed * 16807 % 2147483647;
    return (int)*seed;
}

static void perlin_seed(Perlin *perlin, int64_t seed)
{
    for (int i = 0; i < 4 * 256; i++) {
        const double x = next_random(&seed) % 512 - 256, y = next_random(&seed) % 512 - 256;
        perlin->gradients[i / 256][i % 256] = point_scale((Point){x, y}, 1 / hypot(x, y));
        perlin->order[i % 256] = i % 256;
    }
    for (int i = 255; i > 0; i--) {
        const int j = next_random(&seed) % 256, kept = perlin->order[j];
        perlin->order[j] = perlin->order[i];
        perlin->order[i] = kept;
    }
}

/* Each corner of the cell contributes its gradient's value at the point, weighted by proximity. */
static double perlin_noise(const Perlin *perlin, int channel, Point p)
{
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
        const int x = (int)floor(p.x) + corner % 2, y = (int)floor(p.y) + corner / 2;
        const Point gradient =
            perlin->gradients[channel][perlin->order[(perlin->order[x & 255] + y) & 255]];
        const Point d = {p.x - x, p.y - y};
        sum += point_dot(gradient, d) * (1 - d.x * d.x * (3 - 2 * fabs(d.x))) *
               (1 - d.y * d.y * (3 - 2 * fabs(d.y)));
    }
    return sum;
}

static Rgba expect_noise(const void *context, int x, int y)
{
    const Perlin *const perlin = context;
    const Turbulence *const t = &perlin->turbulence;
    const Point p = {(x - 3) / 2.0 * t->frequency.x, y / 2.0 * t->frequency.y};
    Rgba out = {{0}};
    for (int c = 0; c < 4; c++) {
        for (int octave = 0; octave < t->octaves; octave++) {
            const double noise = perlin_noise(perlin, c, point_scale(p, 1 << octave));
            out.of[c] += (t->fractal ? noise : fabs(noise)) / (1 << octave);
        }
        out.of[c] = t->fractal ? (out.of[c] + 1) / 2 : out.of[c];
    }
    return rgba_premultiplied(out);
}

static void test_turbulence(void **state)
{
    (void)state;
    for (int fractal = 0; fractal < 2; fractal++) {
        Perlin perlin = {
            .turbulence = {
                {0.05, 0.13}, fractal ? -6.9 : 7.9, 4, fractal, .space = MATRIX_IDENTITY}};
        perlin_seed(&perlin, 7);
        Rig rig;
        rig_start(&rig);
        rig.transform = (Matrix){2, 0, 0, 2, 3, 0};
        rig_add(&rig, (Primitive){PRIMITIVE_TURBULENCE, .turbulence = perlin.turbulence}, 0, 0);
        rig_expect(&rig, expect_noise, &perlin, EXACT);
    }
}

/* The largest step in alpha between the first and the last column or row of a tile. */
static double seam_of_noise(bool stitch)
{
    const Turbulence turbulence = {{0.013, 0.017}, 1, 2, true, stitch, {0, 0, 200, 200},
                                   MATRIX_IDENTITY};
    Rig rig;
    rig_start(&rig);
    rig_add(&rig, (Primitive){PRIMITIVE_TURBULENCE, .turbulence = turbulence}, 0, 0);
    Surface s = rig_render(&rig, (Box){0, 0, 200, 200});
    double seam = 0;
    for (int i = 0; i < 200; i++) {
        seam = fmax(seam,
                    abs((int)(*surface_at(&s, 0, i) >> 24) - (int)(*surface_at(&s, 199, i) >> 24)));
        seam = fmax(seam,
                    abs((int)(*surface_at(&s, i, 0) >> 24) - (int)(*surface_at(&s, i, 199) >> 24)));
    }
    surface_free(NULL, &s);
    rig_finish(&rig);
    return seam;
}

static void test_stitched_noise_has_no_seam(void **state)
{
    (void)state;
    assert_true(seam_of_noise(true) <= 6); /* the maximum step between neighbours */
    assert_true(seam_of_noise(false) > 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_lighting),
        cmocka_unit_test(test_turbulence),
        cmocka_unit_test(test_stitched_noise_has_no_seam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
