/* Long documents from short descriptions. */
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* `opening` some number of times, `middle` once, and `closing` as many times. In `opening`, THIS
 * stands for its number, from 1, and LAST for one less. Any part may be NULL. */
typedef struct Repetition {
    const char *head, *opening, *middle, *closing, *tail;
} Repetition;

static inline void repetition_write_part(FILE *out, const char *part, int number)
{
    while (part && *part) {
        const bool is_last = strncmp(part, "LAST", 4) == 0;
        if (is_last || strncmp(part, "THIS", 4) == 0) {
            fprintf(out, "%d", number - is_last);
            part += 4;
        } else {
            fputc(*part++, out);
        }
    }
}

/* A document 100 pixels a side, which the caller frees. In `tail`, THIS is `count`. */
static inline char *repetition_write(const Repetition *repetition, int count)
{
    char *text;
    size_t length;
    FILE *const out = open_memstream(&text, &length);
    fputs("<svg width='100' height='100'>", out);
    repetition_write_part(out, repetition->head, 0);
    for (int i = 1; i <= count; i++)
        repetition_write_part(out, repetition->opening, i);
    repetition_write_part(out, repetition->middle, count);
    for (int i = count; i > 0; i--)
        repetition_write_part(out, repetition->closing, i);
    repetition_write_part(out, repetition->tail, count);
    fputs("</svg>", out);
    fclose(out);
    return text;
}
