/* The strings of a face's naming table. */
#pragma once

#include "font/face.h"

/* Returns the entry as UTF-8 in `arena`, preferring English. It is empty if the face has none. */
Slice face_name(Face *face, unsigned name_id, Arena *arena);
