/* A document's style rules, indexed so that each element is tested against only a few. */
#pragma once

#include "css/declaration.h"
#include "css/selector.h"

/* A cascade layer. Rules outside any @layer are in the outermost one, which has the highest
 * precedence. */
struct CascadeLayer {
    CascadeLayer *weaker; /* the next of the document's layers, in falling precedence */
    size_t index;         /* the index in that list; set after all sheets are parsed */
    Map sublayers;
};

/* A run of declarations between a rule's braces. It is parsed when the rule first matches. */
typedef struct RuleBody {
    Slice text;
    CssSource source;
    const CascadeLayer *layer;
    DeclarationBlock *declarations;
    bool has_warned; /* of generated content */
} RuleBody;

typedef struct StyleRule {
    const struct StyleRule *next; /* in its bucket */
    Selector *selector;
    RuleBody *body;
    uint64_t precedence; /* within its layer */
} StyleRule;

/* The rules that are indexed by one key. */
typedef struct RuleBucket {
    const StyleRule *rules;
    size_t count;
    size_t last_search; /* the one that last tried it */
} RuleBucket;

typedef enum KeyKind { KEY_ID, KEY_CLASS, KEY_VALUE, KEY_NAME, KEY_TYPE, KEY_KINDS } KeyKind;

typedef struct AncestorBuckets AncestorBuckets;

typedef struct RuleSet {
    SelectorMatcher matcher;
    size_t count, searches;
    Map by_subject[KEY_KINDS], by_ancestor[KEY_KINDS];
    bool has_ancestor_keys;
    RuleBucket unkeyed;
    const AncestorBuckets **ancestor_buckets; /* by element; built on first use */
    ARRAY(const StyleRule *) matched;
} RuleSet;

/* Adds a rule for each selector in the list. Returns false if the task has failed. */
bool rules_add(RuleSet *rules, Selector *list, RuleBody *body);

/* Fills `matched` with the element's rules in rising order of precedence. Call it after all
 * rules are added. Returns false if the task has failed. */
bool rules_match(RuleSet *rules, const XmlNode *element);
