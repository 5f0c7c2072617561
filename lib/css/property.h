/* The table of properties: how each is written, and where its value is kept. */
#pragma once

#include "css/readers.h"

/* Every group of a Style, side by side. The inherited ones come first. */
typedef struct Values {
    FillStyle fill;
    StrokeStyle stroke;
    PaintingStyle painting;
    FontStyle font;
    FlowStyle text;
    EffectsStyle effects;
    ColorsStyle colors;
    GeometryStyle geometry;
    InlineStyle inlines;
    BoxStyle box;
} Values;

extern const Values initial_values;

/* Has room for the value of any longhand. */
typedef union AnyValue {
    CssPaint paint;
    CssRadius corner;
} AnyValue;

/* No fewer than the table has. */
#define MAX_PROPERTIES 192

typedef enum Syntax {
    SYNTAX_LONGHAND,  /* by its reader */
    SYNTAX_KEYWORD,   /* one of `words`, kept as its place in that list */
    SYNTAX_SHORTHAND, /* by its reader; here and below, `words` names the longhands */
    SYNTAX_ANY_ORDER, /* some of its longhands */
    SYNTAX_SIDES,     /* one value or more, repeated as `margin` does */
    SYNTAX_ALL_ALIKE, /* one value for every longhand; also an alias */
} Syntax;

typedef struct Property {
    char name[29];
    uint8_t syntax;        /* a Syntax */
    bool is_attribute;     /* SVG has a presentation attribute of that name */
    uint16_t offset, size; /* within Values */
    ValueReader *read;
    const char *words;
} Property;

/* A style applies its values in the order of this table. */
extern const Property properties[];
extern const size_t property_count;

/* NULL if there is none of that name. */
const Property *property_find(Slice name);

/* Whether an unknown property is known to make no difference to a still picture. */
bool property_is_irrelevant(Slice name);

static inline bool property_is_shorthand(const Property *property)
{
    return property->syntax >= SYNTAX_SHORTHAND;
}

static inline void *property_field(const Property *property, const Values *values)
{
    return (char *)values + property->offset;
}

/* Steps through the longhands that a shorthand's `words` name. NULL after the last. */
const Property *property_next_longhand(Slice *words);

/* Reads as much as the property takes. A shorthand sets only the longhands that are written, so
 * `values` should start as the initial ones. A longhand changes nothing unless it succeeds. */
bool property_read(ValueContext *context, Reader *reader, const Property *property, Values *values);

static inline bool longhand_read(ValueContext *context, Reader *reader, const char *name,
                                 Values *values)
{
    return property_read(context, reader, property_find(slice_of(name)), values);
}
