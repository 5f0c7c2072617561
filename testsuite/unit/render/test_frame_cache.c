/* The frames of an animation share what has not changed, and nothing else. */
#include <stdio.h>

#include "api/document.h"
#include "render/cache.h"
#include "views.h"

#define ROOT "<svg xmlns='http://www.w3.org/2000/svg' width='32' height='32'>"
#define SHAPE "<path d='M4 4L27 6C30 20 20 30 9 26L8 9L22 11L20 20L12 22L3 15' "
#define STOPS \
    "<stop offset='.[1|4]' stop-color='[red|teal]'/><stop offset='1' stop-color='#00[f|4]0'/>"

/* A filter is cached by all that is under it. */
#define UNDER_FILTER(body)                                                            \
    ROOT "<filter id='f' filterUnits='userSpaceOnUse'><feOffset dx='1'/></filter><g " \
         "filter='url(#f)'>"                                                          \
         "<rect x='1' y='1' width='30' height='30' fill='#8888'/>" body "</g></svg>"
#define FILTER(primitives)                                                                         \
    ROOT "<filter id='f' filterUnits='userSpaceOnUse'>" primitives "</filter><g filter='url(#f)'>" \
         "<circle cx='16' cy='16' r='13' fill='#c839'/>" SHAPE "fill='#27a'/></g></svg>"

#define STROKED                                                                            \
    SHAPE "fill='red' fill-rule='[nonzero|evenodd]' stroke='#00f8' stroke-width='[3|4]' "  \
          "stroke-linecap='[butt|round]' stroke-linejoin='[miter|bevel]' "                 \
          "stroke-miterlimit='[9|1]' shape-rendering='[auto|crispEdges]' "                 \
          "transform='rotate([1|2])'/><path d='M2 28[L|M]9 [20|22]L20 29H30' fill='none' " \
          "stroke='#000' stroke-dasharray='3 [1|2]' stroke-dashoffset='[1|2]'/>"

/* Each [a|b] is a choice that changes the picture. */
static const char *const templates[] = {
    ROOT STROKED "</svg>",
    UNDER_FILTER(STROKED),
    UNDER_FILTER("<linearGradient id='g' x1='[0|.1]' x2='[.5|.6]' spreadMethod='[pad|repeat]' "
                 "color-interpolation='[sRGB|linearRGB]' gradientTransform='rotate([0|9])'>" STOPS
                 "</linearGradient>" SHAPE "fill='url(#g)' fill-opacity='[1|.5]'/>"),
    ROOT "<linearGradient id='g' color-interpolation='[sRGB|linearRGB]'>" STOPS
         "</linearGradient>" SHAPE "fill='url(#g)' fill-opacity='[1|.5]'/></svg>",
    UNDER_FILTER("<radialGradient id='g' r='[.5|.6]' fr='[0|.1]' fx='[.5|.4]'>" STOPS
                 "</radialGradient>" SHAPE "fill='url(#g)'/>"),
    UNDER_FILTER(
        "<meshgradient id='g' gradientUnits='userSpaceOnUse'><meshrow><meshpatch>"
        "<stop path='l30 [0|9]' stop-color='[red|tan]'/><stop path='l0 30'/>"
        "<stop path='l-30 0'/><stop path='l0 -30'/></meshpatch></meshrow></meshgradient>" SHAPE
        "fill='url(#g)'/>"),
    UNDER_FILTER("<pattern id='p' width='[7|8]' height='7' patternUnits='userSpaceOnUse'>"
                 "<circle r='[4|5]'/></pattern>" SHAPE "fill='url(#p)'/>"),
    ROOT "<pattern id='p' width='[7|8]' height='7' patternUnits='userSpaceOnUse' "
         "patternTransform='rotate([0|20])'><circle r='[4|5]' fill='[red|tan]'/></pattern>" SHAPE
         "fill='url(#p)'/></svg>",
    UNDER_FILTER("<clipPath id='c'><path d='M0 0H32V32L[9|12] 20'/></clipPath>"
                 "<mask id='m' mask-type='[luminance|alpha]'>" SHAPE "fill='#[8|c]88'/></mask>"
                 "<g clip-path='url(#c)' mask='url(#m)' opacity='.[9|5]' "
                 "style='mix-blend-mode:[multiply|screen]'>" SHAPE
                 "fill='red'/><circle r='20'/></g>"),
    FILTER("<feFlood flood-color='[red|tan]' width='[20|22]'/><feBlend mode='[multiply|screen]' "
           "in2='[SourceGraphic|SourceAlpha]' color-interpolation-filters='[sRGB|linearRGB]'/>"),
    FILTER(
        "<feTurbulence type='[turbulence|fractalNoise]' baseFrequency='.[1|2]' seed='[1|2]' "
        "numOctaves='[1|2]' stitchTiles='[stitch|noStitch]'/><feDisplacementMap in='SourceGraphic' "
        "scale='[9|14]' xChannelSelector='[R|G]' yChannelSelector='[R|B]'/>"),
    FILTER("<feColorMatrix type='hueRotate' values='[40|90]'/><feComponentTransfer>"
           "<feFuncR type='[table|discrete]' tableValues='1 [0|.5]'/><feFuncG type='gamma' "
           "exponent='[1|2]' amplitude='[1|2]'/><feFuncA type='linear' intercept='.[1|2]'/>"
           "</feComponentTransfer>"),
    FILTER("<feMorphology operator='[erode|dilate]' radius='[1|2]'/><feOffset dy='[1|2]'/>"
           "<feGaussianBlur stdDeviation='[1|2]'/><feComposite in2='SourceGraphic' "
           "operator='[arithmetic|xor]' k2='.[3|6]' k3='.5'/>"),
    FILTER("<feConvolveMatrix kernelMatrix='0 1 0 [1|4] 2 1 0 1 0' targetX='[1|0]' targetY='[1|0]' "
           "bias='[0|.2]' preserveAlpha='[false|true]' kernelUnitLength='[1|2]'/>"),
    FILTER("<feOffset x='5' y='5' width='[9|11]' height='9'/><feTile/>"),
    FILTER(
        "<feSpecularLighting surfaceScale='[2|5]' specularConstant='[1|2]' "
        "specularExponent='[2|9]' "
        "lighting-color='[white|red]' kernelUnitLength='[1|2]'><feSpotLight x='[9|12]' z='20' "
        "pointsAtX='[16|20]' pointsAtY='16' specularExponent='[1|9]' limitingConeAngle='[40|20]'/>"
        "</feSpecularLighting>"),
    FILTER("<feDropShadow dx='[2|3]' flood-color='[red|tan]'/>"),
};

static const Box whole = {0, 0, 32, 32};

/* Takes the second option of choice `number`, and the first of the others. Returns false if there
 * are fewer choices. */
static bool choose(char *svg, const char *template, int number)
{
    int choice = -1;
    bool copying = true;
    for (const char *at = template; *at; at++) {
        if (*at == '[')
            copying = ++choice != number;
        else if (*at == '|' || *at == ']')
            copying = *at == ']' || !copying;
        else if (copying)
            *svg++ = *at;
    }
    *svg = '\0';
    return number <= choice;
}

/* Draws a document as if it were a frame of the animation that `identity` stands for. */
static uint32_t *draw_as_frame(const char *svg, Identity *identity, spanvg_cache *cache)
{
    spanvg_document *const document = load_text(svg);
    identity_release(document->identity);
    document->identity = identity_retain(identity);
    document->frame = true;
    const View view = {document, {1, 0, 0, 1, 0, 0}, .cache = cache};
    if (!view_tiles_match(view, whole, 20))
        fail_msg("the cache changes %s", svg);
    uint32_t *const pixels = view_draw(view, whole);
    spanvg_document_destroy(document);
    return pixels;
}

static void every_change_is_seen_and_no_change_is_reused(void **state)
{
    (void)state;
    spanvg_cache *cache;
    Identity *const identity = identity_create(NULL);
    assert_int_equal(spanvg_cache_create(0, &cache), SPANVG_OK);
    for (size_t i = 0; i < COUNT_OF(templates); i++) {
        char svg[2048];
        choose(svg, templates[i], -1);
        uint32_t *const first = draw_as_frame(svg, identity, cache);
        const CacheUsage before = cache_usage(cache);
        free(draw_as_frame(svg, identity, cache));
        assert_memory_equal(cache_usage(cache).additions, before.additions,
                            sizeof before.additions);
        for (int number = 0; choose(svg, templates[i], number); number++) {
            uint32_t *const changed = draw_as_frame(svg, identity, cache);
            if (memcmp(changed, first, (size_t)box_area(whole) * 4) == 0)
                fail_msg("choice %d of template %zu changes nothing", number, i);
            free(changed);
        }
        free(first);
    }
    identity_release(identity);
    spanvg_cache_destroy(cache);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_change_is_seen_and_no_change_is_reused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
