#include "loader_checks.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <zlib.h>

const char looping_svg[] =
    "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='2'><rect width='2' height='2'>"
    "<animate attributeName='fill' values='lime;blue' calcMode='discrete' dur='.4s' "
    "repeatCount='indefinite'/></rect><rect x='2' width='2' height='2' fill='none'>"
    "<set attributeName='fill' to='red' dur='.1s'/></rect></svg>";

const char ending_svg[] =
    "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='2'><style>"
    "@keyframes fade{from{fill:red}to{fill:blue}}rect{animation:fade .2s linear forwards}"
    "</style><rect width='4' height='2'/></svg>";

const char sample_svg[] =
    "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='2'>"
    "<rect width='2' height='2' fill='light-dark(#00ff00, oklab(0 0 0))'/>"
    "<rect x='2' width='2' height='2' fill='#ff6600' fill-opacity='0.6'/></svg>";

static char scratch[] = "/tmp/spanvg-host-XXXXXX";

int scratch_enter(void **state)
{
    (void)state;
    return mkdtemp(scratch) ? chdir(scratch) : -1;
}

int scratch_leave(void **state)
{
    (void)state;
    DIR *const folder = opendir(scratch);
    if (!folder)
        return -1;
    for (const struct dirent *entry; (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    return rmdir(scratch);
}

const char *scratch_write(const char *name, const char *text)
{
    FILE *const file = fopen(name, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
    return name;
}

uint32_t first_pixel(const char *path)
{
    Picture picture;
    if (!host_load(path, &picture))
        return 0;
    const uint32_t pixel = picture.pixels[0];
    free(picture.pixels);
    return pixel;
}

void check_sample(const char *path)
{
    Picture picture;
    assert_true(host_load(path, &picture));
    assert_int_equal(picture.width, 4);
    assert_int_equal(picture.height, 2);
    assert_int_equal(picture.pixels[0], 0xff00ff00);
    assert_int_equal(picture.pixels[7], 0x99ff6600);
    free(picture.pixels);
}

void svg_is_drawn_by_our_loader(void **state)
{
    (void)state;
    check_sample(scratch_write("sample.svg", sample_svg));
}

void svgz_is_drawn_by_our_loader(void **state)
{
    (void)state;
    gzFile file = gzopen("sample.svgz", "wb");
    gzputs(file, sample_svg);
    assert_int_equal(gzclose(file), Z_OK);
    check_sample("sample.svgz");
}

void a_font_opens_as_a_specimen(void **state)
{
    (void)state;
    Picture picture;
    assert_true(host_load(getenv("SPANVG_TEST_FONT"), &picture));
    assert_in_range(picture.width, 400, 4000);
    int dark = 0, light = 0;
    const int count = picture.width * picture.height;
    for (int i = 0; i < count; i++) {
        const uint32_t alpha = picture.pixels[i] >> 24, green = picture.pixels[i] >> 8 & 0xff;
        dark += alpha == 255 && green < 80;
        light += alpha == 255 && green > 200;
    }
    assert_in_range(dark, count / 200, count / 2);
    assert_in_range(light, count / 2, count);
    free(picture.pixels);
}

void a_broken_file_is_refused(void **state)
{
    (void)state;
    Picture picture;
    assert_false(host_load(
        scratch_write("broken.svg", "<svg xmlns='http://www.w3.org/2000/svg'><g></svg"), &picture));
    assert_false(host_load(scratch_write("empty.svg", ""), &picture));
}

void an_enormous_picture_is_reduced(void **state)
{
    (void)state;
    Picture picture;
    assert_true(host_load(
        scratch_write("wide.svg",
                      "<svg xmlns='http://www.w3.org/2000/svg' width='1e7' height='1e3'/>"),
        &picture));
    assert_int_equal(picture.width, 32767);
    assert_int_equal(picture.height, 3);
    free(picture.pixels);
}

void a_still_of_an_animation_is_its_default_picture(void **state)
{
    (void)state;
    assert_int_equal(first_pixel(scratch_write("ending.svg", ending_svg)), BLUE_PIXEL);
}
