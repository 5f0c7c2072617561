#include "svg/text/glyph_run.h"

#include "base/utf8.h"
#include "scene/semantics.h"
#include "svg/text/glyph.h"
#include "svg/text/paint.h"

static Slice cluster_text(const Text *text, const Cluster *cluster)
{
    char bytes[4 * MAX_CLUSTER_CHARS];
    size_t length = 0;
    const TextChar *const chars = text->chars.items + cluster->first_char;
    for (size_t i = 0; i < MIN(cluster->char_count, MAX_CLUSTER_CHARS); i++)
        if (!chars[i].is_control)
            length += utf8_encode(chars[i].code, bytes + length);
    return (Slice){ARENA_COPY(text->builder->arena, bytes, length), length};
}

/* Returns whether the glyph is drawn as its outline and nothing else. */
static bool is_outline(const PlacedGlyph *placed)
{
    const Glyph *const glyph = font_glyph(placed->font, placed->id);
    const PathFont *const paths = font_paths(placed->font);
    return glyph && glyph->kind == GLYPH_OUTLINE && !(paths && paths->glyphs[placed->id].user);
}

static RunCluster record_cluster(const Text *text, const TextBox *box, const TextItem *item,
                                 GlyphRecorder *recorder, bool *is_plain)
{
    const Cluster *const cluster = &item->cluster;
    RunGlyph *const glyphs =
        arena_alloc(text->builder->arena, cluster->glyph_count, sizeof *glyphs);
    for (size_t i = 0; glyphs && i < cluster->glyph_count; i++) {
        const PlacedGlyph *const placed = &text->glyphs.items[cluster->first_glyph + i];
        glyphs[i] = (RunGlyph){glyph_record(recorder, placed->font, placed->id),
                               text_glyph_matrix(box, item, placed)};
        *is_plain &= is_outline(placed);
    }
    return (RunCluster){cluster_text(text, cluster), glyphs, cluster->glyph_count,
                        cluster->level % 2};
}

const Node *text_with_glyph_run(const Text *text, size_t first, size_t end, const Node *node,
                                Paint fill)
{
    Builder *const builder = text->builder;
    GlyphBuilder *const glyphs = node ? builder_glyphs(builder) : NULL;
    RunCluster *const clusters =
        glyphs ? arena_alloc(builder->arena, end - first, sizeof *clusters) : NULL;
    if (!clusters)
        return NULL;
    glyphs->recorder.arena = builder->arena;
    glyphs->recorder.scratch = &builder->scratch;
    GlyphRun run = {clusters, 0, !fill.server && fill.color.a > 0, fill.color};
    for (size_t i = first; i < end; i++) {
        const TextItem *const item = text_item_at(text, i);
        if (item && item->cluster.glyph_count)
            clusters[run.count++] = record_cluster(text, text_box_at(text, first), item,
                                                   &glyphs->recorder, &run.is_plain);
    }
    const Semantics semantics = {.run = ARENA_COPY(builder->arena, &run, 1)};
    return scene_with_semantics(builder->arena, node, &semantics);
}
