#include "filter/plane.h"

bool plane_create(Task *task, Plane *plane, Box box)
{
    *plane = (Plane){0};
    if (box_is_empty(box))
        return true;
    const size_t vectors = ((size_t)box_width(box) + PLANE_SLACK - 1) / PLANE_SLACK;
    const size_t vector_bytes = PLANE_SLACK * sizeof(Sample);
    size_t count;
    if (__builtin_mul_overflow(vectors, (size_t)box_height(box), &count))
        return task_out_of_memory(task);
    /* One vector more for the slack, and one to start rows on cache lines. */
    char *const memory = memory_alloc(task, count + 2, vector_bytes);
    if (!memory)
        return false;
    Sample *const samples = (Sample *)(memory + -(uintptr_t)memory % vector_bytes);
    *plane = (Plane){samples, (ptrdiff_t)(vectors * PLANE_SLACK), box, memory};
    return true;
}

bool plane_create_flat(Task *task, Plane *plane, Box box, Sample value)
{
    if (!plane_create(task, plane, box_intersect(box, (Box){box.x0, box.y0, box.x1, box.y0 + 1})))
        return false;
    for (int i = 0; i < box_width(plane->box); i++)
        plane->samples[i] = value;
    plane->stride = 0;
    if (plane->samples)
        plane->box = box;
    return true;
}

void plane_free(Task *task, Plane *plane)
{
    memory_free(task, plane->memory);
    *plane = (Plane){0};
}

void plane_crop(Plane *plane, Box box)
{
    box = box_intersect(box, plane->box);
    plane->samples = box_is_empty(box) ? NULL : plane_at(plane, box.x0, box.y0);
    plane->box = plane->samples ? box : (Box){0};
}

bool plane_transpose(Task *task, const Plane *plane, Plane *result)
{
    const Box box = plane->box;
    if (!plane_create(task, result, box_transpose(box)))
        return false;
    /* A few rows at a time, so that both sides use whole cache lines. */
    for (int top = box.y0; top < box.y1 && task_poll(task); top += PLANE_SLACK) {
        const int count = MIN(PLANE_SLACK, box.y1 - top);
        for (int x = box.x0; x < box.x1; x++) {
            const Sample *const column = plane_at(plane, x, top);
            Sample *const row = plane_at(result, top, x);
            for (int i = 0; i < count; i++)
                row[i] = column[i * plane->stride];
        }
    }
    return !task_failed(task);
}
