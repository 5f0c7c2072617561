/* Choosing the picture that stands for an animated document. */
#pragma once

#include "api/source.h"

/* Builds the moment of SPANVG_MOMENT_DEFAULT, as source_build_moment() does. */
bool default_moment_build(DocumentSource *source, Moment *moment);
