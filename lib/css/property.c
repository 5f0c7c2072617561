/* Parses a property's value according to the syntax in its table entry. */
#include "css/property.h"

const Property *property_next_longhand(Slice *words)
{
    Slice name;
    return slice_take_word(words, &name) ? property_find(name) : NULL;
}

static bool read_longhand(ValueContext *context, Reader *reader, const Property *property,
                          void *field)
{
    if (property->syntax == SYNTAX_KEYWORD) {
        const int index = take_keyword(reader, property->words);
        if (index >= 0)
            memcpy(field, &index, sizeof index);
        return index >= 0;
    }
    AnyValue value;
    /* Styles are compared as bytes, padding included. */
    memset(&value, 0, sizeof value);
    Reader ahead = *reader;
    if (!property->read(context, &ahead, &value))
        return false;
    memcpy(field, &value, property->size);
    *reader = ahead;
    return true;
}

static bool read_any_order(ValueContext *context, Reader *reader, const char *longhands,
                           PropertyValues *values)
{
    for (unsigned taken = 0; !reader_at_end(reader);) {
        Slice words = slice_of(longhands);
        const Property *longhand;
        unsigned bit = 1;
        while ((longhand = property_next_longhand(&words)) &&
               (taken & bit || !property_read(context, reader, longhand, values)))
            bit <<= 1;
        if (!longhand)
            return false;
        taken |= bit;
    }
    return true;
}

/* Parses up to `max_count` values, and repeats them for the remaining longhands. */
static bool read_repeating(ValueContext *context, Reader *reader, const char *longhands,
                           size_t max_count, PropertyValues *values)
{
    const Property *given[4];
    Slice words = slice_of(longhands);
    size_t count = 0, side = 0;
    for (const Property *longhand; (longhand = property_next_longhand(&words)); side++) {
        if (count == side && count < max_count && property_read(context, reader, longhand, values))
            given[count++] = longhand;
        else if (count == 0)
            return false;
        else
            memcpy(property_field(longhand, values),
                   property_field(given[value_of_side(side, count)], values), longhand->size);
    }
    return true;
}

bool property_read(ValueContext *context, Reader *reader, const Property *property,
                   PropertyValues *values)
{
    switch ((PropertySyntax)property->syntax) {
    case SYNTAX_SHORTHAND: return property->read(context, reader, values);
    case SYNTAX_ANY_ORDER: return read_any_order(context, reader, property->words, values);
    case SYNTAX_SIDES: return read_repeating(context, reader, property->words, 4, values);
    case SYNTAX_ALL_ALIKE: return read_repeating(context, reader, property->words, 1, values);
    default: return read_longhand(context, reader, property, property_field(property, values));
    }
}
