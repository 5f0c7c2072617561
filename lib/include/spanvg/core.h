/* Types that the other headers share: statuses, limits, geometry, colours and pixel buffers. */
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

/* Returns the version of the library in use, as "major.minor.patch". The string is static. */
SPANVG_API const char *spanvg_version_get(void);

/* The result of a call. Later versions may add values, so treat any but SPANVG_OK as a failure. */
typedef enum spanvg_status {
    SPANVG_OK = 0,          /* The call succeeded. */
    SPANVG_ERROR_ARGUMENT,  /* The caller passed something invalid. */
    SPANVG_ERROR_MEMORY,    /* An allocation failed. */
    SPANVG_ERROR_IO,        /* A file could not be read or written. */
    SPANVG_ERROR_FORMAT,    /* The input is damaged or of another kind. */
    SPANVG_ERROR_LIMIT,     /* A limit was exceeded; spanvg_monitor can report which. */
    SPANVG_ERROR_NOT_FOUND, /* No element has the requested id. */
    SPANVG_ERROR_CANCELLED, /* The progress callback returned false. */
    SPANVG_ERROR_TIMEOUT,   /* The monitor's timeout ran out. */
} spanvg_status;

/* Returns a short English description of a status, for calls that take no spanvg_error. The string
 * is static and never NULL. */
SPANVG_API const char *spanvg_status_describe(spanvg_status status);

/* Why a call failed. The caller provides the struct, and a function fills it in only on failure.
 * Both strings end in NUL and contain no control codes, so they are safe to print. */
typedef struct spanvg_error {
    spanvg_status status; /* The status that the call returned. */
    unsigned line;        /* The line at fault, counted from 1, or 0 if there is none. */
    char file[1024];      /* The file at fault, or "" if there is none. */
    char message[512];    /* What is wrong, in English. The wording may change. */
} spanvg_error;

/* Bounds on the resources that one call may use. A call that exceeds one fails with
 * SPANVG_ERROR_LIMIT. SIZE_MAX raises a limit as far as it can go. */
typedef struct spanvg_limits {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* The size of any one input file, after gzip decompression. Default: 256 MiB. */
    size_t input_bytes;
    /* The number of elements, counting the copies that `use` and markers make. It also scales the
     * allowance for other work that a small file can multiply. Default: 5,000,000. */
    size_t elements;
    /* The depth to which elements and references nest. The default needs 512 KiB of stack, and a
     * greater depth needs more. Default: 1,024. */
    size_t nesting;
    /* The total size of the text that XML entities expand to. Default: 10 MiB or 10 times the
     * input, whichever is larger. */
    size_t entity_bytes;
    /* The width and the height of the output in pixels, at most 200,000. Default: 65,535. */
    size_t output_side;
    /* The memory that the call may hold at one time. A document and a call on it together stay
     * within the larger of the limits of that call and of the load. Default: 2 GiB. */
    size_t memory_bytes;
} spanvg_limits;

/* Initialises a spanvg_limits with its size and defaults. */
/* clang-format off */
#define SPANVG_LIMITS_INIT {sizeof(spanvg_limits), 0, 0, 0, 0, 0, 0}
/* clang-format on */

/* Identifies the limit that a call exceeded. Later versions may add values. */
typedef enum spanvg_limit {
    SPANVG_LIMIT_FIXED = 1,    /* A built-in limit that spanvg_limits cannot change. */
    SPANVG_LIMIT_INPUT_BYTES,  /* spanvg_limits.input_bytes */
    SPANVG_LIMIT_ELEMENTS,     /* spanvg_limits.elements */
    SPANVG_LIMIT_NESTING,      /* spanvg_limits.nesting */
    SPANVG_LIMIT_ENTITY_BYTES, /* spanvg_limits.entity_bytes */
    SPANVG_LIMIT_OUTPUT_SIDE,  /* spanvg_limits.output_side */
    SPANVG_LIMIT_MEMORY_BYTES, /* spanvg_limits.memory_bytes */
} spanvg_limit;

/* Callbacks, a timeout and limits for a call. The callbacks run only on the thread that made the
 * call, and the strings that they receive are valid until they return. */
typedef struct spanvg_monitor {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Called once for each thing that was skipped or substituted. `file` may be "" and `line` may
     * be 0. Default: warnings are discarded. */
    void (*warning)(void *user, const char *file, unsigned line, const char *message);
    /* Called periodically with the fraction of the work that is done, which never falls. Return
     * false to cancel the call with SPANVG_ERROR_CANCELLED. A call that succeeds reports 1 once, at
     * its end, when it is too late to cancel. Default: none. */
    bool (*progress)(void *user, double done);
    /* Passed to each callback as its first argument. Default: NULL. */
    void *user;
    /* The seconds after which the call fails with SPANVG_ERROR_TIMEOUT. Default: no timeout. */
    double timeout;
    /* The limits for the call. Default: the defaults of spanvg_limits. */
    const spanvg_limits *limits;
    /* Called once, just before a call returns SPANVG_ERROR_LIMIT, with the limit that was exceeded.
     * It was added after version 1.0.0, so it is ignored if `size` is 0. Default: none. */
    void (*limit_exceeded)(void *user, spanvg_limit limit);
} spanvg_monitor;

/* Initialises a spanvg_monitor with its size and defaults. */
/* clang-format off */
#define SPANVG_MONITOR_INIT {sizeof(spanvg_monitor), NULL, NULL, NULL, 0, NULL, NULL}
/* clang-format on */

/* Sets a monitor's `timeout` and `limits` to those of `spanvg --untrusted`, for files from
 * strangers: 10 seconds and 512 MiB. The limits are static. To load no linked files, also set
 * spanvg_load_options.resource_root to "". It accepts NULL, and was added in version 1.1.0. */
SPANVG_API void spanvg_monitor_set_untrusted(spanvg_monitor *monitor);

struct spanvg_fonts;

/* Readies the process for a sandbox that forbids opening files. It loads what the library would
 * load on demand, which is its modules and the system's font configuration, and calls `allow` with
 * each font file that `fonts` may still open. A path may come more than once, and lasts as long as
 * `fonts`. Beyond those the library opens only inputs, files under the resource root, and what
 * iconv needs for a document that is not in UTF-8. It was added in version 1.1.0. */
SPANVG_API spanvg_status spanvg_sandbox_prepare(struct spanvg_fonts *fonts,
                                                void (*allow)(void *user, const char *path),
                                                void *user);

/* A position. x grows to the right and y grows downwards. */
typedef struct spanvg_point {
    double x, y;
} spanvg_point;

/* An axis-aligned rectangle whose top left corner is (x, y). */
typedef struct spanvg_rect {
    double x, y, width, height;
} spanvg_rect;

/* An affine transform, as SVG's matrix(a b c d e f): x' = a x + c y + e, y' = b x + d y + f. */
typedef struct spanvg_matrix {
    double a, b, c, d, e, f;
} spanvg_matrix;

/* An sRGB colour with alpha, not premultiplied. Each component is from 0 to 1. */
typedef struct spanvg_color {
    float r, g, b, a;
} spanvg_color;

/* The layout of one pixel in memory. */
typedef enum spanvg_format {
    SPANVG_FORMAT_ARGB32 = 0, /* One native-endian 32-bit word, premultiplied, as in cairo. */
    SPANVG_FORMAT_RGBA,       /* The bytes red, green, blue and alpha, not premultiplied. */
    SPANVG_FORMAT_A8,         /* One byte of alpha. */
} spanvg_format;

/* Describes pixels that the caller allocates and frees. */
typedef struct spanvg_buffer {
    void *pixels;         /* The first pixel of the top row. */
    int width, height;    /* The size in pixels. Both must be positive. */
    ptrdiff_t stride;     /* Bytes from one row to the next; negative for a bottom-up buffer. */
    spanvg_format format; /* The layout of each pixel. */
} spanvg_buffer;

/* How the coverage of a pixel by a shape is computed. */
typedef enum spanvg_antialias {
    SPANVG_ANTIALIAS_EXACT = 0, /* The true area under the fill rule. */
    SPANVG_ANTIALIAS_FAST,      /* Summed signed area: the same unless a path overlaps itself. */
    SPANVG_ANTIALIAS_SEAMLESS,  /* No background shows between shapes that share an edge. */
    SPANVG_ANTIALIAS_NONE,      /* All or nothing, according to the pixel's centre. */
} spanvg_antialias;

/* Which points are inside a path, as SVG's fill-rule. */
typedef enum spanvg_fill_rule {
    SPANVG_FILL_NONZERO = 0, /* Those whose winding number is not zero. */
    SPANVG_FILL_EVENODD,     /* Those whose winding number is odd. */
} spanvg_fill_rule;

/* The shape of a stroke's open ends, as SVG's stroke-linecap. */
typedef enum spanvg_cap {
    SPANVG_CAP_BUTT = 0, /* The stroke stops at the end point. */
    SPANVG_CAP_ROUND,    /* A half circle is added. */
    SPANVG_CAP_SQUARE,   /* A half square is added. */
} spanvg_cap;

/* The shape of a stroke's corners, as SVG's stroke-linejoin. */
typedef enum spanvg_join {
    SPANVG_JOIN_MITER = 0,  /* A sharp corner, or a bevel if that would exceed the miter limit. */
    SPANVG_JOIN_MITER_CLIP, /* A sharp corner, cut off at the miter limit. */
    SPANVG_JOIN_ROUND,      /* A circular arc. */
    SPANVG_JOIN_BEVEL,      /* A straight line between the two outer corners. */
} spanvg_join;

/* What is painted beyond the ends of a gradient or the edges of an image. */
typedef enum spanvg_spread {
    SPANVG_SPREAD_PAD = 0, /* The colour at the nearest end or edge. */
    SPANVG_SPREAD_REFLECT, /* Copies, of which every second one is mirrored. */
    SPANVG_SPREAD_REPEAT,  /* Identical copies. */
} spanvg_spread;

/* How a layer is combined with what is under it. Each is the CSS mix-blend-mode of its name. */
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

/* A colour stop of a gradient. */
typedef struct spanvg_stop {
    float offset;       /* The position along the gradient, from 0 to 1. */
    spanvg_color color; /* The colour at that position. */
} spanvg_stop;

#ifdef __cplusplus
}
#endif

#endif
