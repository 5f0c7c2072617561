/* Declarations: properties with their values, as rules and attributes give them. */
#pragma once

#include "base/array.h"
#include "css/property.h"

/* In order of precedence. */
typedef enum Origin { ORIGIN_AGENT, ORIGIN_USER, ORIGIN_AUTHOR } Origin;

/* Where some CSS was written. */
typedef struct CssSource {
    Slice base_url;
    Location where;
    Origin origin;
} CssSource;

typedef enum DeclarationKind {
    DECLARED_INHERIT,
    DECLARED_INITIAL,
    DECLARED_UNSET,
    DECLARED_REVERT,
    DECLARED_VALUE,    /* computed already */
    DECLARED_RELATIVE, /* to be read against each element's basis */
    DECLARED_VARIABLE, /* the same, once var() has been substituted */
} DeclarationKind;

/* A declaration as it was written. */
typedef struct Written {
    const Property *property; /* may be a shorthand; NULL for a custom property */
    Slice name, text;
    CssSource source;
} Written;

typedef struct Declaration {
    const Property *property; /* a longhand; NULL for a custom property */
    union {
        const void *value;      /* for DECLARED_VALUE */
        const Written *written; /* otherwise, and for every custom property */
    };
    DeclarationKind kind;
    bool is_important;
} Declaration;

typedef struct Layer Layer; /* css/rules.h */

/* In the order written. */
typedef struct Declarations {
    const Declaration *const *items;
    size_t count;
    const Layer *layer; /* NULL for an attribute's */
    Origin origin;
    bool has_important;
} Declarations;

typedef struct DeclarationParser {
    Environment *environment;
    ARRAY(const Declaration *) pending;
    Map known; /* from the text of one declaration to its Declarations */
} DeclarationParser;

/* These warn of what is invalid and leave it out. They give NULL when the task has failed, and
 * keep pointers into the text. */

/* The content of a rule or of a style attribute. Nested rules are skipped. */
Declarations *declarations_parse(DeclarationParser *parser, Slice text, const CssSource *source);

/* The value of a presentation attribute. */
const Declarations *declarations_parse_value(DeclarationParser *parser, const Property *property,
                                             Slice text, const CssSource *source);

/* Whether "name: value" is understood, as @supports asks. */
bool declaration_is_supported(Environment *environment, Slice text);

/* Reads the whole of `text` into `values`, unless it is one of the keywords that every property
 * takes. Gives its kind, which is never DECLARED_VARIABLE, or -1 if it is invalid. */
int declaration_read(ValueContext *context, const Property *property, Slice text, Values *values);

void declaration_reject(Environment *environment, const Written *written);
