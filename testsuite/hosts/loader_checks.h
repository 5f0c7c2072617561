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

/* 4 x 2 pixels. The left half is green and then blue, for 0.2 s each and for ever. The right half
 * is red for the first 0.1 s only, and then transparent. */
extern const char looping_svg[];

/* 4 x 2 pixels that fade from red to blue in 0.2 s, and stay so. */
extern const char ending_svg[];

#define RED_PIXEL 0xffff0000u
#define GREEN_PIXEL 0xff00ff00u
#define BLUE_PIXEL 0xff0000ffu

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
void a_still_of_an_animation_is_its_default_picture(void **state);
void an_enormous_picture_is_reduced(void **state);

#define LOADER_CHECKS                                                                             \
    cmocka_unit_test(svg_is_drawn_by_our_loader), cmocka_unit_test(svgz_is_drawn_by_our_loader),  \
        cmocka_unit_test(a_font_opens_as_a_specimen), cmocka_unit_test(a_broken_file_is_refused), \
        cmocka_unit_test(an_enormous_picture_is_reduced),                                         \
        cmocka_unit_test(a_still_of_an_animation_is_its_default_picture)
