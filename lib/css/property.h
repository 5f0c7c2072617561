/* The table of properties, which has the syntax of each and the location of its computed value. */
#pragma once

#include "css/readers.h"

/* Storage for every property group of a Style. The inherited groups come first. */
typedef struct PropertyValues {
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
    MotionStyle motion;
} PropertyValues;

extern const PropertyValues initial_values;

/* Has room for the value of any longhand, and names the commonest types. */
typedef union AnyValue {
    CssPaint paint;
    CssRadius corner;
    Length length;
    spanvg_color rgba;
    Slice text;
    const CssFilter *filters;
    const CssTransform *transform;
    double number;
    float single;
    int keyword;
} AnyValue;

/* An upper bound on the number of properties in the table. */
#define MAX_PROPERTIES 384

typedef enum PropertySyntax {
    SYNTAX_LONGHAND,  /* by its reader */
    SYNTAX_KEYWORD,   /* one of `words`, stored as its index in that list */
    SYNTAX_SHORTHAND, /* by its reader; here and below, `words` names the longhands */
    SYNTAX_ANY_ORDER, /* some of its longhands, in any order */
    SYNTAX_SIDES,     /* one value or more, repeated as `margin` does */
    SYNTAX_ALL_ALIKE, /* one value for every longhand; also an alias */
} PropertySyntax;

typedef struct Property {
    char name[29];
    uint8_t syntax;        /* a PropertySyntax */
    bool is_attribute;     /* SVG has a presentation attribute of that name */
    uint16_t offset, size; /* within PropertyValues */
    ValueReader *read;
    const char *words;
} Property;

/* A style applies its values in the order of this table. */
extern const Property properties[];
extern const size_t property_count;

/* Returns the property with that name, or NULL. */
const Property *property_find(Slice name);

static inline bool property_is_shorthand(const Property *property)
{
    return property->syntax >= SYNTAX_SHORTHAND;
}

static inline void *property_field(const Property *property, const PropertyValues *values)
{
    return (char *)values + property->offset;
}

/* Removes the first name from a shorthand's `words` and returns that longhand, or NULL at the
 * end. */
const Property *property_next_longhand(Slice *words);

/* Parses one value of the property, and returns whether it is valid. A shorthand sets only the
 * longhands that are written, so `values` should start as the initial values. A longhand changes
 * nothing unless it succeeds. */
bool property_read(ValueContext *context, Reader *reader, const Property *property,
                   PropertyValues *values);

static inline bool longhand_read(ValueContext *context, Reader *reader, const char *name,
                                 PropertyValues *values)
{
    return property_read(context, reader, property_find(slice_of(name)), values);
}
