/* Which of the declarations that are not supported could not have changed the picture. */
#pragma once

#include "base/slice.h"

/* Tells whether a declaration of an unsupported property can be ignored without a warning. */
bool declaration_is_inert(Slice name, Slice value);
