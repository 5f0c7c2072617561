/* Parses the rules of a style sheet. Conditional rules are evaluated during parsing, so the result
 * is a flat list of selectors with their declaration blocks. */
#include "css/sheet.h"

#include "css/condition.h"

/* The state of parsing one style sheet. */
typedef struct SheetParser {
    const struct SheetParser *importer;
    StyleSheets *sheets;
    CssEnvironment *environment;
    CssSource source;
    const char *counted; /* lines have been counted up to here */
    bool allows_imports;
} SheetParser;

/* The context that enclosing rules provide for the rules nested in them. */
typedef struct NestingContext {
    Selector *selectors;
    CascadeLayer *layer;
    unsigned depth;
} NestingContext;

typedef enum AtRule {
    AT_IMPORT,
    AT_LAYER,
    AT_MEDIA,
    AT_SUPPORTS,
    AT_FONT_FACE,
    AT_PROPERTY,
    AT_KEYFRAMES,
    AT_WEBKIT_KEYFRAMES,
    AT_IGNORED
} AtRule;

#define AT_RULE_NAMES                                                                   \
    "import layer media supports font-face property keyframes -webkit-keyframes "       \
    "charset|namespace|"                                                                \
    "-moz-keyframes|-o-keyframes|-ms-keyframes|page|counter-style|font-feature-values|" \
    "starting-style|view-transition"

static bool read_rules(SheetParser *sheet, Slice text, NestingContext nesting);

static void count_lines(SheetParser *sheet, const char *up_to)
{
    for (; sheet->counted < up_to; sheet->counted++)
        sheet->source.where.line += *sheet->counted == '\n';
}

static bool read_text(SheetParser *sheet, Slice text, NestingContext nesting)
{
    sheet->counted = text.data;
    sheet->allows_imports = true;
    return read_rules(sheet, slice_from(text, slice_starts_with(text, "\xef\xbb\xbf") ? 3 : 0),
                      nesting);
}

static bool read_linked(const SheetParser *importer, Slice url, NestingContext nesting)
{
    CssEnvironment *const environment = importer->environment;
    Task *const task = environment->task;
    const Location where = importer->source.where;
    if (!url.data)
        return false;
    for (const SheetParser *open = importer; open; open = open->importer) {
        if (slices_equal(open->source.base_url, url)) {
            task_warn(task, where, "\"%.*s\" imports itself", SLICE_PRINTF_ARGS(url));
            return true;
        }
    }
    if (++importer->sheets->loaded > MAX_STYLE_SHEETS)
        return task_exceed(task, SPANVG_LIMIT_FIXED, where,
                           "there are more linked style sheets than the fixed limit of %d",
                           MAX_STYLE_SHEETS);
    Resource resource;
    if (!resource_load(task, environment->options.policy, url, where, &resource))
        return !task_failed(task);
    const Slice text = {arena_string(&environment->arena, resource.bytes), resource.bytes.length};
    resource_free(task, &resource);
    const Slice name = url_is_data(url) ? slice_of("data:") : url;
    SheetParser sheet = {
        importer, importer->sheets, environment,
        .source = {name, {arena_string(&environment->arena, name), 1}, importer->source.origin}};
    return text.data && task_charge(task, WORK_STYLE_BYTE_KEPT, text.length) &&
           read_text(&sheet, text, nesting);
}

/* Finds or creates a sublayer. Layers are ordered by their first mention, and below their parent.
 * Returns NULL if the task has failed. */
static CascadeLayer *sublayer_of(CssEnvironment *environment, CascadeLayer *outer, Slice name)
{
    const size_t anonymous = outer->sublayers.count;
    void **const slot = map_slot(&outer->sublayers, &environment->arena,
                                 name.length > 0 ? name : MAP_KEY(anonymous));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    const CascadeLayer layer = {.weaker = outer->weaker};
    if (task_charge(environment->task, WORK_STYLE_LAYER, 1) &&
        (*slot = ARENA_COPY(&environment->arena, &layer, 1)))
        outer->weaker = *slot;
    return *slot;
}

/* Finds or creates the layer with a dotted name such as "theme.dark". */
static CascadeLayer *layer_of(CssEnvironment *environment, CascadeLayer *layer, Slice path)
{
    Slice name = {0};
    do {
        slice_take_item(&path, '.', &name);
        layer = sublayer_of(environment, layer, name);
    } while (layer && path.length > 0);
    return layer;
}

static bool read_import(SheetParser *sheet, Reader *reader, NestingContext nesting)
{
    CssEnvironment *const environment = sheet->environment;
    ValueContext context = {environment, .base_url = sheet->source.base_url};
    Slice url;
    if (reader->token.kind == TOKEN_STRING) {
        url = url_resolve(&environment->arena, context.base_url,
                          token_text(&reader->token, &environment->arena));
        reader_advance(reader);
    } else if (!read_url_text(&context, reader, &url)) {
        return !task_failed(environment->task);
    }
    Reader inner = reader_of(slice_of(""));
    if ((take_word(reader, "layer") || take_function(reader, "layer", &inner) == 0) &&
        !(nesting.layer = layer_of(environment, nesting.layer, reader_rest(&inner))))
        return false;
    if (take_function(reader, "supports", &inner) == 0 &&
        !declaration_is_supported(environment, reader_rest(&inner)) &&
        !supports_matches(environment, reader_rest(&inner)))
        return true;
    return !media_matches(environment, reader_rest(reader)) || read_linked(sheet, url, nesting);
}

static bool add_font_face(SheetParser *sheet, Slice block)
{
    StyleSheets *const sheets = sheet->sheets;
    CssFontFace *const face = font_face_parse(sheet->environment, block, &sheet->source);
    if (!face)
        return !task_failed(sheet->environment->task);
    if (sheets->last_face)
        sheets->last_face->next = face;
    else
        sheets->first_face = face;
    sheets->last_face = face;
    return true;
}

/* Does nothing outside a style rule. */
static bool add_declarations(SheetParser *sheet, Slice text, const CssSource *source,
                             NestingContext nesting)
{
    if (!nesting.selectors || slice_trim(text).length == 0)
        return true;
    const RuleBody value = {text, *source, .layer = nesting.layer};
    RuleBody *const body = ARENA_COPY(&sheet->environment->arena, &value, 1);
    return body && rules_add(&sheet->sheets->rules, nesting.selectors, body);
}

/* Most blocks contain no nested rules, so they need not be parsed until their selector matches. */
static bool read_block(SheetParser *sheet, Slice block, NestingContext nesting)
{
    return slice_before(block, '{').length == block.length
               ? add_declarations(sheet, block, &sheet->source, nesting)
               : read_rules(sheet, block, nesting);
}

static bool read_layers(SheetParser *sheet, Slice names, Slice block, NestingContext nesting)
{
    CascadeLayer *const outer = nesting.layer;
    do
        nesting.layer = layer_of(sheet->environment, outer, split_off(&names, ",", NULL));
    while (nesting.layer && names.length > 0);
    return nesting.layer && read_block(sheet, block, nesting);
}

/* Returns the value of one descriptor of an at-rule, which is empty if it is absent. */
static Slice find_descriptor(Slice block, const char *name)
{
    while (block.length > 0) {
        Reader reader = reader_of(split_off(&block, ";", NULL));
        if (take_word(&reader, name) && take_symbol(&reader, ':'))
            return slice_trim(reader_rest(&reader));
    }
    return slice_of("");
}

/* @property is implemented as a user agent rule that sets the initial value on the root, or on
 * every element if the property is not inherited. */
static bool register_variable(SheetParser *sheet, Slice name, Slice block, NestingContext nesting)
{
    CssEnvironment *const environment = sheet->environment;
    const Slice value = find_descriptor(block, "initial-value");
    if (value.length == 0 || !slice_starts_with(name, "--"))
        return true;
    const Slice syntax = find_descriptor(block, "syntax");
    if (slice_before(syntax, '<').length < syntax.length &&
        !map_put(&sheet->sheets->registered, &environment->arena, slice_trim(name),
                 arena_string(&environment->arena, syntax)))
        return false;
    const Slice text = {arena_alloc(&environment->arena, name.length + 1 + value.length, 1),
                        name.length + 1 + value.length};
    const bool inherits = !slice_equals_nocase(find_descriptor(block, "inherits"), "false");
    nesting.selectors = selector_parse(environment, slice_of(inherits ? ":root" : "*"), NULL);
    if (!text.data || !nesting.selectors)
        return false;
    char *const colon = slice_copy((char *)text.data, name);
    *colon = ':';
    memcpy(colon + 1, value.data, value.length);
    const CssSource source = {sheet->source.base_url, sheet->source.where, ORIGIN_AGENT};
    return add_declarations(sheet, text, &source, nesting);
}

/* `block.data` is NULL if the rule ends in a semicolon. */
static bool read_at_rule(SheetParser *sheet, Slice prelude, Slice block, NestingContext nesting)
{
    CssEnvironment *const environment = sheet->environment;
    Reader reader = reader_of(prelude);
    const Slice name = reader.token.text;
    const int rule = token_index(&reader.token, TOKEN_AT_KEYWORD, AT_RULE_NAMES);
    reader_advance(&reader);
    const Slice rest = reader_rest(&reader);
    switch (rule) {
    case AT_IMPORT: return !sheet->allows_imports || read_import(sheet, &reader, nesting);
    case AT_LAYER: return read_layers(sheet, rest, block, nesting);
    case AT_MEDIA: return !media_matches(environment, rest) || read_block(sheet, block, nesting);
    case AT_SUPPORTS:
        return !supports_matches(environment, rest) || read_block(sheet, block, nesting);
    case AT_FONT_FACE: return add_font_face(sheet, block);
    case AT_PROPERTY: return register_variable(sheet, rest, block, nesting);
    case AT_KEYFRAMES:
    case AT_WEBKIT_KEYFRAMES:
        return keyframes_add(
            &sheet->sheets->keyframes, environment, rest,
            &(KeyframesRule){block, sheet->source, .is_prefixed = rule == AT_WEBKIT_KEYFRAMES});
    case AT_IGNORED: return true;
    default:
        task_warn(environment->task, sheet->source.where, "@%.*s is not supported",
                  SLICE_PRINTF_ARGS(name));
        return true;
    }
}

static bool read_style_rule(SheetParser *sheet, Slice prelude, Slice block, NestingContext nesting)
{
    nesting.selectors = selector_parse(sheet->environment, prelude, nesting.selectors);
    if (nesting.selectors)
        return read_block(sheet, block, nesting);
    prelude = slice_trim(prelude);
    task_warn(sheet->environment->task, sheet->source.where,
              "the selector \"%.*s\" is invalid or unsupported, and its rule is ignored",
              SLICE_PRINTF_ARGS(prelude));
    return !task_failed(sheet->environment->task);
}

/* Skips white space, comments, and the marks that once hid sheets from HTML parsers. */
static TokenKind skip_to_rule(Slice *text)
{
    for (;;) {
        const Reader reader = reader_of(*text);
        *text = reader_rest(&reader);
        const size_t mark = slice_starts_with(*text, "<!--")  ? 4
                            : slice_starts_with(*text, "-->") ? 3
                                                              : 0;
        if (mark == 0)
            return reader.token.kind;
        *text = slice_from(*text, mark);
    }
}

/* Consumes a rule or a declaration, and returns its prelude. `block->data` is NULL if it has no
 * block. */
static Slice take_prelude(Slice *text, bool is_at_rule, bool is_nested, Slice *block)
{
    const bool is_variable = is_nested && slice_starts_with(*text, "--");
    char stop;
    const Slice prelude = split_off(text,
                                    is_variable               ? ";"
                                    : is_at_rule || is_nested ? ";{"
                                                              : "{",
                                    &stop);
    *block = stop == '{' ? split_off(text, "}", NULL) : (Slice){0};
    return prelude;
}

/* Inside a style rule, each run of declarations keeps its source order among the nested rules. */
static bool read_rules(SheetParser *sheet, Slice text, NestingContext nesting)
{
    Task *const task = sheet->environment->task;
    if (++nesting.depth > MAX_CSS_NESTING) {
        task_warn(task, sheet->source.where, "rules past the nesting limit of %d are ignored",
                  MAX_CSS_NESTING);
        return true;
    }
    skip_to_rule(&text);
    const char *run = text.data;
    for (TokenKind first; (first = skip_to_rule(&text)) != TOKEN_END;) {
        const bool is_at_rule = first == TOKEN_AT_KEYWORD;
        Slice block;
        const Slice prelude = take_prelude(&text, is_at_rule, nesting.selectors != NULL, &block);
        if (!task_charge(task, WORK_STYLE_RULE, 1))
            return false;
        if (!is_at_rule && !block.data)
            continue;
        if (!add_declarations(sheet, slice_between(run, prelude.data), &sheet->source, nesting))
            return false;
        run = text.data;
        count_lines(sheet, prelude.data);
        sheet->allows_imports &= !block.data;
        if (!(is_at_rule ? read_at_rule : read_style_rule)(sheet, prelude, block, nesting))
            return false;
    }
    return !task_failed(task) &&
           add_declarations(sheet, slice_between(run, text.data), &sheet->source, nesting);
}

static bool read_document_sheet(SheetParser *sheet, const XmlSheet *found, NestingContext nesting)
{
    CssEnvironment *const environment = sheet->environment;
    const Slice type = slice_trim(slice_before(found->type, ';'));
    if ((type.length > 0 && !slice_equals_nocase(type, "text/css")) ||
        !media_matches(environment, found->media))
        return true;
    sheet->source.where.line = found->line;
    if (found->href.length > 0)
        return read_linked(
            sheet, url_resolve(&environment->arena, sheet->source.base_url, found->href), nesting);
    for (const XmlNode *node = found->element ? found->element->first_child : NULL; node;
         node = node->next)
        if (node->tag == TAG_CHARACTERS && !read_text(sheet, xml_text(node), nesting))
            return false;
    return true;
}

bool sheets_read(StyleSheets *sheets, CssEnvironment *environment)
{
    const XmlTree *const tree = environment->tree;
    const NestingContext nesting = {.layer = &sheets->outermost};
    sheets->rules.matcher.environment = environment;
    SheetParser sheet = {NULL, sheets, environment,
                         .source = {tree->url, {"the user's style sheet", 1}, ORIGIN_USER}};
    const char *const user_sheet = environment->options.user_sheet;
    if (user_sheet && !read_text(&sheet, slice_of(user_sheet), nesting))
        return false;
    sheet.source = (CssSource){tree->url, {tree->path, 0}, ORIGIN_AUTHOR};
    for (const XmlSheet *found = tree->sheets; found; found = found->next)
        if (!read_document_sheet(&sheet, found, nesting))
            return false;
    for (CascadeLayer *layer = &sheets->outermost; layer->weaker; layer = layer->weaker)
        layer->weaker->index = layer->index + 1;
    return !task_failed(environment->task);
}
