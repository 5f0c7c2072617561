/* What every viewer's loader must do, whichever host loads it. */
#pragma once

#include <stdbool.h>

#include "support/test.h"

/* Pixels as 0xAARRGGBB, not premultiplied, which the caller frees. */
typedef struct Picture {
    int width, height;
    uint32_t *pixels;
} Picture;

/* Each host's test defines this. It returns false if the host refused the file. */
bool host_load(const char *path, Picture *picture);

/* 4 x 2 pixels: green on the left and half-transparent orange on the right. The system's loaders
 * lack light-dark() and oklab(), so only ours draws it so. */
extern const char sample_svg[];

/* Tests run in a scratch folder, which these make and remove with all that they wrote. */
int scratch_enter(void **state);
int scratch_leave(void **state);
const char *scratch_write(const char *name, const char *text);

/* Returns 0 if the host refused the file. */
uint32_t first_pixel(const char *path);
void check_sample(const char *path);

void svg_is_drawn_by_our_loader(void **state);
void svgz_is_drawn_by_our_loader(void **state);
void a_font_opens_as_a_specimen(void **state);
void a_broken_file_is_refused(void **state);
void an_enormous_picture_is_reduced(void **state);

#define LOADER_CHECKS                                                                             \
    cmocka_unit_test(svg_is_drawn_by_our_loader), cmocka_unit_test(svgz_is_drawn_by_our_loader),  \
        cmocka_unit_test(a_font_opens_as_a_specimen), cmocka_unit_test(a_broken_file_is_refused), \
        cmocka_unit_test(an_enormous_picture_is_reduced)
