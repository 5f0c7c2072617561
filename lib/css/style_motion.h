/* The properties of CSS animations and of motion paths. None is inherited. */
#pragma once

#include "css/style_effects.h"

typedef enum CssEasingKind { CSS_EASING_LINEAR, CSS_EASING_BEZIER, CSS_EASING_STEPS } CssEasingKind;

/* An easing function. All zeros is `linear`. */
typedef struct CssEasing {
    CssEasingKind kind;
    bool jumps_at_start, jumps_at_end;
    double steps;
    Point controls[2];
    const Point *points; /* of linear(): none, or at least two, whose x never falls */
    size_t point_count;
} CssEasing;

/* The longhands of `animation`, in the order in which that shorthand tries them. */
typedef enum CssAnimationPart {
    CSS_ANIMATION_DURATION,
    CSS_ANIMATION_EASING,
    CSS_ANIMATION_DELAY,
    CSS_ANIMATION_ITERATIONS,
    CSS_ANIMATION_DIRECTION,
    CSS_ANIMATION_FILL,
    CSS_ANIMATION_PLAY_STATE,
    CSS_ANIMATION_NAME,
    CSS_ANIMATION_COMPOSITION, /* which the shorthand only resets */
    CSS_ANIMATION_PARTS,
} CssAnimationPart;

/* The keywords of animation-direction and of animation-fill-mode are sets of these bits. */
enum { CSS_PLAY_REVERSE = 1, CSS_PLAY_ALTERNATE = 2 };
enum { CSS_FILL_FORWARDS = 1, CSS_FILL_BACKWARDS = 2 };

typedef enum CssPlayState { CSS_RUNNING, CSS_PAUSED } CssPlayState;

typedef enum CssComposition {
    CSS_COMPOSE_REPLACE,
    CSS_COMPOSE_ADD,
    CSS_COMPOSE_ACCUMULATE,
} CssComposition;

typedef union CssAnimationItem {
    double number; /* seconds, or a count of iterations that may be infinite */
    int keyword;
    const CssEasing *easing;
    const char *name; /* NULL for none */
} CssAnimationItem;

/* The value of one longhand, which is empty at first. Read it with animation_list_item(). */
typedef struct CssAnimationList {
    const CssAnimationItem *items;
    size_t count;
} CssAnimationList;

/* Returns what a longhand says about the animation at `index`. A short list is repeated. */
CssAnimationItem animation_list_item(CssAnimationList list, CssAnimationPart part, size_t index);

typedef struct CssOffsetPath {
    const CssShape *shape; /* NULL for a ray() */
    double angle;          /* of a ray, in degrees clockwise from up */
    CssExtent extent;      /* of a ray; CSS_EXTENT_LENGTH stands for `sides` */
    Length start[2];       /* of a ray; auto if offset-position gives it */
} CssOffsetPath;

typedef struct CssOffsetRotation {
    double degrees;
    bool is_fixed; /* the direction of the path is not added */
} CssOffsetRotation;

typedef struct MotionStyle {
    CssAnimationList animation[CSS_ANIMATION_PARTS];
    const CssOffsetPath *offset_path; /* NULL for none */
    Length offset_distance;
    CssOffsetRotation offset_rotation;
    Length offset_anchor[2];    /* initially auto */
    Length offset_position[2];  /* unset for normal, as it is initially, or auto */
    const Matrix *supplemental; /* what animateMotion puts in front of the transform, or NULL */
} MotionStyle;
