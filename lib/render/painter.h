/* Executes the operations of a display list on one band. */
#pragma once

#include "paint/seams.h"
#include "render/outliner.h"

typedef struct PaintLayer {
    Surface surface;
    ARRAY(Pixel) memory;
    Seams seams;
} PaintLayer;

/* One thread's state. */
typedef struct Painter {
    const DisplayList *list;
    Task *task;
    Outliner *outliner; /* for local shapes */
    const FillKernels *kernels;
    const SeamKernels *seam_kernels; /* NULL unless seamless */
    Cells cells;
    PaintLayer *layers, *top; /* a stack, whose first layer is the band */
} Painter;

bool painter_init(Painter *painter, const DisplayList *list, Outliner *outliner);
void painter_free(Painter *painter);

/* Sets up the layer's surface in its own memory, with aligned rows and padding around them. Its
 * pixels are not cleared. */
bool layer_allocate(Task *task, PaintLayer *layer, Box box);

/* Paints a band. `numbers` holds the indices of the operations that touch it, in order. */
bool painter_draw(Painter *painter, const Surface *band, const uint32_t *numbers, size_t count);
