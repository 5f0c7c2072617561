/* Numbers with units, and calc(). Each reader advances only if it succeeds. */
#pragma once

#include "css/context.h"

typedef enum Dimension {
    DIMENSION_NUMBER,
    DIMENSION_LENGTH, /* px */
    DIMENSION_ANGLE,  /* degrees */
    DIMENSION_PERCENTAGE,
} Dimension;

/* Both numbers are finite, and fit a float. */
typedef struct Quantity {
    double value, percent;
    Dimension dimension;
    bool has_percent;
} Quantity;

bool read_quantity(ValueContext *context, Reader *reader, Quantity *quantity);

bool read_number(ValueContext *context, Reader *reader, double *number);

/* A number, or a percentage of `whole`. */
bool read_scaled(ValueContext *context, Reader *reader, double whole, double *number);

/* The only bare number that is an angle is 0. */
bool read_angle(ValueContext *context, Reader *reader, double *degrees);

/* A length or percentage. A bare number is in px, as SVG has it. */
bool read_length(ValueContext *context, Reader *reader, Length *length);

/* The same, but not negative. */
bool read_size(ValueContext *context, Reader *reader, Length *length);

/* A length that is not a percentage. */
bool read_pixels(ValueContext *context, Reader *reader, double *pixels);

/* Any number of lengths, parted by commas or white space, to the end of the reader. */
bool read_lengths(ValueContext *context, Reader *reader, LengthList *lengths);

/* 100% less the length. */
static inline Length length_from_far_edge(Length length)
{
    return (Length){.px = -length.px, .percent = 100 - length.percent, .has_percent = true};
}

/* A <position> of one, two or four values, as x and y. */
bool read_position(ValueContext *context, Reader *reader, Length position[2]);
