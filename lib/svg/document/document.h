/* A parsed document: all that does not change from one scene to the next.
 *
 * It holds the element trees of the caller's file and of the files that it links to, their style
 * sheets and selector matches, decoded images and open fonts. Linked files are read when a build
 * first needs them, and never again. Any number of scenes can be built from one document, one at a
 * time; a still picture builds one and then destroys the document. */
#pragma once

#include "animation/timing/extent.h"
#include "css/cascade.h"
#include "spanvg/document.h"

/* One SVG file with its styles: the caller's, or one that it refers to. */
typedef struct SvgFile {
    struct SvgFile *next; /* the file that was read before it */
    XmlTree *tree;
    Cascade *cascade;
    const ResourcePolicy *policy; /* which files it may load */
    Point viewport; /* for its viewport units and media queries; 0 if its root gives the size */
    struct Animator *animator; /* NULL if it has no animations */
    bool is_surveyed;          /* whether that is known, or does not matter */
} SvgFile;

typedef struct SvgDocument {
    Task *task;
    spanvg_load_options options; /* with copies of the strings, and without the monitor */
    Arena arena;                 /* lasts as long as the document */
    Arena *assets;               /* the pixels and glyph outlines that scenes point to */
    ResourcePolicy policy;
    const SvgFile *main; /* the caller's file */
    SvgFile *files, *last_found;
    Map files_by_tree, files_by_url;
    bool needs_recovery; /* see svg_document_recover() */
    bool has_animators;
    Ticks time; /* the moment that it is set to; NaN for the base values */
    Point size; /* of its scenes, once it has been measured; negative before that */

    /* Each of these is private to the file of this folder that fills it. */
    struct ImageStore *images;
    struct ProfileStore *profiles;
    struct FontStore *fonts;
} SvgDocument;

/* Takes ownership of `tree`, even on failure. It may be NULL, for a document that only holds the
 * glyphs of OpenType SVG fonts. The task of `assets` must last as long as the document, and
 * `assets` as long as every scene that is built from it. Returns NULL when the task has failed. */
SvgDocument *svg_document_create(XmlTree *tree, const spanvg_load_options *options, Arena *assets);
void svg_document_destroy(SvgDocument *document);

/* A build that fails, as by being cancelled, can leave a cascade or a font half made. This makes
 * them afresh if the last build failed. Trees and images are only ever kept whole, so they stay. */
bool svg_document_recover(SvgDocument *document);

/* Sets the document to a moment, for the scenes that are built next. It starts at its base values.
 * Files that are read later are set to that moment too. Returns false when the task has failed. */
bool svg_document_seek(SvgDocument *document, Ticks time);

/* Returns how long the animations of the files that have been read so far take. */
TimeExtent svg_document_extent(const SvgDocument *document);

/* Returns the moment up to which the scene that was last built stays the same. */
Ticks svg_document_next_change(const SvgDocument *document);

/* Takes ownership of a tree, which may be NULL, and reads its style sheets. Returns NULL for a NULL
 * tree, and when the task has failed. `viewport` is as in SvgFile. */
const SvgFile *svg_document_adopt(SvgDocument *document, XmlTree *tree, bool may_load_files,
                                  Point viewport);

/* Returns the file at a resolved URL, whose fragment is ignored, as `from` links to it. One that
 * cannot be loaded gives a warning and NULL. */
const SvgFile *svg_document_link(SvgDocument *document, const XmlNode *from, Slice url);

/* Parses SVG that is embedded in something else, such as a font. It may load no files, and is
 * not animated. */
const SvgFile *svg_document_embed(SvgDocument *document, Slice bytes);

const SvgFile *svg_document_find_file(SvgDocument *document, const XmlTree *tree);

/* Returns the file that the element is part of. */
static inline const SvgFile *svg_file_of(SvgDocument *document, const XmlNode *element)
{
    return document->last_found->tree == element->tree
               ? document->last_found
               : svg_document_find_file(document, element->tree);
}
