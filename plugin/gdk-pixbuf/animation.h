/* Documents as pixbufs, and as gdk-pixbuf's animations. */
#pragma once

#define GDK_PIXBUF_ENABLE_BACKEND
/* The interface for animations is deprecated, but it is the one that viewers use. */
#define GDK_PIXBUF_DISABLE_DEPRECATION_WARNINGS
#define GLIB_DISABLE_DEPRECATION_WARNINGS
#include <gdk-pixbuf/gdk-pixbuf.h>

#include "viewer.h"

/* Draws the current moment on a new pixbuf. On failure it returns NULL and fills in *error. */
GdkPixbuf *pixbuf_from_player(const Player *player, int width, int height, spanvg_error *error);

/* Returns an animation whose frames have the size of `still`, which is what it gives a host that
 * asks for one picture. It takes over the player's document, and a reference to `still`. */
GdkPixbufAnimation *pixbuf_animation_new(Player *player, GdkPixbuf *still);
