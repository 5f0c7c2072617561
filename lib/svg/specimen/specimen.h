/* A font file as a picture: its name, its characters, and text at several sizes. */
#pragma once

#include "scene/scene.h"
#include "spanvg/document.h"

/* Sets the scene's root and size. Fails the task of the scene's arena if the font is damaged. */
bool specimen_build(Slice bytes, const spanvg_load_options *options, Scene *scene);
