/* Each rule is indexed by one id, class, attribute or type that its subject, or an ancestor of the
 * subject, must have. The key with the fewest rules so far is chosen, so a thousand rules like
 * `.a17 path` are not all tested against every path. */
#include "css/rules.h"

#include <stdlib.h>

/* Attribute values longer than this are not looked up. */
#define MAX_VALUE_KEY_LENGTH 64

/* A list of the buckets whose ancestor key is on an element or on one of its ancestors. */
struct AncestorBuckets {
    const AncestorBuckets *next;
    RuleBucket *bucket;
};

typedef struct KeyChoice {
    Map *map;
    Slice key;
    size_t cost;
} KeyChoice;

static void consider_keys(KeyChoice *best, Map maps[KEY_KINDS], const SimpleSelector *test,
                          size_t penalty)
{
    for (; test; test = test->next) {
        if (test->kind > TEST_TYPE)
            continue;
        KeyKind kind = test->kind == TEST_ID      ? KEY_ID
                       : test->kind == TEST_CLASS ? KEY_CLASS
                       : test->kind == TEST_TYPE  ? KEY_TYPE
                                                  : KEY_VALUE;
        if (kind == KEY_VALUE && (test->comparison != '=' || test->ignores_case ||
                                  test->text.length > MAX_VALUE_KEY_LENGTH))
            kind = KEY_NAME;
        const Slice key = kind == KEY_NAME ? MAP_KEY(test->attribute) : test->text;
        const RuleBucket *const bucket = map_get(&maps[kind], key);
        /* Later kinds of key match more elements, so they cost more. */
        const size_t cost = (bucket ? bucket->count : 0) + kind + penalty;
        if (cost < best->cost)
            *best = (KeyChoice){&maps[kind], key, cost};
    }
}

static RuleBucket *choose_bucket(RuleSet *rules, const CompoundSelector *subject)
{
    KeyChoice best = {.cost = SIZE_MAX};
    consider_keys(&best, rules->by_subject, subject->tests, 0);
    const Map *const subject_map = best.map;
    for (const CompoundSelector *compound = subject; compound->left; compound = compound->left)
        if (compound->combinator == DESCENDANT || compound->combinator == CHILD)
            consider_keys(&best, rules->by_ancestor, compound->left->tests, 2 * (size_t)KEY_KINDS);
    if (!best.map)
        return &rules->unkeyed;
    rules->has_ancestor_keys |= best.map != subject_map;
    Arena *const arena = &rules->matcher.environment->arena;
    void **const slot = map_slot(best.map, arena, best.key);
    return !slot ? NULL : *slot ? *slot : (*slot = ARENA_NEW(arena, RuleBucket));
}

bool rules_add(RuleSet *rules, Selector *list, RuleBody *body)
{
    CssEnvironment *const environment = rules->matcher.environment;
    for (Selector *selector = list; selector; selector = selector->next) {
        RuleBucket *const bucket = environment->task->shortcuts
                                       ? choose_bucket(rules, selector->subject)
                                       : &rules->unkeyed;
        StyleRule *const rule = arena_alloc(&environment->arena, 1, sizeof *rule);
        if (!bucket || !rule || !task_charge(environment->task, WORK_STYLE_BYTE_KEPT, sizeof *rule))
            return false;
        *rule = (StyleRule){bucket->rules, selector, body,
                            (uint64_t)selector->specificity << 40 | rules->count++};
        bucket->rules = rule;
        bucket->count++;
    }
    return true;
}

typedef bool BucketVisitor(RuleSet *rules, RuleBucket *bucket, const XmlNode *element);

static bool visit(RuleSet *rules, const Map *map, Slice key, BucketVisitor *visitor,
                  const XmlNode *element)
{
    RuleBucket *const bucket = map_get(map, key);
    return !bucket || visitor(rules, bucket, element);
}

/* Visits the buckets whose key is on `keyed`, on behalf of `element`. */
static bool visit_buckets(RuleSet *rules, const Map maps[KEY_KINDS], BucketVisitor *visitor,
                          const XmlNode *keyed, const XmlNode *element)
{
    bool ok = visit(rules, &maps[KEY_TYPE], xml_text(keyed), visitor, element);
    for (size_t i = 0; ok && i < keyed->attribute_count; i++) {
        const XmlAttribute *const attribute = &keyed->attributes[i];
        Slice value = {attribute->value, attribute->length};
        ok = visit(rules, &maps[KEY_NAME], MAP_KEY(attribute->name), visitor, element) &&
             (value.length > MAX_VALUE_KEY_LENGTH ||
              visit(rules, &maps[KEY_VALUE], value, visitor, element)) &&
             (attribute->name != ATTR_ID || visit(rules, &maps[KEY_ID], value, visitor, element));
        for (Slice word; ok && attribute->name == ATTR_CLASS && slice_take_word(&value, &word);)
            ok = visit(rules, &maps[KEY_CLASS], word, visitor, element);
    }
    return ok;
}

static bool add_ancestor_bucket(RuleSet *rules, RuleBucket *bucket, const XmlNode *element)
{
    const AncestorBuckets **const own = &rules->ancestor_buckets[element->index];
    if (!element->first_child || (*own && (*own)->bucket == bucket))
        return true;
    const AncestorBuckets link = {*own, bucket};
    return (*own = ARENA_COPY(&rules->matcher.environment->arena, &link, 1));
}

static bool find_ancestor_buckets(RuleSet *rules)
{
    CssEnvironment *const environment = rules->matcher.environment;
    const XmlTree *const tree = environment->tree;
    rules->ancestor_buckets =
        arena_zeroed(&environment->arena, tree->element_count, sizeof *rules->ancestor_buckets);
    if (!rules->ancestor_buckets)
        return false;
    for (const XmlNode *node = tree->root; node; node = xml_following(node, tree->root)) {
        if (!node->first_child)
            continue;
        if (node->parent)
            rules->ancestor_buckets[node->index] = rules->ancestor_buckets[node->parent->index];
        if (!visit_buckets(rules, rules->by_ancestor, add_ancestor_bucket, node, node) ||
            !task_charge(environment->task, WORK_STYLE_TEST, 1))
            return false;
    }
    return true;
}

/* ::before and ::after are not drawn. Empty content shows only if it has a background or a border,
 * and is mostly there to clear floats. */
static void warn_of_generated_content(Task *task, RuleBody *body, const XmlNode *element)
{
    if (body->has_warned || !tag_is_html(element->tag))
        return;
    body->has_warned = true;
    bool has_content = false, is_visible = false;
    for (Slice rest = body->text; rest.length > 0;) {
        Reader reader = reader_of(split_off(&rest, ";", NULL));
        is_visible |= take_word(&reader, "background background-color background-image border");
        if (!take_word(&reader, "content") || !take_symbol(&reader, ':'))
            continue;
        has_content = !take_word(&reader, "none normal");
        is_visible |= reader.token.kind != TOKEN_STRING || slice_trim(reader.token.text).length > 0;
    }
    if (has_content && is_visible)
        task_warn(task, body->source.where, "the content of ::before and ::after is not drawn");
}

static bool try_bucket(RuleSet *rules, RuleBucket *bucket, const XmlNode *element)
{
    CssEnvironment *const environment = rules->matcher.environment;
    if (bucket->last_search == rules->searches)
        return task_charge(environment->task, WORK_STYLE_TEST, 1);
    bucket->last_search = rules->searches;
    for (const StyleRule *rule = bucket->rules; rule; rule = rule->next) {
        if (!selector_matches(&rules->matcher, rule->selector, element))
            continue;
        if (rule->selector->is_generated)
            warn_of_generated_content(environment->task, rule->body, element);
        else if (!ARRAY_PUSH(environment->task, &rules->matched, rule))
            return false;
    }
    return !task_failed(environment->task);
}

static bool try_ancestor_buckets(RuleSet *rules, const XmlNode *element)
{
    if (rules->matcher.classes_change) {
        for (const XmlNode *ancestor = element->parent; ancestor; ancestor = ancestor->parent)
            if (!task_charge(rules->matcher.environment->task, WORK_STYLE_LOOKUP, 1) ||
                !visit_buckets(rules, rules->by_ancestor, try_bucket, ancestor, element))
                return false;
        return true;
    }
    if (!rules->ancestor_buckets && !find_ancestor_buckets(rules))
        return false;
    for (const AncestorBuckets *link = rules->ancestor_buckets[element->parent->index]; link;
         link = link->next)
        if (!try_bucket(rules, link->bucket, element))
            return false;
    return true;
}

static int compare_rules(const void *a, const void *b)
{
    const StyleRule *const first = *(const StyleRule *const *)a, *const second =
                                                                     *(const StyleRule *const *)b;
    if (first->body->source.origin != second->body->source.origin)
        return first->body->source.origin > second->body->source.origin ? 1 : -1;
    if (first->body->layer != second->body->layer)
        return first->body->layer->index < second->body->layer->index ? 1 : -1;
    return (first->precedence > second->precedence) - (first->precedence < second->precedence);
}

bool rules_match(RuleSet *rules, const XmlNode *element)
{
    rules->matched.count = 0;
    if (rules->count == 0)
        return true;
    rules->searches++;
    if ((rules->has_ancestor_keys && element->parent && !try_ancestor_buckets(rules, element)) ||
        !try_bucket(rules, &rules->unkeyed, element) ||
        !visit_buckets(rules, rules->by_subject, try_bucket, element, element))
        return false;
    if (rules->matched.count > 1)
        qsort(rules->matched.items, rules->matched.count, sizeof(StyleRule *), compare_rules);
    return task_charge(rules->matcher.environment->task, WORK_STYLE_LIST_ITEM,
                       rules->matched.count);
}
