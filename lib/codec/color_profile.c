/* Each transform has a Little CMS context of its own, so no global state is touched. A transform is
 * first made without its lookup tables, which are slow to build, and tried on a few colours. Most
 * embedded profiles turn out to be sRGB, and go no further. */
#include "codec/color_profile.h"

#include <stdlib.h>

#include "base/memory.h"
#include "config.h"

#if HAVE_LCMS
#include <lcms2.h>
#endif

/* clang-format off */
#define D65 {0.3127, 0.3290}
/* clang-format on */

static const Primaries srgb_primaries = {D65, {0.64, 0.33}, {0.3, 0.6}, {0.15, 0.06}};

/* Files round the chromaticities of sRGB by less than this. */
#define PRIMARY_TOLERANCE 0.002

ColorProfile color_profile_from_cicp(Task *task, Location where, unsigned primaries,
                                     unsigned transfer)
{
    static const Primaries bt470 = {D65, {0.64, 0.33}, {0.29, 0.6}, {0.15, 0.06}},
                           bt601 = {D65, {0.63, 0.34}, {0.31, 0.595}, {0.155, 0.07}},
                           bt2020 = {D65, {0.708, 0.292}, {0.17, 0.797}, {0.131, 0.046}},
                           dci_p3 = {{0.314, 0.351}, {0.68, 0.32}, {0.265, 0.69}, {0.15, 0.06}},
                           display_p3 = {D65, {0.68, 0.32}, {0.265, 0.69}, {0.15, 0.06}};
    static const Primaries *const spaces[] = {
        [1] = &srgb_primaries, [2] = &srgb_primaries, [5] = &bt470,   [6] = &bt601,
        [7] = &bt601,          [9] = &bt2020,         [11] = &dci_p3, [12] = &display_p3};
    /* As in browsers, the curves of television are shown as that of sRGB. */
    static const double gammas[16] = {[4] = 2.2, [5] = 2.8, [8] = 1};
    if (primaries < COUNT_OF(spaces) && spaces[primaries] && transfer < COUNT_OF(gammas))
        return (ColorProfile){.primaries = spaces[primaries], .gamma = gammas[transfer]};
    task_warn(task, where, "an image in HDR or an unknown colour space is drawn as sRGB");
    return (ColorProfile){0};
}

static bool is_near(Point a, Point b)
{
    return point_length(point_sub(a, b)) < PRIMARY_TOLERANCE;
}

static bool is_plain_srgb(const ColorProfile *profile)
{
    const Primaries *const p = profile->primaries, *const srgb = &srgb_primaries;
    return profile->icc.length == 0 && profile->gamma == 0 &&
           (!p || (is_near(p->white, srgb->white) && is_near(p->red, srgb->red) &&
                   is_near(p->green, srgb->green) && is_near(p->blue, srgb->blue)));
}

#if HAVE_LCMS

/* For fewer colours than this, lookup tables take longer to build than they save. */
#define MIN_TABULATED_COLORS 16384

/* The levels of each channel that are tried, and how far rounding may move them. */
#define PROBE_LEVELS 6
#define PROBE_TOLERANCE 1

struct ColorTransform {
    cmsContext context;
    cmsHPROFILE source, srgb;
    cmsHTRANSFORM handle;
    ColorModel model;      /* of the profile */
    uint8_t greys[256][4]; /* what a grey profile makes of each level */
};

static cmsHPROFILE open_profile(cmsContext context, const ColorProfile *profile)
{
    if (profile->icc.length > 0)
        return cmsOpenProfileFromMemTHR(context, profile->icc.data,
                                        (cmsUInt32Number)MIN(profile->icc.length, UINT32_MAX));
    static const double srgb_curve[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    const Primaries *const p = profile->primaries ? profile->primaries : &srgb_primaries;
    const cmsCIExyY white = {p->white.x, p->white.y, 1};
    const cmsCIExyYTRIPLE colorants = {
        {p->red.x, p->red.y, 1}, {p->green.x, p->green.y, 1}, {p->blue.x, p->blue.y, 1}};
    cmsToneCurve *const curve = profile->gamma > 0
                                    ? cmsBuildGamma(context, profile->gamma)
                                    : cmsBuildParametricToneCurve(context, 4, srgb_curve);
    if (!curve)
        return NULL;
    cmsHPROFILE made = cmsCreateRGBProfileTHR(context, &white, &colorants,
                                              (cmsToneCurve *[]){curve, curve, curve});
    cmsFreeToneCurve(curve);
    return made;
}

/* Grey pixels may have an RGB profile. Any other mismatch makes link_profiles() fail. */
static bool open_profiles(ColorTransform *transform, const ColorProfile *profile)
{
    transform->context = cmsCreateContext(NULL, NULL);
    if (!transform->context)
        return false;
    transform->source = open_profile(transform->context, profile);
    transform->srgb = cmsCreate_sRGBProfileTHR(transform->context);
    if (!transform->source || !transform->srgb)
        return false;
    if (transform->model == MODEL_GREY && cmsGetColorSpace(transform->source) == cmsSigRgbData)
        transform->model = MODEL_RGB;
    return true;
}

static bool link_profiles(ColorTransform *transform, RenderingIntent intent, cmsUInt32Number flags)
{
    static const cmsUInt32Number formats[] = {
        [MODEL_GREY] = TYPE_GRAY_8, [MODEL_RGB] = TYPE_RGBA_8, [MODEL_CMYK] = TYPE_CMYK_8_REV};
    if (transform->handle)
        cmsDeleteTransform(transform->handle);
    transform->handle =
        cmsCreateTransformTHR(transform->context, transform->source, formats[transform->model],
                              transform->srgb, TYPE_RGBA_8, intent, flags);
    return transform->handle != NULL;
}

static void tabulate_greys(ColorTransform *transform)
{
    uint8_t levels[256];
    for (size_t i = 0; i < sizeof levels; i++)
        levels[i] = (uint8_t)i;
    cmsDoTransform(transform->handle, levels, transform->greys, sizeof levels);
}

/* The levels are closer together near black, where a plain gamma differs most from sRGB. */
static bool changes_colors(const ColorTransform *transform)
{
    static const uint8_t levels[PROBE_LEVELS] = {0, 12, 48, 112, 184, 255};
    const bool is_grey = transform->model == MODEL_GREY;
    for (int i = 0; i < PROBE_LEVELS * PROBE_LEVELS * PROBE_LEVELS; i++) {
        const uint8_t red = levels[i % PROBE_LEVELS];
        const uint8_t probe[4] = {red, is_grey ? red : levels[i / PROBE_LEVELS % PROBE_LEVELS],
                                  is_grey ? red : levels[i / PROBE_LEVELS / PROBE_LEVELS], 255};
        uint8_t result[4];
        color_transform_apply(transform, memcpy(result, probe, sizeof result), 1);
        for (int channel = 0; channel < 3; channel++)
            if (abs(result[channel] - probe[channel]) > PROBE_TOLERANCE)
                return true;
    }
    return false;
}

static bool prepare(Task *task, ColorTransform *transform, const ColorProfile *profile,
                    uint64_t count, bool *is_srgb)
{
    if (!task_charge(task, WORK_COLOR_PROFILE, 1) ||
        !task_charge(task, WORK_COLOR_PROFILE_BYTE, profile->icc.length) ||
        !open_profiles(transform, profile) ||
        !link_profiles(transform, profile->intent, cmsFLAGS_NOOPTIMIZE))
        return false;
    if (transform->model == MODEL_GREY)
        tabulate_greys(transform);
    *is_srgb = transform->model != MODEL_CMYK && !changes_colors(transform);
    if (*is_srgb || transform->model == MODEL_GREY || count < MIN_TABULATED_COLORS)
        return !*is_srgb;
    return task_charge(task, WORK_COLOR_TABLE, 1) && link_profiles(transform, profile->intent, 0);
}

ColorTransform *color_transform_create(Task *task, Location where, const ColorProfile *profile,
                                       ColorModel model, uint64_t count, bool *is_srgb)
{
    *is_srgb = is_plain_srgb(profile);
    ColorTransform *const transform = *is_srgb ? NULL : memory_zeroed(task, 1, sizeof *transform);
    if (!transform)
        return NULL;
    transform->model = model;
    if (prepare(task, transform, profile, count, is_srgb))
        return transform;
    if (!*is_srgb && !task_failed(task))
        task_warn(task, where,
                  "a colour profile is ignored: it is damaged, or is for another kind of colour");
    color_transform_destroy(task, transform);
    return NULL;
}

void color_transform_destroy(Task *task, ColorTransform *transform)
{
    if (!transform)
        return;
    if (transform->handle)
        cmsDeleteTransform(transform->handle);
    if (transform->source)
        cmsCloseProfile(transform->source);
    if (transform->srgb)
        cmsCloseProfile(transform->srgb);
    if (transform->context)
        cmsDeleteContext(transform->context);
    memory_free(task, transform);
}

void color_transform_apply(const ColorTransform *transform, uint8_t *colors, size_t count)
{
    if (transform->model != MODEL_GREY)
        cmsDoTransform(transform->handle, colors, colors, (cmsUInt32Number)count);
    for (size_t i = 0; transform->model != MODEL_RGB && i < count; i++, colors += 4) {
        if (transform->model == MODEL_GREY)
            memcpy(colors, transform->greys[colors[0]], 3);
        else
            colors[3] = 255;
    }
}

#else

ColorTransform *color_transform_create(Task *task, Location where, const ColorProfile *profile,
                                       ColorModel model, uint64_t count, bool *is_srgb)
{
    (void)model, (void)count;
    *is_srgb = is_plain_srgb(profile);
    if (!*is_srgb)
        task_warn(task, where, "this build ignores colour profiles");
    return NULL;
}

void color_transform_destroy(Task *task, ColorTransform *transform)
{
    (void)task, (void)transform;
}

void color_transform_apply(const ColorTransform *transform, uint8_t *colors, size_t count)
{
    (void)transform, (void)colors, (void)count;
}

#endif
