#include "api/sprite.h"

#include "scene/ink.h"
#include "svg/element.h"
#include "svg/root.h"

/* Returns the element's id if it can be drawn by that. */
static const char *drawable_id(const XmlNode *element)
{
    const Slice id = element_is_drawable(element) ? xml_attribute(element, ATTR_ID) : (Slice){0};
    return id.length > 0 && xml_find_id(element->tree, id) == element ? id.data : NULL;
}

bool sprites_list(DocumentSource *source)
{
    SvgDocument *const parsed = source->parsed;
    const XmlTree *const tree = parsed->main->tree;
    const bool is_blank = !source_is_animated(source) && !source->first.root;
    source->is_sheet = parsed->options.id || tree->has_tag[TAG_SYMBOL] || is_blank;
    if (!source->is_sheet)
        return true;
    source->ids = arena_alloc(&parsed->arena, tree->ids.count, sizeof *source->ids);
    for (const XmlNode *node = tree->root; source->ids && node;
         node = xml_following(node, tree->root)) {
        const char *const id = drawable_id(node);
        if (id)
            source->ids[source->id_count++] = id;
    }
    return source->ids != NULL;
}

size_t spanvg_document_get_ids(const spanvg_document *document, const char **ids, size_t capacity)
{
    if (!document)
        return 0;
    const DocumentSource *const sheet = document_is_sheet(document) ? document->source : NULL;
    const NamedNode *const names = document->scene.names;
    size_t count = 0;
    for (size_t i = 0; i < (sheet ? sheet->id_count : document->scene.name_count); i++) {
        if (!sheet && (!names[i].node || strcmp(names[i].id, SPANVG_ID_ROOT) == 0))
            continue;
        if (ids && count < capacity)
            ids[count] = sheet ? sheet->ids[i] : names[i].id;
        count++;
    }
    return count;
}

static const Sprite *build_sprite(spanvg_document *document, Slice id)
{
    SvgDocument *const parsed = document->source->parsed;
    const XmlNode *const element = xml_find_id(parsed->main->tree, id);
    Arena *const arena = &document->sprite_arena;
    arena->task = parsed->task;
    Sprite sprite;
    return element && svg_document_seek(parsed, tick_at(document->time)) &&
                   svg_build_sprite(parsed, element, arena, &sprite)
               ? map_put(&document->sprites, arena, id, ARENA_COPY(arena, &sprite, 1))
               : NULL;
}

/* The building runs in the source's task, so its failure is handed on. */
static const Sprite *find_sprite(Task *call, spanvg_document *document, Slice id)
{
    const Task *const task = source_lock(document->source, &call->monitor);
    const Sprite *sprite = map_get(&document->sprites, id);
    if (!sprite)
        sprite = build_sprite(document, id);
    const spanvg_error *const error = &task->error;
    const Location where = {error->file, error->line};
    if (error->status == SPANVG_ERROR_LIMIT)
        task_exceed(call, task->exceeded, where, "%s", error->message);
    else if (error->status != SPANVG_OK)
        task_fail(call, error->status, where, "%s", error->message);
    source_unlock(document->source);
    return sprite;
}

const NamedNode *document_find_element(Task *call, const spanvg_document *document, const char *id)
{
    const NamedNode *const named = scene_find(&document->scene, id);
    if (named || !document_is_sheet(document))
        return named;
    const Sprite *const sprite = find_sprite(call, (spanvg_document *)document, slice_of(id));
    return sprite ? &sprite->named : NULL;
}

Rect document_element_frame(Task *call, const spanvg_document *document, const NamedNode *named)
{
    const DocumentSource *const sheet = document_is_sheet(document) ? document->source : NULL;
    const Slice id = slice_of(named->id);
    const XmlNode *const element = sheet ? xml_find_id(sheet->parsed->main->tree, id) : NULL;
    const Sprite *const symbol = element && element->tag == TAG_SYMBOL
                                     ? find_sprite(call, (spanvg_document *)document, id)
                                     : NULL;
    return symbol && symbol->size.x > 0 ? (Rect){0, 0, symbol->size.x, symbol->size.y}
                                        : node_measure_ink(call, named->node, &named->to_scene);
}

void sprites_free(spanvg_document *document)
{
    if (!document->sprite_arena.blocks)
        return;
    source_lock(document->source, NULL);
    arena_free(&document->sprite_arena);
    source_unlock(document->source);
}
