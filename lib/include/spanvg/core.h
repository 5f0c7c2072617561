/* What the other headers share: results, limits, geometry, colours and pixels. */
#ifndef SPANVG_CORE_H
#define SPANVG_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define SPANVG_API __attribute__((visibility("default")))
#else
#define SPANVG_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the library in use, as "major.minor.patch". */
SPANVG_API const char *spanvg_version_get(void);

/* Later versions may add values: treat any but SPANVG_OK as a failure. */
typedef enum spanvg_status {
    SPANVG_OK = 0,
    SPANVG_ERROR_ARGUMENT, /* the caller passed something invalid */
    SPANVG_ERROR_MEMORY,   /* an allocation failed */
    SPANVG_ERROR_IO,       /* a file could not be read or written */
    SPANVG_ERROR_FORMAT,   /* the input is damaged or of another kind */
    SPANVG_ERROR_LIMIT, /* past one of spanvg_limits, or what the message calls a "fixed limit" */
    SPANVG_ERROR_NOT_FOUND, /* no element has that id */
    SPANVG_ERROR_CANCELLED, /* by the progress callback */
    SPANVG_ERROR_TIMEOUT,
} spanvg_status;

/* A few words on a status, for callers that took no spanvg_error. */
SPANVG_API const char *spanvg_status_describe(spanvg_status status);

/* Why a call failed. Functions fill one in on failure unless they are given NULL. Both strings
 * are free of control codes. */
typedef struct spanvg_error {
    spanvg_status status;
    unsigned line;   /* from 1; 0 when there is none */
    char file[1024]; /* empty when there is none */
    char message[512];
} spanvg_error;

/* Bounds on what one call may take. SIZE_MAX lifts one as far as it goes. */
typedef struct spanvg_limits {
    size_t size;
    size_t input_bytes;  /* one file, after gunzip: 256 MiB */
    size_t elements;     /* counting the copies that `use` and markers make: 5,000,000 */
    size_t nesting;      /* 1,024, which needs 512 KiB of stack; more needs more */
    size_t entity_bytes; /* text that entities expand to: 10 MiB or 10 times the input */
    size_t output_side;  /* 65,535 pixels; at most 200,000 */
    size_t memory_bytes; /* 2 GiB */
} spanvg_limits;

/* Which limit a call ran into. Later versions may add values. */
typedef enum spanvg_limit {
    SPANVG_LIMIT_FIXED = 1, /* one that spanvg_limits cannot change */
    SPANVG_LIMIT_INPUT_BYTES,
    SPANVG_LIMIT_ELEMENTS,
    SPANVG_LIMIT_NESTING,
    SPANVG_LIMIT_ENTITY_BYTES,
    SPANVG_LIMIT_OUTPUT_SIDE,
    SPANVG_LIMIT_MEMORY_BYTES,
} spanvg_limit;

/* How a caller watches and bounds a call. Callbacks run only on the thread that made the call. */
typedef struct spanvg_monitor {
    size_t size;
    /* Hears once of each thing that was skipped or substituted. `file` may be empty, `line` 0. */
    void (*warning)(void *user, const char *file, unsigned line, const char *message);
    /* Called now and then with the part that is done, from 0 to 1. Returns false to cancel. */
    bool (*progress)(void *user, double done);
    void *user;
    double timeout; /* seconds for the call; 0 for no bound */
    const spanvg_limits *limits;
    /* Called once, just before a call returns SPANVG_ERROR_LIMIT, with the limit that it hit. */
    void (*limit_exceeded)(void *user, spanvg_limit limit);
} spanvg_monitor;

typedef struct spanvg_point {
    double x, y;
} spanvg_point;

typedef struct spanvg_rect {
    double x, y, width, height;
} spanvg_rect;

/* As SVG's matrix(a b c d e f): x' = a x + c y + e, y' = b x + d y + f. */
typedef struct spanvg_matrix {
    double a, b, c, d, e, f;
} spanvg_matrix;

/* sRGB, not premultiplied, each from 0 to 1. */
typedef struct spanvg_color {
    float r, g, b, a;
} spanvg_color;

typedef enum spanvg_format {
    SPANVG_FORMAT_ARGB32 = 0, /* premultiplied, in one native-endian 32-bit word, as cairo's */
    SPANVG_FORMAT_RGBA,       /* the bytes red, green, blue, alpha, not premultiplied */
    SPANVG_FORMAT_A8,         /* one byte of alpha */
} spanvg_format;

/* Pixels that the caller owns. */
typedef struct spanvg_buffer {
    void *pixels; /* the top row */
    int width, height;
    ptrdiff_t stride; /* bytes from one row to the next; negative for a bottom-up buffer */
    spanvg_format format;
} spanvg_buffer;

/* How much of a pixel a shape covers. */
typedef enum spanvg_antialias {
    SPANVG_ANTIALIAS_EXACT = 0, /* its true area under the fill rule */
    SPANVG_ANTIALIAS_FAST,      /* summed signed area: the same unless a path overlaps itself */
    SPANVG_ANTIALIAS_SEAMLESS,  /* no background shows between shapes that share an edge */
    SPANVG_ANTIALIAS_NONE,      /* all or nothing, by the pixel's centre */
} spanvg_antialias;

typedef enum spanvg_fill_rule { SPANVG_FILL_NONZERO = 0, SPANVG_FILL_EVENODD } spanvg_fill_rule;

typedef enum spanvg_cap { SPANVG_CAP_BUTT = 0, SPANVG_CAP_ROUND, SPANVG_CAP_SQUARE } spanvg_cap;

typedef enum spanvg_join {
    SPANVG_JOIN_MITER = 0,
    SPANVG_JOIN_MITER_CLIP,
    SPANVG_JOIN_ROUND,
    SPANVG_JOIN_BEVEL,
} spanvg_join;

/* What lies beyond the ends of a gradient or the edges of an image. */
typedef enum spanvg_spread {
    SPANVG_SPREAD_PAD = 0,
    SPANVG_SPREAD_REFLECT,
    SPANVG_SPREAD_REPEAT,
} spanvg_spread;

/* As CSS's mix-blend-mode. */
typedef enum spanvg_blend {
    SPANVG_BLEND_NORMAL = 0,
    SPANVG_BLEND_MULTIPLY,
    SPANVG_BLEND_SCREEN,
    SPANVG_BLEND_OVERLAY,
    SPANVG_BLEND_DARKEN,
    SPANVG_BLEND_LIGHTEN,
    SPANVG_BLEND_COLOR_DODGE,
    SPANVG_BLEND_COLOR_BURN,
    SPANVG_BLEND_HARD_LIGHT,
    SPANVG_BLEND_SOFT_LIGHT,
    SPANVG_BLEND_DIFFERENCE,
    SPANVG_BLEND_EXCLUSION,
    SPANVG_BLEND_HUE,
    SPANVG_BLEND_SATURATION,
    SPANVG_BLEND_COLOR,
    SPANVG_BLEND_LUMINOSITY,
    SPANVG_BLEND_PLUS_LIGHTER,
} spanvg_blend;

typedef struct spanvg_stop {
    float offset; /* from 0 to 1 */
    spanvg_color color;
} spanvg_stop;

#ifdef __cplusplus
}
#endif

#endif
