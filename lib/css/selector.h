/* Selectors: those of Level 3, with :is(), :where(), :has(), :not() of any list, and `&`. */
#pragma once

#include "css/context.h"

typedef enum TestKind {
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
} TestKind;

/* Which of an element's places among its siblings is meant. */
typedef enum Counting { FROM_FIRST, FROM_LAST, FROM_FIRST_OF_TYPE, FROM_LAST_OF_TYPE } Counting;

/* A simple selector. */
typedef struct Test {
    const struct Test *next;
    TestKind kind;
    AttributeName attribute; /* ATTR_NONE if no element has it */
    Slice text;
    char comparison; /* the character before '=', or '=' alone; NUL for mere presence */
    bool ignores_case;
    Counting counting;
    int32_t step, offset; /* An+B */
    struct Selector *list;
    struct Compound *relative; /* what TEST_HAS looks for, across that compound's combinator */
} Test;

typedef enum Combinator { DESCENDANT, CHILD, NEXT_SIBLING, LATER_SIBLING } Combinator;

typedef enum MatchResult {
    MATCHED,
    FAILED_HERE,
    FAILED_FOR_SIBLINGS,  /* no earlier sibling can do better */
    FAILED_FOR_ANCESTORS, /* nor can any ancestor */
} MatchResult;

typedef struct Compound {
    const Test *tests;
    struct Compound *left;
    Combinator combinator; /* between `left` and this */
    /* The last search for an element that matches this and all to its left. */
    MatchResult search_result;
    const XmlNode *search_start;
    bool *is_had; /* for a `relative`: by element, whether it has one; made when first needed */
} Compound;

/* A complex selector, in a list. */
typedef struct Selector {
    struct Selector *next;
    const Compound *subject;
    uint32_t specificity; /* a byte each for ids, classes and types */
    uint32_t height;      /* how deep matching can recurse */
    /* Every rule nested in this one asks of it in turn. */
    const XmlNode *last_element;
    bool last_matched;
} Selector;

/* `outer` is the list of the rule that this one is nested in, or NULL. Gives NULL if the list is
 * invalid or the task has failed. */
Selector *selector_parse(Environment *environment, Slice text, Selector *outer);

typedef struct Matcher {
    Environment *environment;
    uint32_t (*places)[4]; /* by element and Counting; made when first needed */
} Matcher;

/* Also false when the task has failed. */
bool selector_matches(Matcher *matcher, Selector *selector, const XmlNode *element);
