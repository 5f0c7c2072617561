/* Selectors are matched from right to left. A failed match reports whether earlier siblings or
 * ancestors would fail too, so that they are not searched in vain; that keeps backtracking
 * polynomial. Each compound selector also caches its last search, which usually answers the search
 * for the next element in document order. */
#include "css/selector.h"

typedef struct TypeCount {
    const XmlNode *parent;
    uint32_t count;
} TypeCount;

static TypeCount *type_count(Map *counts, Arena *arena, const XmlNode *element)
{
    void **const slot = map_slot(counts, arena, xml_text(element));
    TypeCount *const count = !slot ? NULL : *slot ? *slot : (*slot = ARENA_NEW(arena, TypeCount));
    if (count && count->parent != element->parent)
        *count = (TypeCount){element->parent, 0};
    return count;
}

static bool index_siblings(SelectorMatcher *matcher, Map *counts, const XmlNode *first)
{
    Arena *const arena = &matcher->environment->arena;
    uint32_t total = 0;
    for (const XmlNode *element = first; element; element = xml_next_element(element)) {
        TypeCount *const type = type_count(counts, arena, element);
        if (!type)
            return false;
        matcher->sibling_indices[element->index][FROM_FIRST] = ++total;
        matcher->sibling_indices[element->index][FROM_FIRST_OF_TYPE] = ++type->count;
    }
    for (const XmlNode *element = first; element; element = xml_next_element(element)) {
        const TypeCount *const type = map_get(counts, xml_text(element));
        uint32_t *const sibling_indices = matcher->sibling_indices[element->index];
        sibling_indices[FROM_LAST] = total + 1 - sibling_indices[FROM_FIRST];
        sibling_indices[FROM_LAST_OF_TYPE] = type->count + 1 - sibling_indices[FROM_FIRST_OF_TYPE];
    }
    return true;
}

static bool index_elements(SelectorMatcher *matcher)
{
    const XmlTree *const tree = matcher->environment->tree;
    matcher->sibling_indices = arena_zeroed(&matcher->environment->arena, tree->element_count,
                                            sizeof *matcher->sibling_indices);
    Map counts = {0};
    bool ok = matcher->sibling_indices && index_siblings(matcher, &counts, tree->root);
    for (const XmlNode *node = tree->root; ok && node; node = xml_following(node, tree->root))
        ok = index_siblings(matcher, &counts, xml_first_element(node));
    return ok;
}

static bool matches_nth(SelectorMatcher *matcher, const SimpleSelector *test,
                        const XmlNode *element)
{
    if (!matcher->sibling_indices && !index_elements(matcher))
        return false;
    const int64_t distance =
        (int64_t)matcher->sibling_indices[element->index][test->nth_kind] - test->offset;
    return test->step ? distance % test->step == 0 && distance / test->step >= 0 : distance == 0;
}

static bool is_same(const SimpleSelector *test, Slice text)
{
    return test->ignores_case ? slices_equal_nocase(text, test->text)
                              : slices_equal(text, test->text);
}

static bool has_word(const SimpleSelector *test, Slice list)
{
    for (Slice word; slice_take_word(&list, &word);)
        if (is_same(test, word))
            return true;
    return false;
}

static bool has_substring(SelectorMatcher *matcher, const SimpleSelector *test, Slice value)
{
    Task *const task = matcher->environment->task;
    const size_t length = test->text.length;
    for (size_t i = 0; i + length <= value.length; i++) {
        if (is_same(test, (Slice){value.data + i, length}))
            return true;
        if (!task_charge(task, WORK_STYLE_TEST, 1) ||
            !task_charge(task, WORK_STYLE_BYTE_COMPARED, length))
            break;
    }
    return false;
}

/* Returns the first `length` bytes if a hyphen follows them, and otherwise the whole value. */
static Slice dashed_prefix(Slice value, size_t length)
{
    return value.length > length && value.data[length] == '-' ? (Slice){value.data, length} : value;
}

static bool matches_attribute(SelectorMatcher *matcher, const SimpleSelector *test,
                              AttributeName name, char comparison, const XmlNode *element)
{
    const Slice value = name ? xml_attribute(element, name) : (Slice){0};
    const size_t length = test->text.length;
    const size_t compared = comparison == '~' ? value.length : MIN(length, value.length);
    Task *const task = matcher->environment->task;
    if (!task_charge(task, WORK_STYLE_BYTE_COMPARED, element->attribute_count + compared) ||
        !value.data)
        return false;
    const bool fits = length > 0 && length <= value.length;
    switch (comparison) {
    case '=': return is_same(test, value);
    case '~': return has_word(test, value);
    case '|': return is_same(test, dashed_prefix(value, length));
    case '^': return fits && is_same(test, (Slice){value.data, length});
    case '$': return fits && is_same(test, slice_from(value, value.length - length));
    case '*': return fits && has_substring(matcher, test, value);
    default: return true;
    }
}

static bool matches_language(SelectorMatcher *matcher, const SimpleSelector *test,
                             const XmlNode *element)
{
    size_t steps = test->text.length;
    for (const XmlNode *node = element; node; node = node->parent)
        steps += 1 + node->attribute_count / 4u;
    return task_charge(matcher->environment->task, WORK_STYLE_TEST, steps) &&
           language_is_within(xml_language(element), test->text);
}

static bool matches_any(SelectorMatcher *matcher, Selector *list, const XmlNode *element)
{
    for (; list && task_charge(matcher->environment->task, WORK_STYLE_TEST, 1); list = list->next)
        if (!list->is_generated && selector_matches(matcher, list, element))
            return true;
    return false;
}

static MatchResult match(SelectorMatcher *matcher, const CompoundSelector *compound,
                         const XmlNode *element);

static bool goes_up(Combinator combinator)
{
    return combinator == DESCENDANT || combinator == CHILD;
}

/* Returns the parent or the previous sibling, as the combinator requires, or NULL. */
static const XmlNode *step_left(const XmlNode *element, Combinator combinator)
{
    return goes_up(combinator) ? element->parent : element->previous_element;
}

/* Evaluates :has() for every element in one pass, which marks no element twice. */
static bool mark_anchors(SelectorMatcher *matcher, CompoundSelector *relative)
{
    CssEnvironment *const environment = matcher->environment;
    const XmlTree *const tree = environment->tree;
    const Combinator combinator = relative->combinator;
    const bool reaches_far = combinator == DESCENDANT || combinator == LATER_SIBLING;
    if (!task_charge(environment->task, WORK_STYLE_TEST, tree->element_count) ||
        !(relative->has_match =
              arena_zeroed(&environment->arena, tree->element_count, sizeof(bool))))
        return false;
    for (const XmlNode *node = tree->root; node; node = xml_following(node, tree->root)) {
        if (node->tag == TAG_CHARACTERS || match(matcher, relative, node) != MATCHED)
            continue;
        for (const XmlNode *anchor = step_left(node, combinator);
             anchor && !relative->has_match[anchor->index];
             anchor = reaches_far ? step_left(anchor, combinator) : NULL)
            relative->has_match[anchor->index] = true;
    }
    return true;
}

static bool has_relative(SelectorMatcher *matcher, CompoundSelector *relative,
                         const XmlNode *element)
{
    return (relative->has_match || mark_anchors(matcher, relative)) &&
           relative->has_match[element->index];
}

static bool matches_simple(SelectorMatcher *matcher, const SimpleSelector *test,
                           const XmlNode *element)
{
    switch (test->kind) {
    case TEST_ID: return matches_attribute(matcher, test, ATTR_ID, '=', element);
    case TEST_CLASS: return matches_attribute(matcher, test, ATTR_CLASS, '~', element);
    case TEST_ATTRIBUTE:
        return matches_attribute(matcher, test, test->attribute, test->comparison, element);
    case TEST_TYPE: return slices_equal(xml_text(element), test->text);
    case TEST_ROOT: return !element->parent;
    case TEST_EMPTY: return !element->first_child;
    case TEST_LINK:
        return (element->tag == TAG_A || element->tag == TAG_HTML_A) &&
               xml_attribute(element, ATTR_HREF).data;
    case TEST_NTH: return matches_nth(matcher, test, element);
    case TEST_LANGUAGE: return matches_language(matcher, test, element);
    case TEST_ANY: return matches_any(matcher, test->list, element);
    case TEST_NONE: return !matches_any(matcher, test->list, element);
    case TEST_HAS: return has_relative(matcher, test->relative, element);
    default: return false;
    }
}

/* Searches `start` and then its ancestors, or its earlier siblings, for a match. */
static MatchResult search(SelectorMatcher *matcher, CompoundSelector *compound,
                          const XmlNode *start, bool upwards)
{
    const MatchResult exhausted = upwards ? FAILED_FOR_ANCESTORS : FAILED_FOR_SIBLINGS;
    MatchResult result = FAILED_HERE;
    for (const XmlNode *element = start; result != MATCHED && result < exhausted;) {
        if (!element) {
            result = exhausted;
            break;
        }
        result = element == compound->search_start && !matcher->classes_change
                     ? compound->search_result
                     : match(matcher, compound, element);
        element = upwards ? element->parent : element->previous_element;
    }
    compound->search_start = matcher->environment->task->shortcuts ? start : NULL;
    return compound->search_result = result;
}

static MatchResult match(SelectorMatcher *matcher, const CompoundSelector *compound,
                         const XmlNode *element)
{
    Task *const task = matcher->environment->task;
    if (!task_charge(task, WORK_STYLE_TEST, 1))
        return FAILED_FOR_ANCESTORS;
    for (const SimpleSelector *test = compound->tests; test; test = test->next)
        if (!task_charge(task, WORK_STYLE_TEST, 1) || !matches_simple(matcher, test, element))
            return FAILED_HERE;
    if (!compound->left)
        return MATCHED;
    const Combinator combinator = compound->combinator;
    const bool upwards = goes_up(combinator);
    const XmlNode *const next = step_left(element, combinator);
    if (!next)
        return upwards ? FAILED_FOR_ANCESTORS : FAILED_FOR_SIBLINGS;
    if (combinator == DESCENDANT || combinator == LATER_SIBLING)
        return search(matcher, compound->left, next, upwards);
    const MatchResult result = match(matcher, compound->left, next);
    return upwards && result == FAILED_HERE ? FAILED_FOR_SIBLINGS : result;
}

bool selector_matches(SelectorMatcher *matcher, Selector *selector, const XmlNode *element)
{
    if (selector->last_element != element || matcher->classes_change) {
        selector->last_matched = match(matcher, selector->subject, element) == MATCHED;
        selector->last_element = matcher->environment->task->shortcuts ? element : NULL;
    }
    return selector->last_matched;
}
