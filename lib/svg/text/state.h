/* The working memory that the texts of one scene share. */
#pragma once

#include "svg/builder.h"
#include "text/layout.h"

typedef struct Text Text;

typedef struct TextState {
    /* The paragraph that was shaped last. */
    TextLayout layout;
    ARRAY(uint32_t) chars;
    ARRAY(TextSpan) spans;

    Text *spare; /* a free list, because painting one text can start another */
} TextState;

/* Returns the builder's text state, creating it on first use, or NULL when out of memory. */
TextState *text_state(Builder *builder);
