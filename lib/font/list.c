/* CSS's font matching: from a query to the font of each cluster.
 *
 * Each family of the query supplies the face, or the @font-face rules, that best match its weight,
 * slant and stretch. A family is looked up only when the ones before it lack a character. After
 * them come the default family, every installed face in fontconfig's order, and the embedded one.
 */
#include "font/list.h"

#include "base/slice.h"
#include "font/sources.h"
#include "font/system.h"

/* A face that the query names. One of `rule` and `entry` is set. */
typedef struct FontCandidate {
    FaceRuleState *rule;
    FaceEntry *entry;
    bool opened;
    Font *font;
    struct FontCandidate *next;
} FontCandidate;

struct FontList {
    FontSources *sources;
    FontQuery query;
    Slice unread; /* the families that have not been looked up */
    FontCandidate *candidates, **last;
    Font *primary;
    uint64_t primary_ascii[2]; /* a bit for each character that is known to use `primary` */
    Map chosen;                /* Font, by cluster */
};

typedef enum EmojiPresentation { PRESENT_ANY, PRESENT_TEXT, PRESENT_EMOJI } EmojiPresentation;

/* The characters and presentation that a font must offer to draw a cluster. */
typedef struct ClusterNeeds {
    uint32_t chars[MAX_CLUSTER_CHARS];
    size_t count;
    EmojiPresentation presentation;
} ClusterNeeds;

static void add_candidate(FontList *list, FaceRuleState *rule, FaceEntry *entry)
{
    const FontCandidate fields = {.rule = rule, .entry = entry};
    FontCandidate *const candidate = ARENA_COPY(&list->sources->arena, &fields, 1);
    if (candidate) {
        *list->last = candidate;
        list->last = &candidate->next;
    }
}

static double rule_distance(const FaceRuleState *rule, const FontQuery *query)
{
    if (rule->declared.small_caps && !query->small_caps)
        return INFINITY;
    return traits_distance(&rule->traits, query) +
           (rule->declared.small_caps == query->small_caps ? 0 : 1e12);
}

/* Rules that match equally well form one composite face, each covering its unicode-range. */
static void add_rules(FontList *list, FaceRuleState *latest)
{
    double min_distance = INFINITY;
    for (FaceRuleState *rule = latest; rule && task_charge(list->sources->task, WORK_FONT_PROBE, 1);
         rule = rule->earlier)
        min_distance = fmin(min_distance, rule_distance(rule, &list->query));
    for (FaceRuleState *rule = latest; rule && min_distance < INFINITY; rule = rule->earlier)
        if (rule_distance(rule, &list->query) == min_distance)
            add_candidate(list, rule, NULL);
}

/* Returns the substitute for a missing or generic family. If the system offers none, it is the
 * first family that the caller added. */
static FaceEntry *find_substitute(FontList *list, Slice name)
{
    FontSources *const sources = list->sources;
    FaceSet set = sources_find(sources, LOOKUP_SUBSTITUTE, name);
    if (!set.count) {
        const FaceSet all = sources_find_fallbacks(sources, name, list->query.language);
        if (all.count)
            set = sources_find(sources, LOOKUP_FAMILY, slice_of(all.items[0]->family));
    }
    return sources_best_match(sources, set, &list->query);
}

static void add_family(FontList *list, const FamilyName *name)
{
    FontSources *const sources = list->sources;
    const FamilyName key = family_key(family_slice(name));
    const char *const generic = family_generic(name);
    FaceRuleState *const latest = generic ? NULL : map_get(&sources->rules, family_slice(&key));
    if (latest) {
        add_rules(list, latest);
        return;
    }
    FaceEntry *const entry =
        generic
            ? find_substitute(list, slice_of(generic))
            : sources_best_match(sources, sources_find(sources, LOOKUP_FAMILY, family_slice(name)),
                                 &list->query);
    if (entry)
        add_candidate(list, NULL, entry);
}

/* Returns the candidate at `link`, looking up more families as needed, or NULL after the last. */
static FontCandidate *candidate_at(FontList *list, FontCandidate *const *link)
{
    FamilyName name;
    while (!*link && task_charge(list->sources->task, WORK_FONT_PROBE, 1) &&
           family_next(&list->unread, &name))
        add_family(list, &name);
    return task_failed(list->sources->task) ? NULL : *link;
}

static Font *entry_font(FontList *list, FaceEntry *entry)
{
    FontSources *const sources = list->sources;
    Face *const face =
        entry ? collection_open(sources->fonts, sources->task, entry, list->query.where) : NULL;
    return face ? font_cache_get_face(&sources->cache, face, &face->traits, &list->query) : NULL;
}

/* Returns NULL if the candidate cannot be used or its unicode-range excludes a character. */
static Font *candidate_font(FontList *list, FontCandidate *candidate, const uint32_t *chars,
                            size_t count)
{
    const FaceRule *const declared = candidate->rule ? &candidate->rule->declared : NULL;
    for (size_t i = 0; declared && declared->range_count && i < count; i++)
        if (!task_charge(list->sources->task, WORK_FONT_TEST, declared->range_count) ||
            !unicode_ranges_have(declared->ranges, declared->range_count, chars[i]))
            return NULL;
    if (!candidate->opened)
        candidate->font = declared ? sources_rule_font(list->sources, candidate->rule, &list->query)
                                   : entry_font(list, candidate->entry);
    candidate->opened = true;
    return candidate->font;
}

static bool has_presentation(bool color, const ClusterNeeds *need)
{
    return need->presentation != (color ? PRESENT_TEXT : PRESENT_EMOJI);
}

static bool covers(FontList *list, Font *font, const ClusterNeeds *need)
{
    if (!font || !task_charge(list->sources->task, WORK_FONT_PROBE, need->count) ||
        !has_presentation(font_file_face(font) && font_file_face(font)->color, need))
        return false;
    ClusterNeeds shaped = *need;
    if (list->query.small_caps && !font_has_small_caps(font))
        shaped.chars[0] = unicode_upper(shaped.chars[0]);
    return font_has_chars(font, shaped.chars, shaped.count) &&
           font_can_draw(font, shaped.chars, shaped.count);
}

static Font *search_named(FontList *list, const ClusterNeeds *need)
{
    for (FontCandidate *candidate = candidate_at(list, &list->candidates); candidate;
         candidate = candidate_at(list, &candidate->next)) {
        Font *const font = candidate_font(list, candidate, need->chars, need->count);
        if (covers(list, font, need))
            return font;
    }
    return NULL;
}

/* A quick test that does not open the face. */
static bool may_cover(const FaceEntry *entry, const ClusterNeeds *need)
{
#if HAVE_FONTCONFIG
    for (size_t i = 0; i < need->count; i++)
        if (!system_may_cover(entry, need->chars[i]))
            return false;
#endif
    return has_presentation(entry->color, need);
}

/* The query's first generic family tells fontconfig what kind of fallback to prefer. */
static Slice first_generic_family(const FontList *list)
{
    FamilyName name;
    for (Slice families = list->query.families; family_next(&families, &name);)
        if (family_generic(&name))
            return slice_of(family_generic(&name));
    return (Slice){0};
}

static Font *search_installed(FontList *list, const ClusterNeeds *need)
{
    FontSources *const sources = list->sources;
    const FaceSet all =
        sources_find_fallbacks(sources, first_generic_family(list), list->query.language);
    for (size_t i = 0; i < all.count && task_charge(sources->task, WORK_FONT_PROBE, 1); i++) {
        FaceEntry *const entry = all.items[i];
        Font *const font = may_cover(entry, need) ? entry_font(list, entry) : NULL;
        if (!covers(list, font, need))
            continue;
        const FaceSet family = sources_find(sources, LOOKUP_FAMILY, slice_of(entry->family));
        Font *const styled = entry_font(list, sources_best_match(sources, family, &list->query));
        return covers(list, styled, need) ? styled : font;
    }
    return NULL;
}

static Font *search_embedded(FontList *list, const ClusterNeeds *need)
{
    FontSources *const sources = list->sources;
    Font *const font = entry_font(list, &sources->fonts->embedded);
    if (!covers(list, font, need))
        return NULL;
    if (font != list->primary)
        task_warn(sources->task, list->query.where,
                  "no installed font has some characters, so the built-in %s draws them",
                  font_file_face(font)->family);
    return font;
}

/* An SVG font's own missing glyph takes precedence over the built-in font. */
static bool shows_missing_glyph(const Font *font)
{
    const PathGlyph *const missing = font_paths(font) ? font_paths(font)->glyphs : NULL;
    return missing && ((missing->outline && missing->outline->verb_count) || missing->user);
}

/* A variation selector outranks the author's families; a character's default presentation does not.
 */
static Font *search(FontList *list, ClusterNeeds need)
{
    Font *font = NULL;
    EmojiPresentation preferred = need.presentation;
    if (preferred == PRESENT_ANY)
        preferred = unicode_is_emoji(need.chars[0]) ? PRESENT_EMOJI : PRESENT_TEXT;
    else if ((font = search_named(list, &need)) || (font = search_installed(list, &need)))
        return font;
    need.presentation = PRESENT_ANY;
    if ((font = search_named(list, &need)))
        return font;
    if (covers(list, list->primary, &need))
        return list->primary;
    need.presentation = preferred;
    if ((font = search_installed(list, &need)))
        return font;
    need.presentation = PRESENT_ANY;
    return search_installed(list, &need);
}

static Font *choose_font(FontList *list, const uint32_t *chars, size_t count)
{
    ClusterNeeds need = {0};
    for (size_t i = 0; i < count; i++) {
        if (chars[i] == TEXT_SELECTOR || chars[i] == EMOJI_SELECTOR)
            need.presentation = chars[i] == TEXT_SELECTOR ? PRESENT_TEXT : PRESENT_EMOJI;
        else if (!unicode_is_ignorable(chars[i]))
            need.chars[need.count++] = chars[i];
    }
    if (!need.count)
        return list->primary;
    Font *font = search(list, need);
    if (!font && need.count > 1) {
        need.count = 1;
        font = search(list, need);
    }
    need.presentation = PRESENT_ANY;
    if (font || (!shows_missing_glyph(list->primary) && (font = search_embedded(list, &need))))
        return font;
    task_warn(list->sources->task, list->query.where, "no font has the character U+%04X",
              (unsigned)need.chars[0]);
    return list->primary;
}

Font *font_list_cover(FontList *list, const uint32_t *chars, size_t count)
{
    const bool ascii = count == 1 && *chars < 128;
    const uint64_t bit = (uint64_t)1 << *chars % 64;
    if (ascii && list->primary_ascii[*chars / 64] & bit)
        return list->primary;
    count = MIN(count, MAX_CLUSTER_CHARS);
    const Slice key = {(const char *)chars, count * sizeof *chars};
    Font *font = map_get(&list->chosen, key);
    if (font)
        return font;
    font = choose_font(list, chars, count);
    if (ascii && font == list->primary) {
        list->primary_ascii[*chars / 64] |= bit;
    } else {
        void **const slot = map_slot(&list->chosen, &list->sources->arena, key);
        if (slot)
            *slot = font;
    }
    return task_failed(list->sources->task) ? NULL : font;
}

/* Illustrator and PDF converters give a PostScript name, such as Arial-BoldMT, as the family. */
static Font *find_by_face_name(FontList *list, Slice name)
{
    if (slice_before(name, '-').length == name.length)
        return NULL;
    const FaceSet set = sources_find(list->sources, LOOKUP_FULL_NAME, name);
    return entry_font(list, sources_best_match(list->sources, set, &list->query));
}

static Font *find_default(FontList *list)
{
    FontSources *const sources = list->sources;
    Task *const task = sources->task;
    Slice families = list->query.families;
    FamilyName first = {0};
    /* An unopened rule merely excludes the space from its unicode-range, so its family is not
     * missing. */
    const bool missing =
        family_next(&families, &first) && (!list->candidates || list->candidates->opened);
    Font *font = missing ? find_by_face_name(list, family_slice(&first)) : NULL;
    if (font)
        return font;
    font = entry_font(list, find_substitute(list, family_slice(&first)));
    if (font && missing)
        task_warn(task, list->query.where, "the font \"%s\" was not found, so %s is used",
                  first.text, font_file_face(font)->family);
    if (font || task_failed(task))
        return font;
    if ((font = entry_font(list, &sources->fonts->embedded)))
        task_warn(task, list->query.where,
                  "no usable font is installed, so the built-in %s is used",
                  font_file_face(font)->family);
    else
        task_fail(task, SPANVG_ERROR_FORMAT, list->query.where, "there is no font to draw text in");
    return font;
}

/* CSS takes the first face whose unicode-range includes the space, even if it has no glyph for it.
 */
static Font *find_primary(FontList *list)
{
    static const uint32_t space = ' ';
    for (FontCandidate *candidate = candidate_at(list, &list->candidates); candidate;
         candidate = candidate_at(list, &candidate->next)) {
        Font *const font = candidate_font(list, candidate, &space, 1);
        if (font)
            return font;
    }
    return find_default(list);
}

static FontList *create_list(FontSources *sources, const FontQuery *query)
{
    Arena *const arena = &sources->arena;
    FontList *const list = ARENA_NEW(arena, FontList);
    if (!list)
        return NULL;
    *list = (FontList){.sources = sources, .query = *query, .last = &list->candidates};
    list->query.families.data = arena_string(arena, query->families);
    list->query.language.data = arena_string(arena, query->language);
    list->query.variations = ARENA_COPY(arena, query->variations, query->variation_count);
    list->unread = list->query.families;
    if (!task_failed(sources->task))
        list->primary = find_primary(list);
    return task_failed(sources->task) ? NULL : list;
}

static FontQuery normalize(FontQuery query)
{
    query.weight = query.weight > 0 ? MIN(query.weight, 1000) : 400;
    query.stretch = query.stretch > 0 ? MIN(query.stretch, 1000) : 100;
    query.families.length = MIN(query.families.length, MAX_FAMILY_BYTES);
    query.language.length = MIN(query.language.length, FAMILY_SIZE - 1);
    query.variation_count = MIN(query.variation_count, MAX_FONT_SETTINGS);
    return query;
}

FontList *font_list_select(FontSources *sources, Map *lists, const FontQuery *requested)
{
    const FontQuery query = normalize(*requested);
    const float numbers[] = {query.weight, query.stretch};
    const uint8_t flags[] = {(uint8_t)query.slant,           query.small_caps,
                             query.no_synthetic_bold,        query.no_synthetic_slant,
                             (uint8_t)query.language.length, (uint8_t)query.variation_count};
    const Slice parts[] = {
        MAP_KEY(numbers),
        MAP_KEY(flags),
        query.language,
        query.families,
        {(const char *)query.variations, query.variation_count * sizeof(FontSetting)}};
    char text[sizeof numbers + sizeof flags + FAMILY_SIZE + MAX_FAMILY_BYTES +
              MAX_FONT_SETTINGS * sizeof(FontSetting)];
    Slice key = {text, 0};
    for (size_t i = 0; i < COUNT_OF(parts); key.length += parts[i++].length)
        if (parts[i].length)
            memcpy(text + key.length, parts[i].data, parts[i].length);
    FontList *const known = map_get(lists, key);
    if (known)
        return known;
    FontList *const list = create_list(sources, &query);
    void **const slot = list ? map_slot(lists, &sources->arena, key) : NULL;
    return slot ? *slot = list : NULL;
}

Font *font_list_primary(const FontList *list)
{
    return list->primary;
}

Slice font_list_language(const FontList *list)
{
    return list->query.language;
}
