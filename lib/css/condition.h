/* The conditions of @media and @supports. */
#pragma once

#include "css/context.h"

/* Evaluates a media query list for a colour screen with no pointer and no scripting. An empty list
 * matches. */
bool media_matches(CssEnvironment *environment, Slice queries);

bool supports_matches(CssEnvironment *environment, Slice condition);
