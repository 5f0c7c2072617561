/* What elements and attributes mean before any style sheet has spoken. */
#pragma once

#include "css/property.h"

/* The user agent's declarations for an element, or NULL. */
const char *agent_declarations(const XmlNode *element);

/* The property that an attribute of an SVG element gives a value to, or NULL. */
const Property *presentation_property(AttributeName name);

/* The same for xml:space, and for HTML's attributes. It may replace the value. */
const Property *hinted_property(const XmlNode *element, AttributeName name, Slice *value);
