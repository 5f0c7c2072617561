/* How the boxes of labels are painted, and in what order. */
#include "unit/label/label.h"

static void paints_layers_by_z_index(void **state)
{
    (void)state;
    assert_lays_out("",
                    TILE("red", "position:absolute;z-index:1;width:10px;height:10px")
                        TILE("lime", "position:absolute;width:20px;height:10px")
                            TILE("gray", "position:absolute;z-index:-1;width:40px;height:10px")
                                TILE("blue", "width:30px;height:10px"),
                    PAINTED("red", BOX(0, 0, 10, 10)) PAINTED("lime", BOX(10, 0, 10, 10))
                        PAINTED("blue", BOX(20, 0, 10, 10)) PAINTED("gray", BOX(30, 0, 10, 10)));
    assert_lays_out("", DIV("height:0", "A") TILE("red", "height:20px"),
                    PAINTED("red", BOX(0, 0, 100, 20)) INK(A(0, 10)));
}

static void clips_only_what_a_box_contains(void **state)
{
    (void)state;
    assert_lays_out("overflow:hidden;width:10px;height:10px",
                    TILE("red", "position:absolute;top:20px;width:30px;height:5px")
                        TILE("blue", "position:relative;left:5px;height:30px"),
                    PAINTED("red", BOX(0, 20, 30, 5)) PAINTED("blue", BOX(5, 0, 5, 10)));
    assert_lays_out("position:absolute;clip:rect(2px,6px,auto,1px)", "A", INK(BOX(1, 2, 5, 8)));
}

static void rounds_each_corner(void **state)
{
    (void)state;
    assert_lays_out("",
                    TILE("red", "width:60px;height:40px;border-radius:20px 0 50% 0/10px 0 50% 0"),
                    PAINTED("red", "M0 10A20 10 0 0 1 20 0H60V20A30 20 0 0 1 30 40H0z"));
    assert_lays_out("", TILE("red", "width:60px;height:20px;border-radius:99px"),
                    "<rect width='60' height='20' rx='10' fill='red'/>");
    assert_lays_out("",
                    "<img src='" IMAGE_URL "' style='display:block;width:20px;border-radius:50%'/>",
                    "<ellipse cx='10' cy='20' rx='10' ry='20'/>");
}

static void mitres_borders_that_differ(void **state)
{
    (void)state;
    assert_lays_out("width:0;border:20px solid #0000;border-bottom-color:red", "",
                    PAINTED("red", "M0 40L20 20L40 40z"));
    assert_lays_out("width:30px;border-top:9px double blue", "",
                    PAINTED("blue", BOX(0, 0, 30, 3) BOX(0, 6, 30, 3)));
    assert_lays_out("width:32px;border-top:4px dashed blue", "",
                    PAINTED("blue", BOX(0, 0, 8, 4) BOX(12, 0, 8, 4) BOX(24, 0, 8, 4)));
}

static void casts_shadows(void **state)
{
    (void)state;
    assert_lays_out("margin:10px;width:20px;height:20px;box-shadow:5px 5px red,0 0 0 2px blue", "",
                    PAINTED("blue", "M8 8h24v24H8zM10 10v20h20V10z")
                        PAINTED("red", "M30 15h5v20H15v-5h15z"));
    assert_lays_out("width:20px;height:20px;box-shadow:inset 4px 0 red", "",
                    PAINTED("red", BOX(0, 0, 4, 20)));
    /* The deviation is 5, and the pixel's centre is 4.5 past the edge, where a Gaussian leaves 18%.
     */
    assert_pixel_near(draw_page("width:40px;height:100px;box-shadow:0 0 10px", ""), 44, 50,
                      0x0000002fu, 4);
}

static void tiles_backgrounds(void **state)
{
    (void)state;
    assert_lays_out("width:30px;height:20px;background:linear-gradient(90deg,red 50%,#0000 0) 0 "
                    "5px/10px 4px repeat-x",
                    "", PAINTED("red", BOX(0, 5, 5, 4) BOX(10, 5, 5, 4) BOX(20, 5, 5, 4)));
    assert_lays_out("width:30px;height:20px;background-image:url(" IMAGE_URL
                    ");background-size:contain;"
                    "background-position:right;background-repeat:no-repeat",
                    "", INK(BOX(20, 0, 10, 20)));
    assert_lays_out("padding:3px;width:9px;height:9px;background:red content-box", "",
                    PAINTED("red", BOX(3, 3, 9, 9)));
}

static void clips_a_background_to_text(void **state)
{
    (void)state;
    assert_lays_out(
        "background:red;-webkit-background-clip:text;-webkit-text-fill-color:transparent", "A B",
        PAINTED("red", A(0, 10) B(15, 10)));
}

static void fits_an_image_to_its_box(void **state)
{
    (void)state;
    assert_lays_out("",
                    "<img src='" IMAGE_URL
                    "' style='display:block;width:30px;height:20px;object-fit:contain'/>",
                    INK(BOX(10, 0, 10, 20)));
}

static void applies_effects_to_a_box(void **state)
{
    (void)state;
    assert_lays_out("padding:10px",
                    TILE("red", "width:20px;height:20px;clip-path:inset(25%);opacity:.5"),
                    "<path fill='red' opacity='.5' d='" BOX(15, 15, 10, 10) "'/>");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paints_layers_by_z_index),
        cmocka_unit_test(clips_only_what_a_box_contains),
        cmocka_unit_test(rounds_each_corner),
        cmocka_unit_test(mitres_borders_that_differ),
        cmocka_unit_test(casts_shadows),
        cmocka_unit_test(tiles_backgrounds),
        cmocka_unit_test(clips_a_background_to_text),
        cmocka_unit_test(fits_an_image_to_its_box),
        cmocka_unit_test(applies_effects_to_a_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
