/* A grid while it is laid out. Tracks and lines are counted from 0 at the start of the implicit
 * grid. */
#pragma once

#include "svg/label/box.h"

typedef struct GridItem {
    LabelBox *box;
    int start[2], end[2];
    Widths contribution; /* of its margin box, along the axis that is being sized */
    double minimum;      /* the least that it can be made to take there */
} GridItem;

typedef struct GridTrack {
    CssTrack function;
    double size, limit; /* the base size and the growth limit */
    double start;
    double ascent;     /* of the items in a row that are aligned by their baselines */
    bool has_own_item; /* one that spans no other track */
    bool is_collapsed; /* auto-fit left it empty */
} GridTrack;

typedef struct GridAxis {
    GridTrack *tracks;
    int count;
    int first_explicit, explicit_count;
    int repetitions; /* of auto-fill or auto-fit */
    double gap;
} GridAxis;

typedef struct Grid {
    Label *label;
    LabelBox *box;
    ARRAY(GridItem) items;
    GridAxis axes[2];
} Grid;

/* Collects the items and gives each its area, which settles the number of tracks. The size of the
 * explicit grid must be set. */
bool grid_place_items(Grid *grid);

/* Sets the size of the explicit grid along an axis that is `space` long. */
void grid_count_explicit_tracks(Grid *grid, Axis axis, double space);

bool grid_create_tracks(Grid *grid, Axis axis);

/* Sizes and positions the tracks, and returns their length before they were stretched. `space`
 * is NaN if it is indefinite; the tracks then stretch to fill `least`. */
double grid_size_tracks(Grid *grid, Axis axis, double space, double least);
