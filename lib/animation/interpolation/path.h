/* Path data as a list of numbers. Two paths mix if they have the same commands, whether absolute or
 * relative. */
#pragma once

#include "animation/interpolation/numbers.h"

/* Path data with an error gives a list that is text. Returns false if the task has failed. */
bool path_numbers_parse(Arena *arena, Slice text, NumberList *list);

/* Returns path data that ends in NUL. Its `data` is NULL if the task has failed. */
Slice path_numbers_write(Arena *arena, const NumberList *list);

/* Returns false if the paths do not match, or if the task has failed. */
bool path_data_mix(Arena *arena, Slice a, Slice b, Weights weights, Slice *out);
