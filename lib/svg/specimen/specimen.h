/* A font file as a picture: its name, its characters, and text at several sizes. */
#pragma once

#include "scene/scene.h"
#include "spanvg/document.h"

/* Builds a specimen sheet for the font file in `bytes`, and sets the scene's root and size. If the
 * font is damaged, fails the task of the scene's arena and returns false. */
bool specimen_build(Slice bytes, const spanvg_load_options *options, Scene *scene);
