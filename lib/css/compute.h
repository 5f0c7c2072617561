/* From the declarations that apply to an element to its style. */
#pragma once

#include "css/declaration.h"

/* The declarations that win the cascade. Elements that get the same declarations share one. */
typedef struct Winners {
    const Declaration *const *items; /* in the order of the table of properties */
    size_t count;
    Map variables;
    bool is_root;
    const Style *last_parent, *last_style;
} Winners;

typedef struct Computer {
    Environment *environment;
    double root_font_size;
    Map relative_values, scopes, groups;
} Computer;

/* `lists` is in order of precedence, importance aside. NULL when the task has failed. */
Winners *winners_choose(Environment *environment, const Declarations *const *lists, size_t count);

/* NULL when the task has failed. */
const Style *style_compute(Computer *computer, Winners *winners, const Style *parent);
