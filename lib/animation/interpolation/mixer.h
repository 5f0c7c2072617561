/* The weighted sums of the computed values that properties are made of. Each function returns false
 * if the two values do not mix, or if the task has failed. `out` is neither of them. */
#pragma once

#include "animation/interpolation/weights.h"
#include "css/style.h"

typedef struct Mixer {
    Arena *arena; /* holds what the results point to */
    Weights weights;
    spanvg_color current_color;
    bool is_smil; /* SMIL mixes colours channel by channel, and CSS premultiplies them first */
} Mixer;

typedef bool ValueMixer(const Mixer *mixer, const void *a, const void *b, void *out);

/* values.c */
ValueMixer mix_float, mix_double, mix_integer, mix_z_index, mix_length, mix_spacing, mix_pair,
    mix_shift, mix_rgba, mix_color, mix_paint, mix_offset_rotation;

/* lists.c. Each takes the address of a pointer or of a list, as the style holds it. */
ValueMixer mix_dashes, mix_filters, mix_box_shadows, mix_clip, mix_shape, mix_offset_path,
    mix_path_data, mix_transform, mix_variations;

bool mix_lengths(const Mixer *mixer, const Length *a, const Length *b, size_t count, Length *out);

/* Puts one list of filter functions after another, which is how they add. */
bool filters_concatenate(Arena *arena, const CssFilter *a, const CssFilter *b,
                         const CssFilter **out);
