/* Draws a lit trefoil knot twice: with Gouraud shading on the left and Phong shading on the right.
 * The tube passes over and under itself, which only the depth test resolves.
 *
 *     cc model.c $(pkg-config --cflags --libs spanvg) -lm -o model && ./model model.pam
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <spanvg.h>

enum { SIDE = 300, RINGS = 96, SPOKES = 12, VERTICES = RINGS * SPOKES };

static const float full_turn = 6.2831853f, tube_radius = 0.55f;

typedef spanvg_direction Vector;

typedef struct Model {
    spanvg_point points[VERTICES];
    spanvg_color colors[VERTICES];
    spanvg_direction normals[VERTICES];
    float depths[VERTICES];
    uint32_t indices[6 * VERTICES];
} Model;

static Vector mix(Vector a, float a_weight, Vector b, float b_weight)
{
    return (Vector){a.x * a_weight + b.x * b_weight, a.y * a_weight + b.y * b_weight,
                    a.z * a_weight + b.z * b_weight};
}

static Vector unit_cross(Vector a, Vector b)
{
    const Vector c = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    const float length = sqrtf(c.x * c.x + c.y * c.y + c.z * c.z);
    return (Vector){c.x / length, c.y / length, c.z / length};
}

static Vector knot(float t)
{
    return (Vector){sinf(t) + 2 * sinf(2 * t), cosf(t) - 2 * cosf(2 * t), -sinf(3 * t)};
}

static uint32_t vertex_index(int ring, int spoke)
{
    return (uint32_t)(ring % RINGS * SPOKES + spoke % SPOKES);
}

static void add_vertex(Model *model, int ring, int spoke)
{
    const float t = full_turn * (float)ring / RINGS, angle = full_turn * (float)spoke / SPOKES;
    const Vector tangent = mix(knot(t + 0.01f), 1, knot(t - 0.01f), -1);
    const Vector side = unit_cross(tangent, (Vector){0, 0, 1});
    const Vector normal = mix(side, cosf(angle), unit_cross(side, tangent), sinf(angle));
    const Vector position = mix(knot(t), 1, normal, tube_radius);

    const uint32_t index = vertex_index(ring, spoke);
    model->points[index] = (spanvg_point){position.x, position.y};
    model->depths[index] = -position.z;
    model->normals[index] = normal;
    model->colors[index] =
        (spanvg_color){0.55f + 0.4f * cosf(t), 0.5f + 0.2f * sinf(t), 0.55f - 0.4f * cosf(t), 1};

    /* Two triangles reach to the next ring and the next spoke. */
    static const int steps[6][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 1}};
    for (uint32_t i = 0; i < 6; i++)
        model->indices[6 * index + i] = vertex_index(ring + steps[i][0], spoke + steps[i][1]);
}

static spanvg_status draw_model(spanvg_canvas *canvas, const Model *model, bool per_pixel)
{
    spanvg_light light = SPANVG_LIGHT_INIT;
    light.direction = (spanvg_direction){-1, -1.4f, 1.6f};
    light.ambient = (spanvg_color){0.25f, 0.25f, 0.3f, 1};
    light.diffuse = (spanvg_color){0.8f, 0.8f, 0.75f, 1};
    light.specular = (spanvg_color){0.7f, 0.7f, 0.7f, 1};
    light.shininess = 60;
    light.per_pixel = per_pixel;
    spanvg_mesh mesh = SPANVG_MESH_INIT;
    mesh.vertex_count = VERTICES;
    mesh.points = model->points;
    mesh.colors = model->colors;
    mesh.indices = model->indices;
    mesh.index_count = 6 * VERTICES;
    mesh.depths = model->depths;
    mesh.normals = model->normals;
    mesh.light = &light;
    const spanvg_matrix place = {SIDE / 7.0, 0, 0, SIDE / 7.0, SIDE * (per_pixel ? 1.5 : 0.5),
                                 SIDE * 0.56};
    spanvg_canvas_set_transform(canvas, &place);
    return spanvg_canvas_draw_triangles(canvas, &mesh);
}

static bool write_pam(const char *path, const spanvg_buffer *buffer)
{
    FILE *const file = fopen(path, "wb");
    if (!file)
        return false;
    fprintf(file, "P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
            buffer->width, buffer->height);
    const bool written =
        fwrite(buffer->pixels, (size_t)(buffer->stride * buffer->height), 1, file) == 1;
    return fclose(file) == 0 && written;
}

int main(int argc, char **argv)
{
    static Model model;
    static uint8_t pixels[SIDE][2 * SIDE][4];
    for (int i = 0; i < VERTICES; i++)
        add_vertex(&model, i / SPOKES, i % SPOKES);

    const spanvg_buffer buffer = {pixels, 2 * SIDE, SIDE, sizeof pixels[0], SPANVG_FORMAT_RGBA};
    spanvg_canvas *canvas = NULL;
    spanvg_status status = spanvg_canvas_create(&buffer, NULL, &canvas);
    for (int per_pixel = 0; per_pixel < 2 && status == SPANVG_OK; per_pixel++)
        status = draw_model(canvas, &model, per_pixel);
    spanvg_canvas_destroy(canvas);
    if (status != SPANVG_OK) {
        fprintf(stderr, "model: %s\n", spanvg_status_describe(status));
        return EXIT_FAILURE;
    }

    const char *const path = argc > 1 ? argv[1] : "model.pam";
    if (!write_pam(path, &buffer)) {
        perror(path);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
