/* What differs between the versions of libxml2. Older ones document the members of their parser
 * context, and newer ones deprecate those in favour of functions. */
#pragma once

#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/parser.h>
#include <limits.h>
#include <stdbool.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError ParserError;
#else
typedef xmlError ParserError;
#endif

/* The deepest nesting that xmlCtxtReadMemory() takes. The push parser has no such bound. */
#define LIBXML_MAX_DEPTH (LIBXML_VERSION >= 21300 ? 2048 : SIZE_MAX)

/* How far the parser has come in the document itself, whatever entity it is reading. */
typedef struct ParserPosition {
    unsigned line;
    size_t offset;
} ParserPosition;

#if LIBXML_VERSION >= 21500

static inline ParserPosition libxml_position(xmlParserCtxt *context)
{
    int line = 0;
    unsigned long offset = 0;
    xmlCtxtGetInputPosition(context, 0, NULL, &line, NULL, &offset);
    return (ParserPosition){(unsigned)line, offset};
}

#else

static inline ParserPosition libxml_position(xmlParserCtxt *context)
{
    const xmlParserInput *const input = context->inputNr > 0 ? context->inputTab[0] : NULL;
    if (!input)
        return (ParserPosition){0, 0};
    return (ParserPosition){(unsigned)input->line,
                            input->consumed + (size_t)(input->cur - input->base)};
}

#endif

#if LIBXML_VERSION >= 21400

static inline void libxml_set_user(xmlParserCtxt *context, void *user)
{
    xmlCtxtSetPrivate(context, user);
}

static inline void *libxml_user(xmlParserCtxt *context)
{
    return xmlCtxtGetPrivate(context);
}

static inline size_t libxml_name_count(xmlParserCtxt *context)
{
    return (size_t)xmlDictSize(xmlCtxtGetDict(context));
}

static inline xmlDoc *libxml_take_document(xmlParserCtxt *context)
{
    return xmlCtxtGetDocument(context);
}

#else

static inline void libxml_set_user(xmlParserCtxt *context, void *user)
{
    context->_private = user;
}

static inline void *libxml_user(xmlParserCtxt *context)
{
    return context->_private;
}

static inline size_t libxml_name_count(xmlParserCtxt *context)
{
    return (size_t)xmlDictSize(context->dict);
}

static inline xmlDoc *libxml_take_document(xmlParserCtxt *context)
{
    xmlDoc *const document = context->myDoc;
    context->myDoc = NULL;
    return document;
}

#endif

/* Returns a context for xmlCtxtReadMemory(), or NULL when out of memory. */
static inline xmlParserCtxt *libxml_create_context(const xmlSAXHandler *handlers)
{
#if LIBXML_VERSION >= 21100
    return xmlNewSAXParserCtxt(handlers, NULL);
#else
    xmlParserCtxt *const context = xmlNewParserCtxt();
    if (context)
        *context->sax = *handlers;
    return context;
#endif
}

/* From 2.11, entities may expand to five times the input, even with XML_PARSE_HUGE. */
static inline void libxml_allow_any_expansion(xmlParserCtxt *context)
{
#if LIBXML_VERSION >= 21200
    xmlCtxtSetMaxAmplification(context, UINT_MAX);
#else
    (void)context;
#endif
}

/* Whether the parser stopped at a limit of its own, and not at a fault in the document. */
static inline bool libxml_is_limit(const ParserError *error)
{
#if LIBXML_VERSION >= 21300
    if (error->code == XML_ERR_RESOURCE_LIMIT)
        return true;
#endif
    /* Before 2.13, only its message tells a value that is too long from one that is not closed. */
    return error->code == XML_ERR_ENTITY_LOOP ||
           (error->code == XML_ERR_ATTRIBUTE_NOT_FINISHED && error->message &&
            strstr(error->message, "too long"));
}
