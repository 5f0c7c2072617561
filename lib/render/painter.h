/* Carrying out operations on one band. */
#pragma once

#include "paint/seams.h"
#include "render/display_list.h"

typedef struct Layer {
    Surface surface;
    ARRAY(Pixel) memory;
    Seams seams;
} Layer;

/* One thread's state. */
typedef struct Painter {
    const DisplayList *list;
    Task *task;
    const FillKernels *kernels;
    const SeamKernels *seam_kernels; /* NULL unless seamless */
    Cells cells;
    Layer *layers, *top; /* the first is the band */
} Painter;

bool painter_init(Painter *painter, const DisplayList *list);
void painter_free(Painter *painter);

/* A surface in the layer's own memory, with rows aligned and room to read beside them. Its pixels
 * are not cleared. */
bool layer_allocate(Task *task, Layer *layer, Box box);

/* `numbers` lists the operations that touch the band, in order. */
bool painter_draw(Painter *painter, const Surface *band, const uint32_t *numbers, size_t count);
