/* Every limit on input, each with its reason. spanvg_limits overrides the defaults. The limit on
 * elements also bounds work, at the prices in base/work.h. */
#pragma once

#include "spanvg/core.h"

/* ---- The defaults of spanvg_limits ---- */

/* Holds a map of 100 MB with room to spare, and stops a gzip bomb in well under a second. */
#define DEFAULT_INPUT_BYTES ((size_t)256 << 20)

/* Far beyond real plots and maps; ten levels of tenfold `use` would make ten billion. */
#define DEFAULT_ELEMENTS ((size_t)5000000)

/* Trees are walked by recursion, and this depth fits a thread stack of 512 KiB. */
#define DEFAULT_NESTING ((size_t)1024)

/* Illustrator repeats styles through entities, so the allowance grows with the input. */
#define DEFAULT_ENTITY_BYTES ((size_t)10 << 20)
#define ENTITY_BYTES_PER_INPUT_BYTE 10

/* What image viewers and most formats can hold. */
#define DEFAULT_OUTPUT_SIDE ((size_t)65535)

/* The filler's fixed-point coordinates end a little beyond this. */
#define MAX_OUTPUT_SIDE ((size_t)200000)

/* Room for a few full-size layers of a very large picture, yet no threat to a small server. */
#define DEFAULT_MEMORY_BYTES ((size_t)2 << 30)

/* Returns `given`, which may be NULL, with the default in place of each zero. `entity_bytes` stays
 * zero, because its default depends on the input. */
spanvg_limits limits_resolve(const spanvg_limits *given);

/* ---- Messages ---- */

/* A damaged file can hold a fault on every line; nobody reads more than this many. */
#define MAX_WARNINGS 100

/* ---- XML ---- */

/* libxml2 takes quadratic time over each of these: one element's attributes, the defaults that a
 * DTD adds to them, the namespaces in scope, and a document's distinct names. */
#define MAX_ATTRIBUTES 1024
#define MAX_DEFAULT_ATTRIBUTES 100
#define MAX_NAMESPACES 2048
#define MAX_XML_NAMES 65536

/* libxml2 holds lengths in an int, and a text can double when it is converted to UTF-8. */
#define MAX_XML_BYTES (INT32_MAX / 2)

/* libxml2 expands entities within entities by recursion. */
#define MAX_ENTITY_NESTING 20

/* Each link under an xml:base is resolved through all of them. */
#define MAX_XML_BASES 16

/* ---- CSS ---- */

/* Selectors, conditions, calc(), colours and var() are read by recursion, on top of the recursion
 * through the elements. */
#define MAX_CSS_NESTING 32

/* Matching recurses once for each combinator of a selector. */
#define MAX_SELECTOR_PARTS 128

/* Sheets that import each other twice over would double at each step. */
#define MAX_STYLE_SHEETS 256

/* So would variables that use each other twice over. This holds a data: URL of a small image. */
#define MAX_VARIABLE_BYTES ((size_t)1 << 20)

/* ---- Animation ---- */

/* Animations that start each other are played until their pattern repeats, which in real files
 * takes a few rounds. One that never does is followed for this many rounds of all its members and
 * offsets, and for at least this many intervals. Later moments are refused. */
#define MAX_SYNCBASE_ROUNDS 64
#define MIN_SYNCBASE_INTERVALS 16384

/* Loops of 3, 7 and 11 seconds meet only after four minutes, and nobody wants so long a movie. */
#define MAX_COMMON_LOOP_SECONDS 60

/* Two dash patterns are interpolated over the least common multiple of their lengths. */
#define MAX_INTERPOLATED_DASHES 4096

/* ---- References and copies ---- */

/* Following a reference takes about as much stack as this many levels of plain nesting. */
#define LEVELS_PER_RESOURCE 8

/* Reading an element's attributes again is free up to this length. */
#define FREE_ATTRIBUTE_BYTES 512

/* Editors chain two or three gradients by `href`; long chains would cost quadratic time. */
#define MAX_TEMPLATE_LINKS 64

/* ---- Fonts and text ---- */

/* Nobody lists more families than fit in this, and the list is hashed for each piece of text. */
#define MAX_FAMILY_BYTES 2048

/* A WOFF file says how large it unpacks; the largest CJK collections are half of this. */
#define MAX_FONT_BYTES ((size_t)256 << 20)

/* FriBidi can take quadratic time over brackets, so longer paragraphs are ordered in pieces. */
#define MAX_BIDI_CHARS 4096

/* A base with more marks than this is cut into several clusters; Unicode's safe streams have 30. */
#define MAX_CLUSTER_CHARS 32

/* Each distinct style copies its OpenType features and axes. No real one sets this many. */
#define MAX_FONT_SETTINGS 64

/* Each instance of a variable font holds its coordinates in place. Further axes of a font stay at
 * their defaults. */
#define MAX_AXES 16

/* The paints of a COLR glyph are read by recursion. Real fonts nest about ten deep. */
#define MAX_GLYPH_PAINT_DEPTH 64

/* A glyph's repeating sweep gradient is written out period by period. Finer ones cannot be seen. */
#define MAX_SWEEP_PERIODS 1024

/* Symbolic links can make a tree of font folders arbitrarily deep. */
#define MAX_FOLDER_DEPTH 32

/* Documents can invent family names without end, and one font collection may serve millions of
 * documents, so it caches only this many lookups. */
#define MAX_CACHED_SEARCHES 4096

/* A wavy, dotted or dashed text decoration that would need more periods gets longer ones. */
#define MAX_PERIODS 4096

/* Every chunk of text opens again the unicode-bidi of the elements around it. */
#define MAX_REOPENED_EMBEDDINGS 16

/* ---- Labels ---- */

/* A block of an HTML label takes as much stack as this many SVG elements. */
#define LABEL_BLOCK_NESTING 4

/* A few bytes of repeat() or `span` can ask for any number of tracks. Grid lines are clamped to
 * this, as are the rows and columns that a table's cell spans. */
#define MAX_GRID_TRACKS 1000

/* The named areas of a grid are searched one by one. */
#define MAX_GRID_AREAS 256

/* Figma's diamond gradient, the most layered background that labels have, takes four. */
#define MAX_BACKGROUND_LAYERS 16

/* ---- Images ---- */

/* A few kilobytes of PNG or JPEG can validly hold gigabytes of pixels, so one image may take only
 * this part of the memory limit: 268 megapixels by default, a square of 16,384. Its decoder may
 * need as much again. */
#define IMAGES_PER_MEMORY_LIMIT 2

/* The ICC profile of a PNG image is compressed. Those of printing presses take up to 4 MB. */
#define MAX_PROFILE_BYTES 8000000

/* The kernels that sample an image number its pixels in 32-bit lanes. */
#define MAX_IMAGE_PIXELS INT32_MAX

/* Each scan of a progressive JPEG costs a pass over the image. Encoders write about ten. */
#define MAX_JPEG_SCANS 100

/* ---- Filters ---- */

/* Together, further octaves of turbulence add less than a tenth of an 8-bit level. */
#define MAX_OCTAVES 12

/* A blur, an offset or a tile can need pixels far outside the picture. At any one time a filter may
 * hold this many images of the size that is wanted, and beyond that one pixel for this many bytes
 * of the memory limit: a pixel takes up to 8, and working on it as much again. */
#define FILTER_IMAGES_HELD 24
#define BYTES_PER_FILTER_PIXEL 64

/* Each BackgroundImage that shows the earlier ones doubles the drawing. Later ones omit them. */
#define MAX_NESTED_BACKGROUNDS 6

/* A transfer table is indexed through floats, which count exactly this far. */
#define MAX_TRANSFER_VALUES ((size_t)1 << 24)

/* ---- Drawing ---- */

/* A stroked curve across the largest picture needs a quarter of this. More is asked only where an
 * extreme transform or miter limit hides which parts of a vast curve are out of sight. */
#define MAX_CURVE_SPLITS 32768

/* Patterns and filters draw their content by starting a render of their own, which takes much more
 * stack than a level of nesting does. */
#define MAX_NESTED_RENDERS 64

/* A mesh gradient is cut no finer than this, which bounds the work that a small file can ask for.
 * It holds the outline of a round patch 4,000 pixels wide within a quarter of a pixel. */
#define MAX_PATCH_CELLS_A_SIDE 128
#define MAX_MESH_CELLS 250000

/* A real mesh folds over itself a few times at most. */
#define MAX_MESH_LAYERS 64

/* ---- Export ---- */

/* Readers hold coordinates in floats, which on a larger page could not tell whole points or pixels
 * apart. On a smaller one, the decimals that are written could not. */
#define MAX_PAGE_SIDE 4000000
#define MIN_PAGE_SIDE 0.001

/* A poster would ask for gigabytes at the default resolution. This holds a page of A3. */
#define MAX_DEFAULT_BITMAP_PIXELS 25e6

/* ---- Files that are written ---- */

/* What libjpeg, and the size fields of WebP and GIF, can hold. */
#define MAX_JPEG_SIDE 65500
#define MAX_WEBP_SIDE 16383
#define MAX_GIF_SIDE 65535

/* Delays are counted in milliseconds at the finest. */
#define MAX_FRAME_RATE 1000

/* Over an hour at the default rate. It keeps a slip in the duration from filling a disk. */
#define MAX_MOVIE_FRAMES 100000

/* A document can claim to last for years, and few real ones pass this. */
#define MAX_DEFAULT_MOVIE_SECONDS 60
