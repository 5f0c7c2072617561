/* HTML's named characters, which people use in SVG without declaring them. */
#pragma once

#include "base/util.h"

/* Returns the character of a name such as "nbsp", or 0 if there is none. */
uint32_t html_entity_find(const char *name);
