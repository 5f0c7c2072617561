/* Drives libxml2's SAX2 parser without changing its global settings.
 *
 * No handler here loads anything: external entities are never declared to the parser, and there is
 * no handler for an external subset. libxml2's own limits are disabled because they reject
 * legitimate files, and this library's limits are enforced instead. */
#include "xml/builder.h"
#include "xml/entities.h"
#include "xml/prescan.h"
#include "xml/repair.h"
#include "xml/source.h"

#define EVENTS_PER_POLL 64

#define PARSER_OPTIONS (XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC)

typedef struct SaxParser {
    XmlBuilder builder;
    xmlParserCtxt *top; /* before libxml2 2.13, an entity is parsed in a context of its own */
    const XmlSource *source;
    XmlParseError *failure;
    XmlPrescan prescan;
    XmlEntities entities;
    const xmlChar *just_declared; /* an entity's name, which lives in the parser's dictionary */
    size_t length;                /* of the markup that libxml2 reads */
    bool reports_progress;
    size_t declared_attributes, default_attributes, events;
    ARRAY(XmlRawAttribute) attributes;
    ARRAY(size_t) namespaces; /* how many are in scope in each open element */
} SaxParser;

static SaxParser *parser_of(void *context)
{
    return libxml_user(context);
}

static Location here(const SaxParser *parser)
{
    const unsigned line = parser->top ? libxml_position(parser->top).line : 0;
    return (Location){parser->builder.tree->path, parser->source->skipped_lines + line};
}

static bool poll_parser(const SaxParser *parser)
{
    if (parser->reports_progress)
        task_advance(parser->builder.task, 0, PROGRESS_WHEN_PARSED,
                     libxml_position(parser->top).offset, parser->length);
    return task_poll(parser->builder.task);
}

static bool proceed_if(void *context, bool condition)
{
    SaxParser *const parser = parser_of(context);
    if (condition && (++parser->events % EVENTS_PER_POLL || poll_parser(parser)))
        return true;
    xmlStopParser(context);
    if (context != parser->top)
        xmlStopParser(parser->top);
    return false;
}

static bool within(const SaxParser *parser, size_t count, size_t limit, const char *things)
{
    return count <= limit ||
           task_exceed(parser->builder.task, SPANVG_LIMIT_FIXED, here(parser),
                       "there are more %s than the fixed limit of %zu", things, limit);
}

/* libxml2 compares every pair of a tag's attributes before it calls a handler, so the prescan has
 * to enforce the limit on their number. */
static bool prescan_checked(const SaxParser *parser, Slice text, XmlPrescan *prescan)
{
    return prescan_markup(parser->builder.task, text, prescan) &&
           within(parser, prescan->max_attributes, MAX_ATTRIBUTES, "attributes on an element");
}

static bool check_entity_content(const SaxParser *parser, const xmlChar *content)
{
    XmlPrescan prescan = {0};
    const bool allowed = prescan_checked(parser, slice_of((const char *)content), &prescan);
    prescan_free(parser->builder.task, &prescan);
    return allowed;
}

static bool check_root(const SaxParser *parser, const char *name)
{
    const unsigned line = here(parser).line;
    if (slice_equals_nocase(slice_of(name), "html"))
        return xml_parse_error(parser->failure, line, "this is an HTML page, not SVG");
    return strcmp(name, "svg") == 0 ||
           xml_parse_error(parser->failure, line, "this is not SVG: its root element is <%.60s>",
                           name);
}

/* libxml2 passes five pointers for each attribute, with the DTD's defaults last. */
static bool gather_attributes(SaxParser *parser, const xmlChar **fields, size_t count,
                              size_t defaults)
{
    if (!ARRAY_RESERVE(parser->builder.task, &parser->attributes, count))
        return false;
    for (size_t i = 0; i < count; i++, fields += 5) {
        const char *const *const text = (const char *const *)fields;
        Slice value = slice_between(text[3], text[4]);
        const bool is_extracted = prescan_restore(&parser->prescan, &value);
        parser->attributes.items[i] =
            (XmlRawAttribute){{text[0], text[1], text[2]}, value, is_extracted};
        if (i >= count - defaults &&
            !xml_entities_charge(&parser->entities, value.length, here(parser)))
            return false;
    }
    return true;
}

static bool check_names(const SaxParser *parser)
{
    return within(parser, libxml_name_count(parser->top), MAX_XML_NAMES, "distinct names");
}

static bool open_namespaces(SaxParser *parser, size_t count)
{
    const size_t depth = parser->namespaces.count;
    const size_t in_scope = count + (depth ? parser->namespaces.items[depth - 1] : 0);
    return within(parser, in_scope, MAX_NAMESPACES, "namespaces") &&
           ARRAY_PUSH(parser->builder.task, &parser->namespaces, in_scope);
}

static void on_start(void *context, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int count, int defaults,
                     const xmlChar **attributes)
{
    (void)namespaces;
    SaxParser *const parser = parser_of(context);
    const XmlName name = {(const char *)local, (const char *)prefix, (const char *)uri};
    proceed_if(context,
               (parser->builder.open || check_root(parser, name.local)) &&
                   open_namespaces(parser, (size_t)namespace_count) && check_names(parser) &&
                   gather_attributes(parser, attributes, (size_t)count, (size_t)defaults) &&
                   xml_builder_start_element(&parser->builder, name, parser->attributes.items,
                                             (size_t)count, here(parser).line));
}

static void on_end(void *context, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri)
{
    (void)local, (void)prefix, (void)uri;
    SaxParser *const parser = parser_of(context);
    parser->namespaces.count -= parser->namespaces.count > 0;
    proceed_if(context, xml_builder_end_element(&parser->builder));
}

static void on_text(void *context, const xmlChar *text, int length)
{
    proceed_if(context, xml_builder_add_text(&parser_of(context)->builder,
                                             (Slice){(const char *)text, (size_t)length}));
}

/* XML reads CR LF, and CR alone, as LF. */
static bool add_raw_text(XmlBuilder *builder, Slice text)
{
    for (;;) {
        const Slice line = slice_before(text, '\r');
        if (!xml_builder_add_text(builder, line))
            return false;
        if (line.length == text.length)
            return true;
        text = slice_from(text, line.length + 1);
        if (!slice_starts_with(text, "\n") && !xml_builder_add_text(builder, slice_of("\n")))
            return false;
    }
}

static void on_cdata(void *context, const xmlChar *characters, int length)
{
    SaxParser *const parser = parser_of(context);
    Slice text = {(const char *)characters, (size_t)length};
    proceed_if(context, prescan_restore_cdata(&parser->prescan, &text)
                            ? add_raw_text(&parser->builder, text)
                            : xml_builder_add_text(&parser->builder, text));
}

static void on_instruction(void *context, const xmlChar *target, const xmlChar *data)
{
    SaxParser *const parser = parser_of(context);
    if (proceed_if(context, check_names(parser)) && data && !parser->builder.tree->root &&
        strcmp((const char *)target, "xml-stylesheet") == 0)
        proceed_if(context, xml_builder_link_sheet(&parser->builder, slice_of((const char *)data),
                                                   here(parser).line));
}

/* A parameter entity is declared as empty, and an external one not at all. */
static void on_entity_declaration(void *context, const xmlChar *name, int type,
                                  const xmlChar *public_id, const xmlChar *system_id,
                                  xmlChar *content)
{
    (void)public_id, (void)system_id;
    SaxParser *const parser = parser_of(context);
    if (!proceed_if(context, check_names(parser)))
        return;
    parser->just_declared = type == XML_INTERNAL_GENERAL_ENTITY ? name : NULL;
    if (type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY)
        xmlSAX2EntityDecl(context, name, XML_INTERNAL_PARAMETER_ENTITY, NULL, NULL, (xmlChar[]){0});
    else if (type == XML_INTERNAL_GENERAL_ENTITY && content && !xmlGetPredefinedEntity(name) &&
             proceed_if(context, check_entity_content(parser, content)))
        xmlSAX2EntityDecl(context, name, type, NULL, NULL, content);
}

static void on_attribute_declaration(void *context, const xmlChar *element, const xmlChar *name,
                                     int type, int presence, const xmlChar *value,
                                     xmlEnumeration *choices)
{
    (void)element, (void)name, (void)type, (void)presence;
    SaxParser *const parser = parser_of(context);
    xmlFreeEnumeration(choices);
    parser->default_attributes += value != NULL;
    proceed_if(context, within(parser, ++parser->declared_attributes, MAX_XML_NAMES,
                               "declared attributes") &&
                            within(parser, parser->default_attributes, MAX_DEFAULT_ATTRIBUTES,
                                   "default attributes"));
}

static xmlEntity *on_entity(void *context, const xmlChar *name)
{
    SaxParser *const parser = parser_of(context);
    const bool is_declaration = xmlStrEqual(name, parser->just_declared);
    parser->just_declared = NULL;
    /* libxml2 looks up each entity that it has declared, without expanding it. */
    if (is_declaration)
        return xmlSAX2GetEntity(context, name);
    xmlEntity *const entity = xml_entities_expand(&parser->entities, name, here(parser));
    return proceed_if(context, entity && check_names(parser)) ? entity : NULL;
}

static Slice message_of(const ParserError *error)
{
    return slice_before(slice_of(error->message ? error->message : ""), '\n');
}

static void describe_error(const SaxParser *parser, const ParserError *error)
{
    const unsigned line = here(parser).line;
    const XmlNode *const open = parser->builder.open;
    const Slice text = parser->source->text;
    const bool ends_in_root_tag =
        text.length > 4 && slice_equals(slice_from(text, text.length - 4), "svg>");
    if (libxml_position(parser->top).offset >= parser->length && !ends_in_root_tag)
        xml_parse_error(parser->failure, line, "the document is cut short%s%.60s%s",
                        open ? ", inside <" : "", open ? open->text : "", open ? ">" : "");
    else if (!parser->builder.tree->root && slice_starts_with_nocase(text, "<!doctype html"))
        xml_parse_error(parser->failure, 1, "this is an HTML page, not SVG");
    else if (error->code == XML_ERR_TAG_NAME_MISMATCH && open)
        xml_parse_error(parser->failure, line, "invalid XML: <%.60s> of line %u is not closed",
                        open->text, open->line);
    else
        xml_parse_error(parser->failure, line, "invalid XML: %.*s",
                        SLICE_PRINTF_ARGS(message_of(error)));
}

static void on_error(void *context, ParserError *error)
{
    SaxParser *const parser = parser_of(context);
    /* Lesser errors, such as an undeclared prefix, do no harm. */
    if (error->code == XML_ERR_NO_MEMORY)
        task_out_of_memory(parser->builder.task);
    else if (libxml_is_limit(error))
        task_exceed(parser->builder.task, SPANVG_LIMIT_FIXED, here(parser),
                    "this is past a fixed limit of libxml2: %.*s",
                    SLICE_PRINTF_ARGS(message_of(error)));
    else if (error->level == XML_ERR_FATAL)
        describe_error(parser, error);
    else
        return;
    proceed_if(context, false);
}

static const xmlSAXHandler handlers = {
    .initialized = XML_SAX2_MAGIC,
    .startDocument = xmlSAX2StartDocument,
    .internalSubset = xmlSAX2InternalSubset,
    .entityDecl = on_entity_declaration,
    .attributeDecl = on_attribute_declaration,
    .getEntity = on_entity,
    .getParameterEntity = xmlSAX2GetParameterEntity,
    .startElementNs = on_start,
    .endElementNs = on_end,
    .characters = on_text,
    .ignorableWhitespace = on_text,
    .cdataBlock = on_cdata,
    .processingInstruction = on_instruction,
    .serror = on_error,
};

static xmlDoc *read_by_pushing(xmlParserCtxt *context, Slice markup)
{
    xmlCtxtUseOptions(context, PARSER_OPTIONS);
    xmlParseChunk(context, markup.data, (int)markup.length, true);
    return libxml_take_document(context);
}

/* The document that libxml2 returns holds nothing but the entities. */
static void read_markup(SaxParser *parser, Slice markup)
{
    Task *const task = parser->builder.task;
    const bool pushes = task->limits.nesting > LIBXML_MAX_DEPTH;
    xmlSAXHandler copy = handlers;
    xmlInitParser();
    xmlParserCtxt *const context =
        pushes ? xmlCreatePushParserCtxt(&copy, NULL, NULL, 0, NULL) : libxml_create_context(&copy);
    if (!context) {
        task_out_of_memory(task);
        return;
    }
    libxml_set_user(context, parser);
    libxml_allow_any_expansion(context);
    parser->top = context;
    parser->length = markup.length;
    parser->entities = xml_entities_start(task, context, parser->source->text.length);
    xmlFreeDoc(pushes ? read_by_pushing(context, markup)
                      : xmlCtxtReadMemory(context, markup.data, (int)markup.length, NULL, NULL,
                                          PARSER_OPTIONS));
    xml_entities_free(&parser->entities);
    xmlFreeParserCtxt(context);
}

static void run_parser(SaxParser *parser)
{
    Task *const task = parser->builder.task;
    XmlPrescan *const prescan = &parser->prescan;
    const Slice text = parser->source->text;
    if (within(parser, text.length, MAX_XML_BYTES, "bytes of XML") &&
        prescan_checked(parser, text, prescan)) {
        const Slice markup = prescan->extracted.count > 0
                                 ? (Slice){prescan->markup.items, prescan->markup.count}
                                 : text;
        /* libxml2 makes a copy of its own. */
        if (memory_charge(task, markup.length)) {
            read_markup(parser, markup);
            memory_refund(task, markup.length);
        }
    }
    prescan_free(task, prescan);
    ARRAY_FREE(task, &parser->attributes);
    ARRAY_FREE(task, &parser->namespaces);
    ARRAY_FREE(task, &parser->builder.text);
}

static XmlTree *tree_create(Task *task, const char *path, Slice url)
{
    Arena arena = {.task = task};
    XmlTree *const tree = ARENA_NEW(&arena, XmlTree);
    if (!tree)
        return NULL;
    tree->arena = arena;
    if (path)
        tree->path = arena_string(&tree->arena, slice_of(path));
    if (url.data)
        tree->url = (Slice){arena_string(&tree->arena, url), url.length};
    else if (path)
        tree->url = url_from_path(&tree->arena, path);
    if (!task_failed(task))
        return tree;
    xml_destroy(tree);
    return NULL;
}

static XmlTree *parse_source(Task *task, const XmlSource *source, const char *path, Slice url,
                             XmlParseError *failure)
{
    XmlTree *const tree = tree_create(task, path, url);
    if (!tree)
        return NULL;
    SaxParser parser = {.builder = {.task = task, .tree = tree, .next_sheet = &tree->sheets},
                        .source = source,
                        .failure = failure,
                        .reports_progress = !url.data};
    run_parser(&parser);
    if (task_failed(task) || !tree->root || parser.builder.open) {
        xml_parse_error(failure, 1, "the document is cut short");
        xml_destroy(tree);
        return NULL;
    }
    if (failure->message[0])
        task_warn(task, (Location){path, failure->line},
                  "what follows the root element is ignored");
    return tree;
}

/* If faults remain after the repair, the first of those is the error. */
static XmlTree *parse_repaired(Task *task, XmlSource source, const char *path, Slice url,
                               XmlParseError *failure)
{
    XmlRepair repair = {0};
    XmlTree *tree = NULL;
    if (xml_repair(task, source.text, &repair)) {
        *failure = (XmlParseError){0};
        source.text = (Slice){repair.text.items, repair.text.count};
        tree = parse_source(task, &source, path, url, failure);
    }
    if (tree)
        xml_repair_warn(task, &repair, (Location){path, source.skipped_lines});
    ARRAY_FREE(task, &repair.text);
    return tree;
}

/* Not inlined, to keep the parser's state out of the frames of recursive callers. */
NOINLINE static XmlTree *parse(Task *task, Slice bytes, const char *path, Slice url,
                               XmlParseError *failure)
{
    XmlSource source;
    XmlTree *tree = NULL;
    if (xml_source_prepare(task, bytes, &source, failure)) {
        tree = parse_source(task, &source, path, url, failure);
        const bool reinterpreted =
            !tree && !task_failed(task) && xml_source_reinterpret(task, &source);
        if (reinterpreted) {
            *failure = (XmlParseError){0};
            tree = parse_source(task, &source, path, url, failure);
        }
        if (!tree && !task_failed(task))
            tree = parse_repaired(task, source, path, url, failure);
        if (tree && reinterpreted)
            task_warn(task, (Location){path, 0}, "this is not UTF-8; read as Windows-1252");
    }
    ARRAY_FREE(task, &source.converted);
    return tree;
}

XmlTree *xml_parse(Task *task, Slice bytes, const char *path)
{
    XmlParseError failure = {0};
    XmlTree *const tree = parse(task, bytes, path, (Slice){0}, &failure);
    if (!tree)
        task_fail(task, SPANVG_ERROR_FORMAT, (Location){path, failure.line}, "%s", failure.message);
    return tree;
}

XmlTree *xml_parse_linked(Task *task, Slice bytes, Slice url, Location where)
{
    /* Nothing can be resolved against a data: URL, so its payload is not kept. */
    url = url_is_data(url) ? slice_of("data:") : url_without_fragment(url);
    char path[256] = "";
    url_unescape((Slice){url.data, MIN(url.length, sizeof path - 1)}, path);
    XmlParseError failure = {0};
    XmlTree *const tree = parse(task, bytes, path, url, &failure);
    if (!tree)
        task_warn(task, where, "\"%s\" is not loaded: %s", path, failure.message);
    return tree;
}
