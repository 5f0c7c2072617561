/* Attribute values as lists of numbers, which are mixed and then written back as text. */
#pragma once

#include "animation/interpolation/weights.h"
#include "css/context.h"

/* A length is kept in these parts, since what the last two refer to is not known here. */
typedef enum NumberPart { PART_PLAIN, PART_PERCENT, PART_EM, NUMBER_PARTS } NumberPart;

/* All zeros is an empty list, which mixes with any other as if it had as many zeros. */
typedef struct NumberList {
    Slice text;   /* what it was read from; `data` is NULL for the result of mixing */
    bool is_text; /* it is not made of numbers, and cannot be mixed */
    size_t count;
    const double *parts[NUMBER_PARTS]; /* NULL stands for zeros */
    const char *commands;              /* of path data: one letter for each segment; else NULL */
} NumberList;

/* Parses numbers, lengths and angles, which become px and degrees. Anything else gives a list that
 * is text. The result points into `text` and `arena`. Returns false if the task has failed. */
bool numbers_parse(ValueContext *context, Arena *arena, Slice text, NumberList *list);

/* Returns false if the lists do not match, or if the task has failed. `out` may be either list. */
bool numbers_mix(Arena *arena, const NumberList *a, const NumberList *b, Weights weights,
                 NumberList *out);

/* Returns the Euclidean distance, or NaN if the lists do not match. */
double numbers_distance(const NumberList *a, const NumberList *b);

static inline double numbers_get(const NumberList *list, NumberPart part, size_t index)
{
    return list->parts[part] && index < list->count ? list->parts[part][index] : 0;
}

/* Returns the list as text that ends in NUL. Its `data` is NULL if the task has failed. */
Slice numbers_write(Arena *arena, const NumberList *list);

/* The most that decimal_write() writes, with its NUL. */
#define MAX_NUMBER_LENGTH 24

/* Writes a number to twelve digits, whatever the locale, and returns the address of its NUL. */
char *decimal_write(char *out, double number);
