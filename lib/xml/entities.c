/* libxml2 asks for an entity at every reference to it, nested ones too, so the bytes that it
 * produces are counted there. It does not say how deep it is, nor how much is still to come. Both
 * are found from the declarations, by a search through their references that visits each entity
 * once, so a bomb is refused before any of it is expanded. */
#include "xml/entities.h"

#include "base/limit.h"
#include "base/slice.h"
#include "base/utf8.h"
#include "xml/html_entities.h"

/* The bytes charged for each expansion in addition to its text, so that empty entities count
 * too. */
#define ENTITY_OVERHEAD 32

/* What one reference to an entity comes to, with all the references inside it. */
typedef struct Expansion {
    unsigned depth; /* 1 for an entity that has no references */
    double bytes;   /* can be far more than an integer holds */
} Expansion;

#define TOO_DEEP ((Expansion){.depth = MAX_ENTITY_NESTING + 1})

XmlEntities xml_entities_start(Task *task, xmlParserCtxt *context, size_t length)
{
    const uint64_t by_default =
        MAX(DEFAULT_ENTITY_BYTES, ENTITY_BYTES_PER_INPUT_BYTE * (uint64_t)length);
    const size_t given = task->limits.entity_bytes;
    return (XmlEntities){.arena = {.task = task},
                         .context = context,
                         .max_expanded_bytes = given ? given : (size_t)MIN(by_default, SIZE_MAX)};
}

void xml_entities_free(XmlEntities *entities)
{
    xmlFreeDoc(entities->undeclared);
    memory_refund(entities->arena.task, entities->expanded_bytes);
    arena_free(&entities->arena);
}

static bool check_room(const XmlEntities *entities, double bytes, Location where)
{
    return (double)entities->expanded_bytes + bytes <= (double)entities->max_expanded_bytes ||
           task_exceed(entities->arena.task, SPANVG_LIMIT_ENTITY_BYTES, where,
                       "there are more bytes of expanded entities than the limit of %zu",
                       entities->max_expanded_bytes);
}

bool xml_entities_charge(XmlEntities *entities, size_t bytes, Location where)
{
    bytes += ENTITY_OVERHEAD;
    /* libxml2 may collect all of it in one attribute's value. */
    if (!check_room(entities, (double)bytes, where) || !memory_charge(entities->arena.task, bytes))
        return false;
    entities->expanded_bytes += bytes;
    return true;
}

static xmlEntity *find(const XmlEntities *entities, const xmlChar *name)
{
    xmlEntity *const entity =
        entities->undeclared ? xmlGetDocEntity(entities->undeclared, name) : NULL;
    return entity ? entity : xmlSAX2GetEntity(entities->context, name);
}

static xmlEntity *stand_in(XmlEntities *entities, const xmlChar *name, Location where)
{
    Task *const task = entities->arena.task;
    const uint32_t character = html_entity_find((const char *)name);
    char text[5] = "";
    if (character)
        utf8_encode(character, text);
    else
        task_warn(task, where, "the entity &%.60s; is undeclared or external, and is left out",
                  name);
    if (!entities->undeclared && (entities->undeclared = xmlNewDoc(NULL)))
        xmlCreateIntSubset(entities->undeclared, (const xmlChar *)"svg", NULL, NULL);
    xmlEntity *const entity = xmlAddDocEntity(
        entities->undeclared, name, XML_INTERNAL_GENERAL_ENTITY, NULL, NULL, (const xmlChar *)text);
    if (!entity)
        task_out_of_memory(task);
    return entity;
}

/* Moves past the next reference in `text`, and gives its name. Returns false if there is none. */
static bool take_reference(Slice *text, Slice *name)
{
    const size_t start = slice_before(*text, '&').length + 1;
    if (start >= text->length)
        return false;
    *text = slice_from(*text, start);
    *name = slice_before(slice_before(*text, '&'), ';');
    return true;
}

/* `level` entities are open around the reference. A cycle comes out as too deep. */
static Expansion measure(XmlEntities *entities, Slice name, unsigned level)
{
    Arena *const arena = &entities->arena;
    const Expansion *const known = map_get(&entities->expansions, name);
    if (known || level > MAX_ENTITY_NESTING)
        return known ? *known : TOO_DEEP;
    const char *const string = arena_string(arena, name);
    const xmlEntity *const entity = string ? find(entities, (const xmlChar *)string) : NULL;
    const bool is_declared = entity && entity->etype == XML_INTERNAL_GENERAL_ENTITY;
    Slice text = slice_of(is_declared && entity->content ? (const char *)entity->content : "");
    Expansion whole = {is_declared, is_declared ? (double)(text.length + ENTITY_OVERHEAD) : 0};
    for (Slice inner; whole.depth <= MAX_ENTITY_NESTING && take_reference(&text, &inner);) {
        const Expansion part = measure(entities, inner, level + 1);
        whole = (Expansion){MAX(whole.depth, part.depth + 1), whole.bytes + part.bytes};
    }
    return map_put(&entities->expansions, arena, name, ARENA_COPY(arena, &whole, 1)) ? whole
                                                                                     : TOO_DEEP;
}

static bool may_expand(XmlEntities *entities, const xmlChar *name, Location where)
{
    const Expansion expansion = measure(entities, slice_of((const char *)name), 0);
    if (expansion.depth > MAX_ENTITY_NESTING)
        return task_exceed(entities->arena.task, SPANVG_LIMIT_FIXED, where,
                           "there are more nested entities than the fixed limit of %d",
                           MAX_ENTITY_NESTING);
    return check_room(entities, expansion.bytes, where);
}

xmlEntity *xml_entities_expand(XmlEntities *entities, const xmlChar *name, Location where)
{
    xmlEntity *entity = find(entities, name);
    if (!entity)
        entity = stand_in(entities, name, where);
    const bool allowed = entity && may_expand(entities, name, where) &&
                         xml_entities_charge(entities, (size_t)entity->length, where);
    return allowed ? entity : NULL;
}
