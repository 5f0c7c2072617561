/* A rule is written as a list of offsets, each with some properties. It is played property by
 * property, so it is turned inside out: all its values are sorted by property and then by offset,
 * and the run of each property is its track. */
#include "css/keyframes.h"

#include <stdlib.h>

typedef ARRAY(Keyframe) KeyframeArray;

bool keyframes_add(Map *rules, CssEnvironment *environment, Slice prelude,
                   const KeyframesRule *rule)
{
    Reader reader = reader_of(prelude);
    const Token name = reader.token;
    reader_advance(&reader);
    if ((name.kind != TOKEN_IDENT && name.kind != TOKEN_STRING) || !reader_at_end(&reader) ||
        !rule->text.data) {
        task_warn(environment->task, rule->source.where,
                  "@keyframes \"%.*s\" is invalid, and is ignored", SLICE_PRINTF_ARGS(prelude));
        return true;
    }
    const Slice text = token_text(&name, &environment->arena);
    if (!text.data)
        return false;
    const KeyframesRule *const earlier = map_get(rules, text);
    return (earlier && !earlier->is_prefixed && rule->is_prefixed) ||
           map_put(rules, &environment->arena, text, ARENA_COPY(&environment->arena, rule, 1));
}

/* Consumes `from`, `to` or a percentage, and the comma after it. */
static bool take_offset(Reader *reader, double *offset)
{
    const Token *const token = &reader->token;
    *offset = token->kind == TOKEN_PERCENTAGE ? token->number / 100
                                              : token_index(token, TOKEN_IDENT, "from to");
    return *offset >= 0 && *offset <= 1 && reader_advance(reader) &&
           (reader_at_end(reader) || (take_symbol(reader, ',') && !reader_at_end(reader)));
}

static bool are_offsets(Reader reader)
{
    double offset;
    do
        if (!take_offset(&reader, &offset))
            return false;
    while (!reader_at_end(&reader));
    return true;
}

/* Returns which longhand of `animation` the declaration sets, or CSS_ANIMATION_PARTS. */
static size_t animation_part(const Declaration *declaration)
{
    const size_t first = offsetof(PropertyValues, motion.animation);
    const Property *const property = declaration->property;
    if (!property || property->offset < first)
        return CSS_ANIMATION_PARTS;
    return MIN((property->offset - first) / sizeof(CssAnimationList), CSS_ANIMATION_PARTS);
}

static bool add_block(Task *task, KeyframeArray *frames, const DeclarationBlock *block,
                      double offset)
{
    const Declaration *parts[CSS_ANIMATION_PARTS + 1] = {0};
    for (size_t i = 0; i < block->count; i++)
        if (!block->items[i]->is_important)
            parts[animation_part(block->items[i])] = block->items[i];
    for (size_t i = 0; i < block->count; i++) {
        const Keyframe frame = {offset, block->items[i], parts[CSS_ANIMATION_EASING],
                                parts[CSS_ANIMATION_COMPOSITION], frames->count};
        if (!frame.value->is_important && animation_part(frame.value) == CSS_ANIMATION_PARTS &&
            !ARRAY_PUSH(task, frames, frame))
            return false;
    }
    return task_charge(task, WORK_STYLE_VALUE, block->count);
}

static bool read_keyframes(const KeyframesRule *rule, DeclarationParser *parser,
                           KeyframeArray *frames)
{
    Task *const task = parser->environment->task;
    for (Slice text = rule->text; reader_of(text).token.kind != TOKEN_END;) {
        const Slice selector = slice_trim(split_off(&text, "{", NULL));
        const Slice body = split_off(&text, "}", NULL);
        Reader offsets = reader_of(selector);
        if (!task_charge(task, WORK_STYLE_RULE, 1))
            return false;
        if (!are_offsets(offsets)) {
            task_warn(task, rule->source.where, "the keyframe \"%.*s\" is invalid, and is ignored",
                      SLICE_PRINTF_ARGS(selector));
            continue;
        }
        const DeclarationBlock *const block = declaration_block_parse(parser, body, &rule->source);
        for (double offset; take_offset(&offsets, &offset);)
            if (!block || !add_block(task, frames, block, offset))
                return false;
    }
    return true;
}

static int compare_properties(const Keyframe *a, const Keyframe *b)
{
    const Property *const first = a->value->property, *const second = b->value->property;
    if (first || second)
        return !first ? -1 : !second ? 1 : (first > second) - (first < second);
    const Slice one = a->value->specified->name, other = b->value->specified->name;
    if (one.length != other.length)
        return one.length > other.length ? 1 : -1;
    return memcmp(one.data, other.data, one.length);
}

static int compare_keyframes(const void *first, const void *second)
{
    const Keyframe *const a = first, *const b = second;
    const int by_property = compare_properties(a, b);
    if (by_property != 0 || a->offset != b->offset)
        return by_property ? by_property : a->offset > b->offset ? 1 : -1;
    return (a->order > b->order) - (a->order < b->order);
}

/* Of the values that a property has at one offset, the last one counts. */
static size_t drop_overridden(Keyframe *frames, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (i + 1 == count || frames[i].offset != frames[i + 1].offset ||
            compare_properties(&frames[i], &frames[i + 1]) != 0)
            frames[kept++] = frames[i];
    return kept;
}

static bool make_tracks(KeyframesRule *rule, Arena *arena, Keyframe *all, size_t count)
{
    qsort(all, count, sizeof *all, compare_keyframes);
    count = drop_overridden(all, count);
    size_t track_count = 1;
    for (size_t i = 1; i < count; i++)
        track_count += compare_properties(&all[i - 1], &all[i]) != 0;
    const Keyframe *const frames = ARENA_COPY(arena, all, count);
    KeyframeTrack *const tracks = arena_alloc(arena, track_count, sizeof *tracks);
    if (!frames || !tracks)
        return false;
    for (size_t start = 0, end = 1; start < count; end++) {
        if (end < count && compare_properties(&frames[start], &frames[end]) == 0)
            continue;
        tracks[rule->track_count++] = (KeyframeTrack){frames + start, end - start};
        start = end;
    }
    rule->tracks = tracks;
    return true;
}

bool keyframes_parse(KeyframesRule *rule, DeclarationParser *parser)
{
    Arena *const arena = &parser->environment->arena;
    KeyframeArray frames = {0};
    rule->is_parsed = read_keyframes(rule, parser, &frames) &&
                      (frames.count == 0 || make_tracks(rule, arena, frames.items, frames.count));
    ARRAY_FREE(arena->task, &frames);
    return rule->is_parsed;
}
