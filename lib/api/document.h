/* What a spanvg_document holds. */
#pragma once

#include "scene/scene.h"
#include "spanvg/document.h"

struct spanvg_document {
    Scene scene;
    const char *file; /* names it in messages; in the scene's arena, and NULL without a name */
    atomic_size_t references;
};
