#include "filter/plane.h"

bool plane_create(Task *task, Plane *plane, Box box)
{
    *plane = (Plane){0};
    if (box_is_empty(box))
        return true;
    const size_t vectors = ((size_t)box_width(box) + PLANE_PADDING - 1) / PLANE_PADDING;
    const size_t vector_bytes = PLANE_PADDING * sizeof(PlaneSample);
    size_t count;
    if (__builtin_mul_overflow(vectors, (size_t)box_height(box), &count))
        return task_out_of_memory(task);
    /* One extra vector is padding, and the other lets rows start on cache lines. */
    char *const memory = memory_alloc(task, count + 2, vector_bytes);
    if (!memory)
        return false;
    PlaneSample *const samples = (PlaneSample *)(memory + -(uintptr_t)memory % vector_bytes);
    *plane = (Plane){samples, (ptrdiff_t)(vectors * PLANE_PADDING), box, memory};
    return true;
}

bool plane_create_constant(Task *task, Plane *plane, Box box, PlaneSample value)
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
    /* Working in blocks of rows lets both reads and writes use whole cache lines. */
    for (int top = box.y0; top < box.y1 && task_poll(task); top += PLANE_PADDING) {
        const int count = MIN(PLANE_PADDING, box.y1 - top);
        for (int x = box.x0; x < box.x1; x++) {
            const PlaneSample *const column = plane_at(plane, x, top);
            PlaneSample *const row = plane_at(result, top, x);
            for (int i = 0; i < count; i++)
                row[i] = column[i * plane->stride];
        }
    }
    return !task_failed(task);
}
