/* A document's style rules, indexed so that an element is tried against few of them. */
#pragma once

#include "css/declaration.h"
#include "css/selector.h"

/* A cascade layer. Rules outside any @layer are in the outermost, which is the strongest. */
struct Layer {
    Layer *weaker; /* the next of all the document's layers */
    size_t place;  /* in that list; set once every sheet is read */
    Map sublayers;
};

/* A run of declarations between a rule's braces. It is parsed when the rule first matches. */
typedef struct RuleBody {
    Slice text;
    CssSource source;
    const Layer *layer;
    Declarations *declarations;
} RuleBody;

typedef struct Rule {
    const struct Rule *next; /* in its bucket */
    Selector *selector;
    RuleBody *body;
    uint64_t precedence; /* within its layer */
} Rule;

/* The rules that are filed under one key. */
typedef struct Bucket {
    const Rule *rules;
    size_t count;
    const XmlNode *last_tried;
} Bucket;

typedef enum KeyKind { KEY_ID, KEY_CLASS, KEY_VALUE, KEY_NAME, KEY_TYPE, KEY_KINDS } KeyKind;

typedef struct Inheritance Inheritance;

typedef struct RuleSet {
    Matcher matcher;
    size_t count;
    Map by_subject[KEY_KINDS], by_ancestor[KEY_KINDS];
    bool has_ancestor_keys;
    Bucket unkeyed;
    const Inheritance **inheritances; /* by element; made when first needed */
    ARRAY(const Rule *) matched;
} RuleSet;

/* Adds a rule for each selector in the list. */
bool rules_add(RuleSet *rules, Selector *list, RuleBody *body);

/* Fills `matched`, in rising precedence. Once for each element, after all rules are added. */
bool rules_match(RuleSet *rules, const XmlNode *element);
