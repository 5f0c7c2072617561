/* Selectors: those of Level 3, with :is(), :where(), :has(), :not() of any list, and `&`. */
#pragma once

#include "css/context.h"

typedef enum SimpleSelectorKind {
    TEST_ID,
    TEST_CLASS,
    TEST_ATTRIBUTE,
    TEST_TYPE,
    TEST_ROOT,
    TEST_EMPTY,
    TEST_LINK,
    TEST_NEVER, /* a state that a still picture is never in, or a pseudo-element */
    TEST_NTH,
    TEST_LANGUAGE,
    TEST_ANY,
    TEST_NONE,
    TEST_HAS,
} SimpleSelectorKind;

/* How an :nth-*() pseudo-class numbers an element among its siblings. */
typedef enum NthKind { FROM_FIRST, FROM_LAST, FROM_FIRST_OF_TYPE, FROM_LAST_OF_TYPE } NthKind;

/* A simple selector. */
typedef struct SimpleSelector {
    const struct SimpleSelector *next;
    SimpleSelectorKind kind;
    AttributeName attribute; /* ATTR_NONE if no element has it */
    Slice text;
    char comparison; /* the character before '=', or '=' itself; NUL for [name] */
    bool ignores_case;
    NthKind nth_kind;
    int32_t step, offset; /* An+B */
    struct Selector *list;
    struct CompoundSelector
        *relative; /* what TEST_HAS looks for, across that compound's combinator */
} SimpleSelector;

typedef enum Combinator { DESCENDANT, CHILD, NEXT_SIBLING, LATER_SIBLING } Combinator;

typedef enum MatchResult {
    MATCHED,
    FAILED_HERE,
    FAILED_FOR_SIBLINGS,  /* every earlier sibling would fail too */
    FAILED_FOR_ANCESTORS, /* and so would every ancestor */
} MatchResult;

typedef struct CompoundSelector {
    const SimpleSelector *tests;
    struct CompoundSelector *left;
    Combinator combinator; /* between `left` and this */
    /* A cache of the last search for an element that matches this and everything to its left. */
    MatchResult search_result;
    const XmlNode *search_start;
    bool *has_match; /* for :has(): the result by element; built on first use */
} CompoundSelector;

/* A complex selector, in a list. */
typedef struct Selector {
    struct Selector *next;
    const CompoundSelector *subject;
    uint32_t specificity; /* a byte each for ids, classes and types */
    uint32_t height;      /* how deep matching can recurse */
    /* It ended in ::before or ::after, and matches the element that such content belongs to. */
    bool is_generated;
    /* A cache of the last result, because every rule nested in this one asks for it again. */
    const XmlNode *last_element;
    bool last_matched;
} Selector;

/* Parses a selector list, which the environment owns. `outer` is the selector list of the enclosing
 * rule, or NULL. Returns NULL if the list is invalid or the task has failed. */
Selector *selector_parse(CssEnvironment *environment, Slice text, Selector *outer);

typedef struct SelectorMatcher {
    CssEnvironment *environment;
    uint32_t (*sibling_indices)[4]; /* by element and NthKind; built on first use */
    bool classes_change;            /* by animation, so that earlier results do not hold */
} SelectorMatcher;

/* Returns whether the selector matches the element, or false if the task has failed. */
bool selector_matches(SelectorMatcher *matcher, Selector *selector, const XmlNode *element);
