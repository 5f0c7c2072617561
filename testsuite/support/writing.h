/* Writing documents that are too long to spell out. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "support/test.h"

typedef struct Writing {
    FILE *stream;
    char *text;
    size_t length;
} Writing;

/* Appends `count` copies of a printf format. It may use the copy's number as %1$d and the next
 * number as %2$d. */
static inline void write_copies(Writing *writing, int count, const char *format)
{
    if (!writing->stream)
        writing->stream = open_memstream(&writing->text, &writing->length);
    assert_non_null(writing->stream);
    for (int i = 0; i < count; i++)
        fprintf(writing->stream, format, i, i + 1);
    fflush(writing->stream);
}

static inline void write_once(Writing *writing, const char *text)
{
    write_copies(writing, 0, "");
    fputs(text, writing->stream);
    fflush(writing->stream);
}

static inline void writing_free(Writing *writing)
{
    fclose(writing->stream);
    free(writing->text);
    *writing = (Writing){0};
}
