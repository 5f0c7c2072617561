/* The user agent's style sheet, and the attributes that act as properties. */
#pragma once

#include "css/property.h"

/* Returns the user agent's declarations for an element, as static text, or NULL. */
const char *agent_declarations(const XmlNode *element);

/* Returns the property that a presentation attribute of an SVG element sets, or NULL. */
const Property *presentation_property(AttributeName name);

/* Returns the cellpadding of the table around a cell, which is treated as an attribute of the cell.
 * `data` is NULL if there is none. */
Slice agent_cell_padding(const XmlNode *element);

/* Returns the property that xml:space or an HTML presentational hint sets, or NULL. It may replace
 * `value` with the equivalent CSS. */
const Property *hinted_property(const XmlNode *element, AttributeName name, Slice *value);
