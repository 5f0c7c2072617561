/* The description of a face that a document brings with it. */
#pragma once

#include "font/path_font.h"
#include "font/query.h"

/* One entry of a `src` list: set one of the first three members. */
typedef struct FaceSource {
    Slice bytes;           /* TTF, OTF, TTC, WOFF or WOFF2; must last as long as the context */
    Slice local_name;      /* the full name, PostScript name or family of an installed face */
    const PathFont *paths; /* an SVG font */
    unsigned index;        /* which face of a TTC */
} FaceSource;

/* An @font-face rule. Its strings and ranges are copied. */
typedef struct FaceRule {
    Slice family;                /* without quotes */
    float weight[2], stretch[2]; /* minimum and maximum; zeros are `auto` */
    FontSlant slant;
    bool any_slant;             /* SVG's font-style="all" */
    bool small_caps;            /* SVG's font-variant: its glyphs are small capitals */
    const UnicodeRange *ranges; /* unicode-range; empty means all of Unicode */
    size_t range_count;
    /* Called when text first needs the face, for index 0, 1 and so on until a source opens or it
     * returns false. `source` starts zeroed; leaving it so skips that entry. */
    bool (*fetch)(void *user, size_t index, FaceSource *source);
    void *user;
    Location where; /* for warnings */
} FaceRule;
