/* The state of a cascade, shared by cascade.c and attribute.c. */
#pragma once

#include "css/moment.h"
#include "css/sheet.h"

/* The results for one element. Each is NULL until it is first needed. */
typedef struct ElementStyle {
    CascadedValues *cascaded;
    const Style *in_place;
} ElementStyle;

/* The property that attributes of one name set, and a cache of their parsed values. */
typedef struct PresentationAttribute {
    bool is_looked_up;
    const Property *property; /* NULL if they set none */
    Map values;               /* keyed by the attribute's text */
} PresentationAttribute;

struct Cascade {
    CssEnvironment environment;
    StyleSheets sheets;
    DeclarationParser parser;
    StyleComputer computer;
    ElementStyle *elements;
    PresentationAttribute presentations[ATTR_COUNT];
    Map blocks;       /* by the text of a style attribute or of the user agent's defaults */
    Map cascaded;     /* keyed by a sequence of declaration blocks */
    Map length_lists; /* keyed by an attribute, a font and the custom properties */
    ARRAY(const DeclarationBlock *) applicable; /* of the element being styled */
    StyleAnimator *animate;
    void *animator;
    /* Once styles have been forgotten, the environment's arena is that of one moment, and what
     * lasts longer is in this one. */
    Arena lasting;
    Arena temporary;       /* holds the latest temporary style */
    size_t unshared_count; /* how many elements have been styled like no earlier one */
};

/* Sets the viewport of the options from the root's attributes. */
void environment_measure_root(CssEnvironment *environment);
