/* An animation function: the values that an animation element passes through, and when. */
#pragma once

#include "animation/interpolation/numbers.h"
#include "animation/timing/easing.h"
#include "css/property.h"
#include "geometry/measure.h"

/* What is animated, in the order in which these are applied. */
typedef enum SmilKind {
    SMIL_OF_ATTRIBUTE,
    SMIL_OF_TRANSFORM,
    SMIL_OF_MOTION,
    SMIL_OF_PROPERTY,
} SmilKind;

/* A `to` or `by` animation has two values as well, of which the first is a placeholder. */
typedef enum SmilForm {
    SMIL_FORM_VALUES,
    SMIL_FORM_FROM_BY, /* the second value is added to the first */
    SMIL_FORM_BY,      /* the first value is zero */
    SMIL_FORM_TO,      /* the first value is the underlying one */
} SmilForm;

typedef enum CalcMode { CALC_DISCRETE, CALC_LINEAR, CALC_PACED, CALC_SPLINE } CalcMode;

/* The `type` of animateTransform. */
typedef enum SmilTransform {
    SMIL_TRANSLATE,
    SMIL_SCALE,
    SMIL_ROTATE,
    SMIL_SKEW_X,
    SMIL_SKEW_Y,
} SmilTransform;

#define SMIL_TRANSFORM_NAMES "translate scale rotate skewx skewy"

typedef struct MotionPath {
    PathMeasure measure;
    Point start;
} MotionPath;

/* The values of animateMotion are fractions of this path. */
typedef struct SmilMotion {
    MotionPath path;
    const XmlNode *source; /* the element that `mpath` names, or NULL */
    const char *data;      /* the `d` that it had when it was measured */
    bool follows_path;
    double degrees;
} SmilMotion;

typedef struct SmilFunction {
    const XmlNode *element, *target;
    size_t timing; /* an index, which is also its place in document order */
    SmilKind kind;
    AttributeName attribute;
    const Property *property, *written; /* a longhand, and the name that it was given by */
    SmilTransform transform;
    const SmilMotion *motion;
    SmilForm form;
    CalcMode mode;
    bool is_additive, is_cumulative;
    /* A property's values are only text, since they are computed for the element at each moment. */
    const NumberList *values;
    size_t count;
    const double *key_times;  /* one for each value; NULL if they are evenly spaced */
    const CssEasing *splines; /* one for each pair of neighbours, or NULL */
} SmilFunction;

/* A place between two of a function's values. They are the same one if it is discrete. */
typedef struct KeyPosition {
    size_t from, to;
    double fraction;
    double steady_until; /* the progress up to which the value stays as it is */
} KeyPosition;

KeyPosition smil_locate(const SmilFunction *function, double progress);

/* Parses one value of an attribute, or the arguments of a transform. The list is text if they are
 * not numbers. Returns false if the task has failed. */
bool smil_parse_value(const SmilFunction *function, ValueContext *context, Arena *arena, Slice text,
                      NumberList *list);

/* Computes one value of a property, unless it is a keyword such as `inherit`. Returns
 * its DeclarationKind, or -1 if it is invalid. */
int smil_parse_property(const SmilFunction *function, ValueContext *context, Slice text,
                        AnyValue *value);
