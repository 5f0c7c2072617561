/* A rule is filed under one id, class, attribute or type that its subject, or an ancestor of the
 * subject, must have: whichever has the fewest rules so far. So a thousand rules like `.a17 path`
 * do not all meet every path. */
#include "css/rules.h"

#include <stdlib.h>

/* Attribute values longer than this are not looked up. */
#define LONGEST_VALUE_KEY 64

/* The buckets that an element and its ancestors hand down. */
struct Inheritance {
    const Inheritance *next;
    Bucket *bucket;
};

typedef struct Choice {
    Map *map;
    Slice key;
    size_t cost;
} Choice;

static void consider_keys(Choice *best, Map maps[KEY_KINDS], const Test *test, size_t handicap)
{
    for (; test; test = test->next) {
        if (test->kind > TEST_TYPE)
            continue;
        KeyKind kind = test->kind == TEST_ID      ? KEY_ID
                       : test->kind == TEST_CLASS ? KEY_CLASS
                       : test->kind == TEST_TYPE  ? KEY_TYPE
                                                  : KEY_VALUE;
        if (kind == KEY_VALUE && (test->comparison != '=' || test->ignores_case ||
                                  test->text.length > LONGEST_VALUE_KEY))
            kind = KEY_NAME;
        const Slice key = kind == KEY_NAME ? MAP_KEY(test->attribute) : test->text;
        const Bucket *const bucket = map_get(&maps[kind], key);
        /* The later kinds of key are met on more elements. */
        const size_t cost = (bucket ? bucket->count : 0) + kind + handicap;
        if (cost < best->cost)
            *best = (Choice){&maps[kind], key, cost};
    }
}

static Bucket *choose_bucket(RuleSet *rules, const Compound *subject)
{
    Choice best = {.cost = SIZE_MAX};
    consider_keys(&best, rules->by_subject, subject->tests, 0);
    const Map *const subject_map = best.map;
    for (const Compound *compound = subject; compound->left; compound = compound->left)
        if (compound->combinator == DESCENDANT || compound->combinator == CHILD)
            consider_keys(&best, rules->by_ancestor, compound->left->tests, 2 * (size_t)KEY_KINDS);
    if (!best.map)
        return &rules->unkeyed;
    rules->has_ancestor_keys |= best.map != subject_map;
    Arena *const arena = &rules->matcher.environment->arena;
    void **const slot = map_slot(best.map, arena, best.key);
    return !slot ? NULL : *slot ? *slot : (*slot = ARENA_NEW(arena, Bucket));
}

bool rules_add(RuleSet *rules, Selector *list, RuleBody *body)
{
    Environment *const environment = rules->matcher.environment;
    for (Selector *selector = list; selector; selector = selector->next) {
        Bucket *const bucket = choose_bucket(rules, selector->subject);
        Rule *const rule = arena_alloc(&environment->arena, 1, sizeof *rule);
        if (!bucket || !rule || !task_charge(environment->task, WORK_STYLE_BYTE_KEPT, sizeof *rule))
            return false;
        *rule = (Rule){bucket->rules, selector, body,
                       (uint64_t)selector->specificity << 40 | rules->count++};
        bucket->rules = rule;
        bucket->count++;
    }
    return true;
}

typedef bool BucketVisitor(RuleSet *rules, Bucket *bucket, const XmlNode *element);

static bool visit(RuleSet *rules, const Map *map, Slice key, BucketVisitor *visitor,
                  const XmlNode *element)
{
    Bucket *const bucket = map_get(map, key);
    return !bucket || visitor(rules, bucket, element);
}

static bool visit_buckets(RuleSet *rules, const Map maps[KEY_KINDS], BucketVisitor *visitor,
                          const XmlNode *element)
{
    bool going = visit(rules, &maps[KEY_TYPE], xml_text(element), visitor, element);
    for (size_t i = 0; going && i < element->attribute_count; i++) {
        const XmlAttribute *const attribute = &element->attributes[i];
        Slice value = {attribute->value, attribute->length};
        going =
            visit(rules, &maps[KEY_NAME], MAP_KEY(attribute->name), visitor, element) &&
            (value.length > LONGEST_VALUE_KEY ||
             visit(rules, &maps[KEY_VALUE], value, visitor, element)) &&
            (attribute->name != ATTR_ID || visit(rules, &maps[KEY_ID], value, visitor, element));
        for (Slice word; going && attribute->name == ATTR_CLASS && slice_take_word(&value, &word);)
            going = visit(rules, &maps[KEY_CLASS], word, visitor, element);
    }
    return going;
}

static bool hand_down(RuleSet *rules, Bucket *bucket, const XmlNode *element)
{
    const Inheritance **const own = &rules->inheritances[element->index];
    if (!element->first_child || (*own && (*own)->bucket == bucket))
        return true;
    const Inheritance link = {*own, bucket};
    return (*own = ARENA_COPY(&rules->matcher.environment->arena, &link, 1));
}

static bool trace_inheritances(RuleSet *rules)
{
    Environment *const environment = rules->matcher.environment;
    const XmlTree *const tree = environment->tree;
    rules->inheritances =
        arena_zeroed(&environment->arena, tree->element_count, sizeof *rules->inheritances);
    if (!rules->inheritances)
        return false;
    for (const XmlNode *node = tree->root; node; node = xml_following(node, tree->root)) {
        if (!node->first_child)
            continue;
        if (node->parent)
            rules->inheritances[node->index] = rules->inheritances[node->parent->index];
        if (!visit_buckets(rules, rules->by_ancestor, hand_down, node) ||
            !task_charge(environment->task, WORK_STYLE_TEST, 1))
            return false;
    }
    return true;
}

static bool try_bucket(RuleSet *rules, Bucket *bucket, const XmlNode *element)
{
    Environment *const environment = rules->matcher.environment;
    if (bucket->last_tried == element)
        return task_charge(environment->task, WORK_STYLE_TEST, 1);
    bucket->last_tried = element;
    for (const Rule *rule = bucket->rules; rule; rule = rule->next)
        if (selector_matches(&rules->matcher, rule->selector, element) &&
            !ARRAY_PUSH(environment->task, &rules->matched, rule))
            return false;
    return !task_failed(environment->task);
}

static int compare_rules(const void *a, const void *b)
{
    const Rule *const first = *(const Rule *const *)a, *const second = *(const Rule *const *)b;
    if (first->body->source.origin != second->body->source.origin)
        return first->body->source.origin > second->body->source.origin ? 1 : -1;
    if (first->body->layer != second->body->layer)
        return first->body->layer->place < second->body->layer->place ? 1 : -1;
    return (first->precedence > second->precedence) - (first->precedence < second->precedence);
}

bool rules_match(RuleSet *rules, const XmlNode *element)
{
    rules->matched.count = 0;
    if (rules->count == 0)
        return true;
    if (rules->has_ancestor_keys && element->parent) {
        if (!rules->inheritances && !trace_inheritances(rules))
            return false;
        for (const Inheritance *link = rules->inheritances[element->parent->index]; link;
             link = link->next)
            if (!try_bucket(rules, link->bucket, element))
                return false;
    }
    if (!try_bucket(rules, &rules->unkeyed, element) ||
        !visit_buckets(rules, rules->by_subject, try_bucket, element))
        return false;
    if (rules->matched.count > 1)
        qsort(rules->matched.items, rules->matched.count, sizeof(Rule *), compare_rules);
    return task_charge(rules->matcher.environment->task, WORK_STYLE_LIST_ITEM,
                       rules->matched.count);
}
