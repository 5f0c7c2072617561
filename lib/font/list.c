/* CSS's font matching: from a query to the font of each cluster.
 *
 * Each family of the query gives the face, or the @font-face rules, that best fit its weight, slant
 * and stretch. A family is looked up only when the ones before it have failed a character. After
 * them come the default family, every installed face in fontconfig's order, and the embedded one.
 */
#include "base/slice.h"
#include "font/family.h"
#include "font/internal.h"
#include "font/system.h"

#define MAX_VARIATIONS 32

/* A face that the query names. One of `rule` and `entry` is set. */
typedef struct Candidate {
    Rule *rule;
    FaceEntry *entry;
    bool opened;
    Font *font;
    struct Candidate *next;
} Candidate;

struct FontList {
    FontContext *context;
    FontQuery query;
    Slice unread; /* the families that have not been looked up */
    Candidate *candidates, **last;
    Font *primary;
    uint64_t primary_ascii[2]; /* a bit for each character that is known to take `primary` */
    Map chosen;                /* Font, by cluster */
};

typedef enum Presentation { PRESENT_ANY, PRESENT_TEXT, PRESENT_EMOJI } Presentation;

/* What a font must have. */
typedef struct Need {
    uint32_t chars[MAX_CLUSTER_CHARS];
    size_t count;
    Presentation presentation;
} Need;

static void add_candidate(FontList *list, Rule *rule, FaceEntry *entry)
{
    const Candidate described = {.rule = rule, .entry = entry};
    Candidate *const candidate = ARENA_COPY(&list->context->arena, &described, 1);
    if (candidate) {
        *list->last = candidate;
        list->last = &candidate->next;
    }
}

static double rule_distance(const Rule *rule, const FontQuery *query)
{
    if (rule->given.small_caps && !query->small_caps)
        return INFINITY;
    return traits_distance(&rule->traits, query) +
           (rule->given.small_caps == query->small_caps ? 0 : 1e12);
}

/* Rules that fit equally well make one face between them, each with its unicode-range. */
static void add_rules(FontList *list, Rule *latest)
{
    double least = INFINITY;
    for (Rule *rule = latest; rule && task_charge(list->context->task, WORK_FONT_PROBE, 1);
         rule = rule->earlier)
        least = fmin(least, rule_distance(rule, &list->query));
    for (Rule *rule = latest; rule && least < INFINITY; rule = rule->earlier)
        if (rule_distance(rule, &list->query) == least)
            add_candidate(list, rule, NULL);
}

/* The family that stands for a missing or generic one. With no word from the system, that is the
 * first that the caller added. */
static FaceEntry *find_substitute(FontList *list, Slice name)
{
    FontContext *const context = list->context;
    FaceSet set = context_find(context, LOOKUP_SUBSTITUTE, name);
    if (!set.count) {
        const FaceSet all = context_sort(context, name, list->query.language);
        if (all.count)
            set = context_find(context, LOOKUP_FAMILY, slice_of(all.items[0]->family));
    }
    return context_choose(context, set, &list->query);
}

static void add_family(FontList *list, const FamilyName *name)
{
    FontContext *const context = list->context;
    const FamilyName key = family_key(family_slice(name));
    const char *const generic = family_generic(name);
    Rule *const latest = generic ? NULL : map_get(&context->rules, family_slice(&key));
    if (latest) {
        add_rules(list, latest);
        return;
    }
    FaceEntry *const entry =
        generic ? find_substitute(list, slice_of(generic))
                : context_choose(context, context_find(context, LOOKUP_FAMILY, family_slice(name)),
                                 &list->query);
    if (entry)
        add_candidate(list, NULL, entry);
}

/* The candidate at `link`, after reading as many families as that takes; NULL past the last. */
static Candidate *candidate_at(FontList *list, Candidate *const *link)
{
    FamilyName name;
    while (!*link && task_charge(list->context->task, WORK_FONT_PROBE, 1) &&
           family_next(&list->unread, &name))
        add_family(list, &name);
    return task_failed(list->context->task) ? NULL : *link;
}

static Font *entry_font(FontList *list, FaceEntry *entry)
{
    FontContext *const context = list->context;
    Face *const face =
        entry ? collection_open(context->fonts, context->task, entry, list->query.where) : NULL;
    return face ? font_from_face(context, face, &face->traits, &list->query) : NULL;
}

/* NULL if the candidate cannot be used, or its rule is not for this character. */
static Font *candidate_font(FontList *list, Candidate *candidate, const uint32_t *chars,
                            size_t count)
{
    const FaceRule *const given = candidate->rule ? &candidate->rule->given : NULL;
    for (size_t i = 0; given && given->range_count && i < count; i++)
        if (!task_charge(list->context->task, WORK_FONT_TEST, given->range_count) ||
            !unicode_ranges_have(given->ranges, given->range_count, chars[i]))
            return NULL;
    if (!candidate->opened)
        candidate->font = given ? rule_font(list->context, candidate->rule, &list->query)
                                : entry_font(list, candidate->entry);
    candidate->opened = true;
    return candidate->font;
}

static bool presents(bool color, const Need *need)
{
    return need->presentation != (color ? PRESENT_TEXT : PRESENT_EMOJI);
}

static bool meets(FontList *list, Font *font, const Need *need)
{
    if (!font || !task_charge(list->context->task, WORK_FONT_PROBE, need->count) ||
        !presents(font->face && font->face->color, need))
        return false;
    Need drawn = *need;
    if (list->query.small_caps && !font_has_small_caps(font))
        drawn.chars[0] = unicode_upper(drawn.chars[0]);
    return font_has_chars(font, drawn.chars, drawn.count);
}

static Font *search_named(FontList *list, const Need *need)
{
    for (Candidate *candidate = candidate_at(list, &list->candidates); candidate;
         candidate = candidate_at(list, &candidate->next)) {
        Font *const font = candidate_font(list, candidate, need->chars, need->count);
        if (meets(list, font, need))
            return font;
    }
    return NULL;
}

/* Judges without opening the face. */
static bool may_meet(const FaceEntry *entry, const Need *need)
{
#if HAVE_FONTCONFIG
    for (size_t i = 0; i < need->count; i++)
        if (!system_may_cover(entry, need->chars[i]))
            return false;
#endif
    return presents(entry->color, need);
}

/* The first generic family of the query, which says what kind of fallback would suit it. */
static Slice kind_of_family(const FontList *list)
{
    FamilyName name;
    for (Slice families = list->query.families; family_next(&families, &name);)
        if (family_generic(&name))
            return slice_of(family_generic(&name));
    return (Slice){0};
}

static Font *search_installed(FontList *list, const Need *need)
{
    FontContext *const context = list->context;
    const FaceSet all = context_sort(context, kind_of_family(list), list->query.language);
    for (size_t i = 0; i < all.count && task_charge(context->task, WORK_FONT_PROBE, 1); i++) {
        FaceEntry *const entry = all.items[i];
        Font *const font = may_meet(entry, need) ? entry_font(list, entry) : NULL;
        if (!meets(list, font, need))
            continue;
        const FaceSet family = context_find(context, LOOKUP_FAMILY, slice_of(entry->family));
        Font *const styled = entry_font(list, context_choose(context, family, &list->query));
        return meets(list, styled, need) ? styled : font;
    }
    return NULL;
}

static Font *search_embedded(FontList *list, const Need *need)
{
    FontContext *const context = list->context;
    Font *const font = entry_font(list, &context->fonts->embedded);
    if (!meets(list, font, need))
        return NULL;
    if (font != list->primary)
        task_warn(context->task, list->query.where,
                  "no installed font has some characters, so the built-in %s draws them",
                  font->face->family);
    return font;
}

/* An SVG font that draws a missing glyph shows it rather than let the built-in font step in. */
static bool shows_missing_glyph(const Font *font)
{
    const PathGlyph *const missing = font->paths ? font->paths->glyphs : NULL;
    return missing && ((missing->outline && missing->outline->verb_count) || missing->user);
}

/* A variation selector outranks the author's families; a character's usual look does not. */
static Font *search(FontList *list, Need need)
{
    Font *font = NULL;
    Presentation preferred = need.presentation;
    if (preferred == PRESENT_ANY)
        preferred = unicode_is_emoji(need.chars[0]) ? PRESENT_EMOJI : PRESENT_TEXT;
    else if ((font = search_named(list, &need)) || (font = search_installed(list, &need)))
        return font;
    need.presentation = PRESENT_ANY;
    if ((font = search_named(list, &need)))
        return font;
    if (meets(list, list->primary, &need))
        return list->primary;
    need.presentation = preferred;
    if ((font = search_installed(list, &need)))
        return font;
    need.presentation = PRESENT_ANY;
    return search_installed(list, &need);
}

static Font *choose_font(FontList *list, const uint32_t *chars, size_t count)
{
    Need need = {0};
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
    task_warn(list->context->task, list->query.where, "no font has the character U+%04X",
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
        void **const slot = map_slot(&list->chosen, &list->context->arena, key);
        if (slot)
            *slot = font;
    }
    return task_failed(list->context->task) ? NULL : font;
}

/* Illustrator and PDF converters give a PostScript name, such as Arial-BoldMT, as the family. */
static Font *find_by_face_name(FontList *list, Slice name)
{
    if (slice_before(name, '-').length == name.length)
        return NULL;
    const FaceSet set = context_find(list->context, LOOKUP_FULL_NAME, name);
    return entry_font(list, context_choose(list->context, set, &list->query));
}

static Font *find_default(FontList *list)
{
    FontContext *const context = list->context;
    Task *const task = context->task;
    Slice families = list->query.families;
    FamilyName first = {0};
    /* A rule that is still unopened is for other characters than the space: nothing is missing. */
    const bool missing =
        family_next(&families, &first) && (!list->candidates || list->candidates->opened);
    Font *font = missing ? find_by_face_name(list, family_slice(&first)) : NULL;
    if (font)
        return font;
    font = entry_font(list, find_substitute(list, family_slice(&first)));
    if (font && missing)
        task_warn(task, list->query.where, "the font \"%s\" was not found, so %s is used",
                  first.text, font->face->family);
    if (font || task_failed(task))
        return font;
    if ((font = entry_font(list, &context->fonts->embedded)))
        task_warn(task, list->query.where,
                  "no usable font is installed, so the built-in %s is used", font->face->family);
    else
        task_fail(task, SPANVG_ERROR_FORMAT, list->query.where, "there is no font to draw text in");
    return font;
}

/* CSS takes the first face that is meant for the space, whether or not it has one. */
static Font *find_primary(FontList *list)
{
    static const uint32_t space = ' ';
    for (Candidate *candidate = candidate_at(list, &list->candidates); candidate;
         candidate = candidate_at(list, &candidate->next)) {
        Font *const font = candidate_font(list, candidate, &space, 1);
        if (font)
            return font;
    }
    return find_default(list);
}

static FontList *create_list(FontContext *context, const FontQuery *query)
{
    Arena *const arena = &context->arena;
    FontList *const list = ARENA_NEW(arena, FontList);
    if (!list)
        return NULL;
    *list = (FontList){.context = context, .query = *query, .last = &list->candidates};
    list->query.families.data = arena_string(arena, query->families);
    list->query.language.data = arena_string(arena, query->language);
    list->query.variations = ARENA_COPY(arena, query->variations, query->variation_count);
    list->unread = list->query.families;
    if (!task_failed(context->task))
        list->primary = find_primary(list);
    return task_failed(context->task) ? NULL : list;
}

static FontQuery normalize(FontQuery query)
{
    query.weight = query.weight > 0 ? MIN(query.weight, 1000) : 400;
    query.stretch = query.stretch > 0 ? MIN(query.stretch, 1000) : 100;
    query.families.length = MIN(query.families.length, MAX_FAMILY_BYTES);
    query.language.length = MIN(query.language.length, FAMILY_SIZE - 1);
    query.variation_count = MIN(query.variation_count, MAX_VARIATIONS);
    return query;
}

FontList *font_select(FontContext *context, const FontQuery *given)
{
    const FontQuery query = normalize(*given);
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
              MAX_VARIATIONS * sizeof(FontSetting)];
    Slice key = {text, 0};
    for (size_t i = 0; i < COUNT_OF(parts); key.length += parts[i++].length)
        if (parts[i].length)
            memcpy(text + key.length, parts[i].data, parts[i].length);
    FontList *const known = map_get(&context->lists, key);
    if (known)
        return known;
    FontList *const list = create_list(context, &query);
    void **const slot = list ? map_slot(&context->lists, &context->arena, key) : NULL;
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
