#include "font/sources.h"

bool sources_init(FontSources *sources, Task *task, spanvg_fonts *fonts, Arena *lasting)
{
    *sources =
        (FontSources){.task = task,
                      .arena = {.task = task},
                      .cache = {.task = task, .arena = &sources->arena, .lasting = lasting},
                      .fonts = fonts ? collection_retain(fonts) : collection_create(task, true)};
    return sources->fonts != NULL;
}

void sources_free(FontSources *sources)
{
    font_cache_free(&sources->cache);
    for (size_t i = 0; i < sources->own_faces.count; i++)
        face_close(sources->own_faces.items[i]);
    ARRAY_FREE(sources->task, &sources->own_faces);
    collection_release(sources->fonts);
    arena_free(&sources->arena);
}

static FaceSet find_once(FontSources *sources, FaceSearch search, Work work)
{
    const SearchKey key = search_key(&search);
    void **const slot = map_slot(&sources->found, &sources->arena, (Slice){key.text, key.length});
    if (slot && !*slot && task_charge(sources->task, work, 1)) {
        const FaceSet set = collection_find(sources->fonts, &search, &sources->arena);
        *slot = ARENA_COPY(&sources->arena, &set, 1);
    }
    return slot && *slot ? *(const FaceSet *)*slot : (FaceSet){0};
}

FaceSet sources_find(FontSources *sources, FaceLookup lookup, Slice name)
{
    return find_once(sources, (FaceSearch){.lookup = lookup, .name = name}, WORK_FONT_FIND);
}

FaceSet sources_find_fallbacks(FontSources *sources, Slice family, Slice language)
{
    return find_once(sources, (FaceSearch){LOOKUP_FALLBACK, family, language}, WORK_FONT_SORT);
}

FaceEntry *sources_best_match(FontSources *sources, FaceSet set, const FontQuery *query)
{
    FaceEntry *best = NULL;
    double min_distance = INFINITY;
    for (size_t i = 0; i < set.count; i++) {
        const double distance = traits_distance(&set.items[i]->traits, query);
        if (distance < min_distance) {
            min_distance = distance;
            best = set.items[i];
        }
    }
    return task_charge(sources->task, WORK_FONT_PROBE, set.count) ? best : NULL;
}

static void set_range(float range[2], const float declared[2], float normal)
{
    const float first = declared[0] > 0 ? declared[0] : normal,
                second = declared[1] > 0 ? declared[1] : first;
    range[0] = MIN(first, second);
    range[1] = MAX(first, second);
}

bool sources_add_rule(FontSources *sources, const FaceRule *declared)
{
    Arena *const arena = &sources->arena;
    const FamilyName key = family_key(declared->family);
    void **const slot = map_slot(&sources->rules, arena, family_slice(&key));
    FaceRuleState *const rule = ARENA_NEW(arena, FaceRuleState);
    if (!slot || !rule)
        return false;
    *rule = (FaceRuleState){.declared = *declared,
                            .traits = {.slant = declared->slant, .any_slant = declared->any_slant},
                            .earlier = *slot};
    set_range(rule->traits.weight, declared->weight, 400);
    set_range(rule->traits.stretch, declared->stretch, 100);
    rule->declared.family.data = arena_string(arena, declared->family);
    rule->declared.ranges = ARENA_COPY(arena, declared->ranges, declared->range_count);
    if (task_failed(sources->task))
        return false;
    *slot = rule;
    return true;
}

static Face *open_local(FontSources *sources, Slice name, Location where)
{
    FaceSet set = sources_find(sources, LOOKUP_FULL_NAME, name);
    if (!set.count)
        set = sources_find(sources, LOOKUP_FAMILY, name);
    FaceEntry *const entry =
        sources_best_match(sources, set, &(FontQuery){.weight = 400, .stretch = 100});
    return entry ? collection_open(sources->fonts, sources->task, entry, where) : NULL;
}

static Face *open_bytes(FontSources *sources, const FaceSource *source, const FaceRule *rule)
{
    Task *const task = sources->task;
    if (!task_charge(sources->task, WORK_FONT_OPEN, 1) ||
        !ARRAY_RESERVE(task, &sources->own_faces, 1))
        return NULL;
    Face *const face = face_open(task, task, source->bytes, source->index);
    if (face)
        sources->own_faces.items[sources->own_faces.count++] = face;
    else if (!task_failed(task))
        task_warn(task, rule->where, "the font for \"%s\" is damaged or of an unknown format",
                  rule->family.data);
    return face;
}

static void fetch(FontSources *sources, FaceRuleState *rule)
{
    const FaceRule *const declared = &rule->declared;
    rule->fetched = true;
    for (size_t i = 0; !rule->face && !rule->paths && task_poll(sources->task); i++) {
        FaceSource source = {0};
        if (!declared->fetch(declared->user, i, &source))
            return;
        if (source.paths)
            rule->paths = source.paths;
        else if (source.local_name.length)
            rule->face = open_local(sources, source.local_name, declared->where);
        else if (source.bytes.data)
            rule->face = open_bytes(sources, &source, declared);
    }
}

/* Where a descriptor is `auto`, the range comes from the face itself. */
static FaceTraits variation_range(const FaceRuleState *rule)
{
    FaceTraits traits = rule->traits;
    if (!(rule->declared.weight[0] > 0))
        memcpy(traits.weight, rule->face->traits.weight, sizeof traits.weight);
    if (!(rule->declared.stretch[0] > 0))
        memcpy(traits.stretch, rule->face->traits.stretch, sizeof traits.stretch);
    return traits;
}

Font *sources_rule_font(FontSources *sources, FaceRuleState *rule, const FontQuery *query)
{
    if (!rule->fetched)
        fetch(sources, rule);
    if (rule->face) {
        const FaceTraits traits = variation_range(rule);
        return font_cache_get_face(&sources->cache, rule->face, &traits, query);
    }
    Font *const font = rule->paths ? font_cache_get_paths(&sources->cache, rule->paths) : NULL;
    if (font && rule->declared.small_caps)
        font_declare_small_caps(font);
    return font;
}
