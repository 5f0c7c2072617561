/* Where a context's fonts come from: its @font-face rules and the shared collection. */
#pragma once

#include "base/array.h"
#include "font/collection.h"
#include "font/font.h"
#include "font/rule.h"

/* An @font-face rule, and the face that was loaded for it. */
typedef struct FaceRuleState {
    FaceRule declared;
    FaceTraits traits;
    struct FaceRuleState *earlier; /* the previous rule of the same family */
    bool fetched;
    Face *face;
    const PathFont *paths;
} FaceRuleState;

typedef struct FontSources {
    Task *task;
    Arena arena;
    FontCache cache;
    spanvg_fonts *fonts;     /* a counted reference */
    Map rules;               /* the last FaceRuleState of each family_key */
    Map found;               /* FaceSet, by SearchKey */
    ARRAY(Face *) own_faces; /* opened from the bytes of rules */
} FontSources;

/* Takes the arguments of font_context_create. `sources` must not move afterwards. On failure there
 * is nothing to free. */
bool sources_init(FontSources *sources, Task *task, spanvg_fonts *fonts, Arena *lasting);
void sources_free(FontSources *sources);

bool sources_add_rule(FontSources *sources, const FaceRule *declared);

/* These call collection_find once for each distinct search and cache its result. */
FaceSet sources_find(FontSources *sources, FaceLookup lookup, Slice name);
FaceSet sources_find_fallbacks(FontSources *sources, Slice family, Slice language);

/* Returns the entry that best matches the query, or NULL if the set is empty or the task fails. */
FaceEntry *sources_best_match(FontSources *sources, FaceSet set, const FontQuery *query);

/* Loads the rule's face on first use. Returns NULL if none of its `src` entries can be used. */
Font *sources_rule_font(FontSources *sources, FaceRuleState *rule, const FontQuery *query);
