/* A context's life, its @font-face rules, and its record of what the collection has answered. */
#include "font/family.h"
#include "font/internal.h"

FontContext *font_context_create(Task *task, spanvg_fonts *fonts, Arena *lasting)
{
    FontContext *const context = memory_alloc(task, 1, sizeof *context);
    if (!context)
        return NULL;
    *context = (FontContext){.task = task, .arena = {.task = task}, .lasting = lasting};
    context->fonts = fonts ? fonts : (context->own_fonts = collection_create(task, true));
    if (context->fonts)
        return context;
    memory_free(task, context);
    return NULL;
}

void font_context_destroy(FontContext *context)
{
    if (!context)
        return;
    for (Font *font = context->newest_font; font; font = font->older)
        font_release(font);
    for (size_t i = 0; i < context->own_faces.count; i++)
        face_close(context->own_faces.items[i]);
    ARRAY_FREE(context->task, &context->own_faces);
    collection_destroy(context->own_fonts);
    arena_free(&context->arena);
    memory_free(context->task, context);
}

static FaceSet find_once(FontContext *context, FaceSearch search, Work work)
{
    const SearchKey key = search_key(&search);
    void **const slot = map_slot(&context->found, &context->arena, (Slice){key.text, key.length});
    if (slot && !*slot && task_charge(context->task, work, 1)) {
        const FaceSet set = collection_find(context->fonts, &search, &context->arena);
        *slot = ARENA_COPY(&context->arena, &set, 1);
    }
    return slot && *slot ? *(const FaceSet *)*slot : (FaceSet){0};
}

FaceSet context_find(FontContext *context, Lookup lookup, Slice name)
{
    return find_once(context, (FaceSearch){.lookup = lookup, .name = name}, WORK_FONT_FIND);
}

FaceSet context_sort(FontContext *context, Slice family, Slice language)
{
    return find_once(context, (FaceSearch){LOOKUP_FALLBACK, family, language}, WORK_FONT_SORT);
}

FaceEntry *context_choose(FontContext *context, FaceSet set, const FontQuery *query)
{
    FaceEntry *best = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < set.count; i++) {
        const double distance = traits_distance(&set.items[i]->traits, query);
        if (distance < least) {
            least = distance;
            best = set.items[i];
        }
    }
    return task_charge(context->task, WORK_FONT_PROBE, set.count) ? best : NULL;
}

static void set_range(float range[2], const float given[2], float normal)
{
    const float first = given[0] > 0 ? given[0] : normal, second = given[1] > 0 ? given[1] : first;
    range[0] = MIN(first, second);
    range[1] = MAX(first, second);
}

bool font_context_add_rule(FontContext *context, const FaceRule *given)
{
    Arena *const arena = &context->arena;
    const FamilyName key = family_key(given->family);
    void **const slot = map_slot(&context->rules, arena, family_slice(&key));
    Rule *const rule = ARENA_NEW(arena, Rule);
    if (!slot || !rule)
        return false;
    *rule = (Rule){.given = *given,
                   .traits = {.slant = given->slant, .any_slant = given->any_slant},
                   .earlier = *slot};
    set_range(rule->traits.weight, given->weight, 400);
    set_range(rule->traits.stretch, given->stretch, 100);
    rule->given.family.data = arena_string(arena, given->family);
    rule->given.ranges = ARENA_COPY(arena, given->ranges, given->range_count);
    if (task_failed(context->task))
        return false;
    *slot = rule;
    return true;
}

static Face *open_local(FontContext *context, Slice name, Location where)
{
    FaceSet set = context_find(context, LOOKUP_FULL_NAME, name);
    if (!set.count)
        set = context_find(context, LOOKUP_FAMILY, name);
    FaceEntry *const entry =
        context_choose(context, set, &(FontQuery){.weight = 400, .stretch = 100});
    return entry ? collection_open(context->fonts, context->task, entry, where) : NULL;
}

static Face *open_bytes(FontContext *context, const FaceSource *source, const FaceRule *rule)
{
    Task *const task = context->task;
    if (!task_charge(context->task, WORK_FONT_OPEN, 1) ||
        !ARRAY_RESERVE(task, &context->own_faces, 1))
        return NULL;
    Face *const face = face_open(task, task, source->bytes, source->index);
    if (face)
        context->own_faces.items[context->own_faces.count++] = face;
    else if (!task_failed(task))
        task_warn(task, rule->where, "the font for \"%s\" is damaged or of an unknown format",
                  rule->family.data);
    return face;
}

static void fetch(FontContext *context, Rule *rule)
{
    const FaceRule *const given = &rule->given;
    rule->fetched = true;
    for (size_t i = 0; !rule->face && !rule->paths && task_poll(context->task); i++) {
        FaceSource source = {0};
        if (!given->fetch(given->user, i, &source))
            return;
        if (source.paths)
            rule->paths = source.paths;
        else if (source.local_name.length)
            rule->face = open_local(context, source.local_name, given->where);
        else if (source.bytes.data)
            rule->face = open_bytes(context, &source, given);
    }
}

/* Where a descriptor is `auto`, the face itself says how far it can be varied. */
static FaceTraits reach_of(const Rule *rule)
{
    FaceTraits traits = rule->traits;
    if (!(rule->given.weight[0] > 0))
        memcpy(traits.weight, rule->face->traits.weight, sizeof traits.weight);
    if (!(rule->given.stretch[0] > 0))
        memcpy(traits.stretch, rule->face->traits.stretch, sizeof traits.stretch);
    return traits;
}

Font *rule_font(FontContext *context, Rule *rule, const FontQuery *query)
{
    if (!rule->fetched)
        fetch(context, rule);
    if (rule->face) {
        const FaceTraits traits = reach_of(rule);
        return font_from_face(context, rule->face, &traits, query);
    }
    Font *const font = rule->paths ? font_from_paths(context, rule->paths) : NULL;
    if (font)
        font->small_caps |= rule->given.small_caps;
    return font;
}
