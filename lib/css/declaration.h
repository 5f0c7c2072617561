/* Parses declarations and declaration blocks, from style rules and from attributes. */
#pragma once

#include "base/array.h"
#include "css/property.h"

/* Cascade origins, in rising order of precedence. */
typedef enum CascadeOrigin { ORIGIN_AGENT, ORIGIN_USER, ORIGIN_AUTHOR } CascadeOrigin;

/* Where some CSS was written. */
typedef struct CssSource {
    Slice base_url;
    Location where;
    CascadeOrigin origin;
} CssSource;

typedef enum DeclarationKind {
    DECLARED_INHERIT,
    DECLARED_INITIAL,
    DECLARED_UNSET,
    DECLARED_REVERT,
    DECLARED_VALUE,    /* already a computed value */
    DECLARED_RELATIVE, /* computed for each element, from its ValueBasis */
    DECLARED_VARIABLE, /* the same, once var() has been substituted */
} DeclarationKind;

/* A declaration's specified value, kept as text until it can be computed. */
typedef struct SpecifiedValue {
    const Property *property; /* may be a shorthand; NULL for a custom property */
    Slice name, text;
    CssSource source;
} SpecifiedValue;

typedef struct Declaration {
    const Property *property; /* a longhand; NULL for a custom property */
    union {
        const void *value;               /* for DECLARED_VALUE */
        const SpecifiedValue *specified; /* otherwise, and for every custom property */
    };
    DeclarationKind kind;
    bool is_important;
} Declaration;

typedef struct CascadeLayer CascadeLayer; /* css/rules.h */

/* The declarations of one style rule or attribute, in source order. */
typedef struct DeclarationBlock {
    const Declaration *const *items;
    size_t count;
    const CascadeLayer *layer; /* NULL for the block of an attribute */
    CascadeOrigin origin;
    bool has_important;
} DeclarationBlock;

typedef struct DeclarationParser {
    CssEnvironment *environment;
    ARRAY(const Declaration *) pending;
    Map cached; /* from the text of one declaration to its longhands */
} DeclarationParser;

/* The next two functions skip invalid declarations with a warning, and return NULL if the task has
 * failed. The environment owns the result, which points into `text`. */

/* Parses the content of a style rule or of a style attribute. Nested rules are skipped. */
DeclarationBlock *declaration_block_parse(DeclarationParser *parser, Slice text,
                                          const CssSource *source);

/* Parses the value of a presentation attribute. */
const DeclarationBlock *declaration_block_parse_value(DeclarationParser *parser,
                                                      const Property *property, Slice text,
                                                      const CssSource *source);

/* Returns whether the declaration "name: value" is supported, for @supports. */
bool declaration_is_supported(CssEnvironment *environment, Slice text);

/* Parses all of `text` into `values`, unless it is a CSS-wide keyword such as `inherit`. Returns
 * its DeclarationKind, which is never DECLARED_VARIABLE, or -1 if it is invalid. */
int declaration_read(ValueContext *context, const Property *property, Slice text,
                     PropertyValues *values);

/* Warns that a declaration is invalid, unless it is empty or has a vendor prefix. */
void declaration_reject(CssEnvironment *environment, const SpecifiedValue *specified);
