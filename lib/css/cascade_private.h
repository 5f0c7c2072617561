/* What cascade.c and attribute.c share. */
#pragma once

#include "css/compute.h"
#include "css/sheet.h"

/* What has been found out about an element. */
typedef struct Styled {
    Winners *winners;
    const Style *in_place;
} Styled;

/* What has been found out about the attributes of one name. */
typedef struct Presentation {
    const Property *property;
    Map values; /* from the text to its Declarations */
} Presentation;

struct Cascade {
    Environment environment;
    Sheets sheets;
    DeclarationParser parser;
    Computer computer;
    Styled *elements;
    Presentation *presentations[ATTR_COUNT];
    Map blocks;       /* from a style attribute's text, or the user agent's, to its Declarations */
    Map winners;      /* from a sequence of Declarations */
    Map length_lists; /* from an attribute and a font size */
    ARRAY(const Declarations *) lists; /* those of the element in hand */
};

/* Sets the viewport of the options from the root's attributes. */
void environment_measure_root(Environment *environment);
