/* fontconfig supplies the list of faces and its rules for names; CSS matching is done elsewhere.
 *
 * A name is run through the rules once, and the families that come out are looked for in the list,
 * which takes microseconds. Scoring every face, as FcFontMatch does, is left for fallback. */
#include "font/system.h"

#include <fontconfig/fontconfig.h>
#include <math.h>

#include "base/platform.h"

struct SystemFonts {
    Arena *arena;
    FcConfig *config;
    const FcFontSet *patterns; /* may be NULL */
    Map entries;               /* by pattern */
};

static bool is_empty(FcStrList *list)
{
    const bool empty = !list || !FcStrListNext(list);
    if (list)
        FcStrListDone(list);
    return empty;
}

/* FcInitLoadConfig would also parse every rule that is merely available, which takes longer than
 * all the rest, and would print where there is no configuration, as in a thumbnailer's sandbox. */
static FcConfig *load_config(void)
{
    static const char default_fonts[] =
        "<fontconfig>" PLATFORM_FONT_FOLDERS
        "<alias><family>serif</family><prefer><family>DejaVu Serif</family></prefer></alias>"
        "<alias><family>monospace</family><prefer><family>DejaVu Sans "
        "Mono</family></prefer></alias>"
        "<match><edit name='family' mode='append_last'><string>DejaVu Sans</string>"
        "<string>Noto Sans</string></edit></match></fontconfig>";
    static const char default_caches[] =
        "<fontconfig><cachedir>/var/cache/fontconfig</cachedir>"
        "<cachedir prefix='xdg'>fontconfig</cachedir></fontconfig>";
    FcConfig *const config = FcConfigCreate();
    if (!config)
        return NULL;
    FcConfigParseAndLoad(config, NULL, FcFalse);
    if (is_empty(FcConfigGetConfigFiles(config)))
        FcConfigParseAndLoadFromMemory(config, (const FcChar8 *)default_fonts, FcFalse);
    if (is_empty(FcConfigGetCacheDirs(config)))
        FcConfigParseAndLoadFromMemory(config, (const FcChar8 *)default_caches, FcFalse);
    FcConfigBuildFonts(config);
    return config;
}

SystemFonts *system_open(Arena *arena)
{
    SystemFonts *const system = ARENA_NEW(arena, SystemFonts);
    if (!system)
        return NULL;
    system->arena = arena;
    system->config = load_config();
    if (!system->config)
        return NULL;
    system->patterns = FcConfigGetFonts(system->config, FcSetSystem);
    return system;
}

void system_close(SystemFonts *system)
{
    if (system)
        FcConfigDestroy(system->config);
}

static const char *get_string(const FcPattern *pattern, const char *property, int index)
{
    FcChar8 *value;
    return FcPatternGetString(pattern, property, index, &value) == FcResultMatch
               ? (const char *)value
               : NULL;
}

static int get_integer(const FcPattern *pattern, const char *property)
{
    int value;
    return FcPatternGetInteger(pattern, property, 0, &value) == FcResultMatch ? value : 0;
}

static bool get_flag(const FcPattern *pattern, const char *property)
{
    FcBool value;
    return FcPatternGetBool(pattern, property, 0, &value) == FcResultMatch && value;
}

/* A variable face has a range where others have a number. */
static void get_range(const FcPattern *pattern, const char *property, double normal, double out[2])
{
    FcRange *range;
    if (FcPatternGetRange(pattern, property, 0, &range) == FcResultMatch &&
        FcRangeGetDouble(range, &out[0], &out[1]))
        return;
    if (FcPatternGetDouble(pattern, property, 0, &out[0]) != FcResultMatch)
        out[0] = normal;
    out[1] = out[0];
}

static FaceTraits read_traits(const FcPattern *pattern)
{
    double weight[2], width[2];
    get_range(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR, weight);
    get_range(pattern, FC_WIDTH, FC_WIDTH_NORMAL, width);
    const int slant = get_integer(pattern, FC_SLANT);
    FaceTraits traits = {.slant = slant == FC_SLANT_ROMAN    ? SLANT_NORMAL
                                  : slant == FC_SLANT_ITALIC ? SLANT_ITALIC
                                                             : SLANT_OBLIQUE};
    for (int end = 0; end < 2; end++) {
        traits.weight[end] = (float)FcWeightToOpenTypeDouble(weight[end]);
        /* fontconfig rounds the widths that have a fraction in CSS, such as 62.5. */
        const double eighths = round(width[end] / 12.5) * 12.5;
        traits.stretch[end] = (float)(fabs(eighths - width[end]) <= 0.5 ? eighths : width[end]);
    }
    return traits;
}

/* Named instances are left out: the variable face that they come from is listed too. */
static bool is_usable(const FcPattern *pattern)
{
    const char *const format = get_string(pattern, FC_FONTFORMAT, 0);
    return format && (strcmp(format, "TrueType") == 0 || strcmp(format, "CFF") == 0) &&
           (get_flag(pattern, FC_OUTLINE) || get_flag(pattern, FC_COLOR)) &&
           get_integer(pattern, FC_INDEX) >> 16 == 0 && get_string(pattern, FC_FILE, 0) &&
           get_string(pattern, FC_FAMILY, 0);
}

/* `pattern` is one of the configuration's, so its strings last as long as that does. */
static bool add_pattern(SystemFonts *system, const FcPattern *pattern, FaceSet *set, Arena *arena)
{
    if (!is_usable(pattern))
        return true;
    void **const slot = map_slot(&system->entries, system->arena, MAP_KEY(pattern));
    if (slot && !*slot) {
        FcCharSet *coverage = NULL;
        FcPatternGetCharSet(pattern, FC_CHARSET, 0, &coverage);
        const FaceEntry entry = {.traits = read_traits(pattern),
                                 .family = get_string(pattern, FC_FAMILY, 0),
                                 .path = get_string(pattern, FC_FILE, 0),
                                 .index = (unsigned)get_integer(pattern, FC_INDEX),
                                 .color = get_flag(pattern, FC_COLOR),
                                 .coverage = coverage};
        *slot = ARENA_COPY(system->arena, &entry, 1);
    }
    return slot && *slot && face_set_add(set, *slot, arena);
}

/* Whether family_key(name) equals `key`. */
static bool has_key(const char *name, const FamilyName *key)
{
    const char *wanted = key->text;
    for (; *name; name++)
        if (*name != ' ' && ascii_lower(*name) != *wanted++)
            return false;
    return !*wanted;
}

/* Adds the faces that have `name` among the values of `property`. */
static bool add_named(SystemFonts *system, const char *property, Slice name, FaceSet *set,
                      Arena *arena)
{
    const FamilyName key = family_key(name);
    for (int i = 0; i < system->patterns->nfont; i++) {
        const FcPattern *const pattern = system->patterns->fonts[i];
        const char *value;
        for (int n = 0; (value = get_string(pattern, property, n)) && !has_key(value, &key);)
            n++;
        if (value && !add_pattern(system, pattern, set, arena))
            return false;
    }
    return true;
}

static bool add_string(FcPattern *pattern, const char *property, Slice value)
{
    char text[FAMILY_SIZE] = "";
    if (!value.length)
        return true;
    memcpy(text, value.data, MIN(value.length, sizeof text - 1));
    return FcPatternAddString(pattern, property, (const FcChar8 *)text);
}

/* Returns the request after the configuration's substitution rules, or NULL when out of memory. */
static FcPattern *substitute(const SystemFonts *system, Slice family, Slice language)
{
    FcPattern *const request = FcPatternCreate();
    /* With no language, fontconfig would use the locale's. */
    if (request && add_string(request, FC_FAMILY, family) &&
        add_string(request, FC_LANG, language.length ? language : slice_of("en")) &&
        FcConfigSubstitute(system->config, request, FcMatchPattern))
        return request;
    if (request)
        FcPatternDestroy(request);
    return NULL;
}

/* Substitution puts preferred families before the name, and gives equivalent ones a strong binding.
 * The weakly bound families after the name are only substitutes. */
static bool add_first_family(SystemFonts *system, FaceLookup lookup, Slice name, FaceSet *set,
                             Arena *arena)
{
    FcPattern *const request = substitute(system, name, (Slice){0});
    const FamilyName key = family_key(name);
    bool ok = request != NULL, past_name = false;
    FcValue value;
    FcValueBinding binding;
    for (int i = 0;
         ok && !set->count &&
         FcPatternGetWithBinding(request, FC_FAMILY, i, &value, &binding) == FcResultMatch;
         i++) {
        if (value.type != FcTypeString)
            continue;
        const char *const family = (const char *)value.u.s;
        if (lookup == LOOKUP_SUBSTITUTE || !past_name || binding != FcValueBindingWeak)
            ok = add_named(system, FC_FAMILY, slice_of(family), set, arena);
        past_name |= has_key(family, &key);
    }
    if (request)
        FcPatternDestroy(request);
    return ok;
}

/* A monochrome face that adds no character to the faces before it would never be chosen. Omitting
 * those shortens a list of thousands to about a hundred. */
static bool add_useful(SystemFonts *system, const FcFontSet *sorted, FaceSet *set, Arena *arena)
{
    FcCharSet *const seen = FcCharSetCreate();
    bool ok = seen != NULL;
    for (int i = 0; ok && i < sorted->nfont; i++) {
        const FcPattern *const pattern = sorted->fonts[i];
        FcCharSet *coverage;
        FcBool useful = FcTrue;
        if (is_usable(pattern) && !get_flag(pattern, FC_COLOR) &&
            FcPatternGetCharSet(pattern, FC_CHARSET, 0, &coverage) == FcResultMatch)
            ok = FcCharSetMerge(seen, coverage, &useful);
        ok = ok && (!useful || add_pattern(system, pattern, set, arena));
    }
    if (seen)
        FcCharSetDestroy(seen);
    return ok;
}

static bool add_sorted(SystemFonts *system, const FaceSearch *search, FaceSet *set, Arena *arena)
{
    FcPattern *const request = substitute(system, search->name, search->language);
    if (!request)
        return false;
    FcDefaultSubstitute(request);
    FcResult result;
    FcFontSet *const sorted = FcFontSort(system->config, request, FcFalse, NULL, &result);
    FcPatternDestroy(request);
    if (!sorted)
        return false;
    const bool ok = add_useful(system, sorted, set, arena);
    FcFontSetDestroy(sorted);
    return ok;
}

bool system_find(SystemFonts *system, const FaceSearch *search, FaceSet *set, Arena *arena)
{
    if (!system->patterns || !system->patterns->nfont)
        return true;
    if (search->lookup == LOOKUP_FALLBACK)
        return add_sorted(system, search, set, arena);
    if (search->lookup != LOOKUP_FULL_NAME)
        return add_first_family(system, search->lookup, search->name, set, arena);
    return add_named(system, FC_FULLNAME, search->name, set, arena) &&
           (set->count || add_named(system, FC_POSTSCRIPT_NAME, search->name, set, arena));
}

bool system_may_cover(const FaceEntry *entry, uint32_t c)
{
    return !entry->coverage || FcCharSetHasChar(entry->coverage, c);
}

void system_list_files(const SystemFonts *system, FontFileVisitor *visit, void *user)
{
    for (int i = 0; system->patterns && i < system->patterns->nfont; i++)
        if (is_usable(system->patterns->fonts[i]))
            visit(user, get_string(system->patterns->fonts[i], FC_FILE, 0));
}
