/* The drawing workloads, with their paths made in advance for both renderers. */
#pragma once

#include "cairo/figure.h"

typedef enum WorkloadKind { DOCUMENT, DISCS, LINEAR_DISCS, RADIAL_DISCS, POLYGONS } WorkloadKind;

typedef struct Workload {
    const char *name;
    WorkloadKind kind;
    const char *file; /* of a document */
    int size;         /* the width of a document or of each shape, in pixels */
    int count;        /* of shapes */
} Workload;

#define WORKLOAD_COUNT 9
extern const Workload workloads[WORKLOAD_COUNT];

typedef struct Drawing {
    Figure figure;
    spanvg_document *document; /* what spanvg draws in place of the figure, if not NULL */
    int width, height;
} Drawing;

/* False, with nothing to free, for a document that `folder` lacks. `folder` may be NULL. */
bool drawing_create(const Workload *workload, const char *folder, Drawing *drawing);
void drawing_free(Drawing *drawing);
