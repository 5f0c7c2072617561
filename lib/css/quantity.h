/* Numbers with units, and calc(). Each function returns true and advances only if it succeeds. */
#pragma once

#include "css/context.h"

typedef enum Dimension {
    DIMENSION_NUMBER,
    DIMENSION_LENGTH, /* px */
    DIMENSION_ANGLE,  /* degrees */
    DIMENSION_TIME,   /* seconds */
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

/* Parses a number, or a percentage of `full_scale`. */
bool read_scaled(ValueContext *context, Reader *reader, double full_scale, double *number);

/* Parses an angle. The only angle that may omit its unit is 0. */
bool read_angle(ValueContext *context, Reader *reader, double *degrees);

/* Parses a length or a percentage. A number without a unit is in px, as in SVG. */
bool read_length(ValueContext *context, Reader *reader, Length *length);

/* Parses a length or a percentage that is not negative. */
bool read_size(ValueContext *context, Reader *reader, Length *length);

/* Parses a length that is not a percentage. */
bool read_pixels(ValueContext *context, Reader *reader, double *pixels);

/* Parses the rest of the reader as lengths separated by commas or white space. */
bool read_lengths(ValueContext *context, Reader *reader, LengthList *lengths);

/* Returns 100% minus the length. */
static inline Length length_from_far_edge(Length length)
{
    return (Length){.px = -length.px, .percent = 100 - length.percent, .has_percent = true};
}

/* Parses a <position> of one, two or four values into x and y. */
bool read_position(ValueContext *context, Reader *reader, Length position[2]);
