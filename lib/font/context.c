#include "font/context.h"

#include "font/sources.h"

struct FontContext {
    FontSources sources;
    Map lists; /* FontList, by query */
};

FontContext *font_context_create(Task *task, spanvg_fonts *fonts, Arena *lasting)
{
    FontContext *const context = memory_zeroed(task, 1, sizeof *context);
    if (!context || sources_init(&context->sources, task, fonts, lasting))
        return context;
    memory_free(task, context);
    return NULL;
}

void font_context_destroy(FontContext *context)
{
    if (!context)
        return;
    sources_free(&context->sources);
    memory_free(context->sources.task, context);
}

bool font_context_add_rule(FontContext *context, const FaceRule *rule)
{
    return sources_add_rule(&context->sources, rule);
}

FontList *font_select(FontContext *context, const FontQuery *query)
{
    return font_list_select(&context->sources, &context->lists, query);
}

Font *font_from_paths(FontContext *context, const PathFont *paths)
{
    return font_cache_get_paths(&context->sources.cache, paths);
}
