/* What elements and attributes mean before any style sheet has spoken. */
#pragma once

#include "css/property.h"

/* The user agent's declarations for an element, or NULL. */
const char *agent_declarations(const XmlNode *element);

/* The property that an attribute of an SVG element gives a value to, or NULL. */
const Property *presentation_property(AttributeName name);

/* The cellpadding of the table around a cell, which counts as the cell's own; `data` is NULL for
 * none. */
Slice agent_cell_padding(const XmlNode *element);

/* As presentation_property, for xml:space and HTML's attributes. It may replace the value. */
const Property *hinted_property(const XmlNode *element, AttributeName name, Slice *value);
