/* The conditions of @media and @supports. */
#pragma once

#include "css/context.h"

/* The medium is a colour screen with no pointer or scripts. An empty list matches. */
bool media_matches(Environment *environment, Slice queries);

bool supports_matches(Environment *environment, Slice condition);
