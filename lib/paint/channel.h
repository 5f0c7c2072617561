/* The order of channels wherever they are kept apart. */
#pragma once

enum { RED, GREEN, BLUE, ALPHA, CHANNEL_COUNT };
