#include "export/pdf/subset.h"

#include "config.h"

#if HAVE_HARFBUZZ_SUBSET
#include <hb-subset.h>

#define TAG_CFF HB_TAG('C', 'F', 'F', ' ')

/* Text is already shaped and placed, so a reader needs no table but these. */
static const hb_tag_t kept_tables[] = {HB_TAG('h', 'e', 'a', 'd'),
                                       HB_TAG('h', 'h', 'e', 'a'),
                                       HB_TAG('h', 'm', 't', 'x'),
                                       HB_TAG('m', 'a', 'x', 'p'),
                                       HB_TAG('l', 'o', 'c', 'a'),
                                       HB_TAG('g', 'l', 'y', 'f'),
                                       TAG_CFF};

/* The subsetter works on these even if they are to be dropped, unless they are hidden from it. */
static hb_blob_t *reference_table(hb_face_t *view, hb_tag_t tag, void *face)
{
    (void)view;
    for (size_t i = 0; i < COUNT_OF(kept_tables); i++)
        if (tag == kept_tables[i])
            return hb_face_reference_table(face, tag);
    return NULL;
}

static hb_subset_plan_t *create_plan(hb_face_t *face, const PdfFont *font)
{
    hb_subset_input_t *const input = hb_subset_input_create_or_fail();
    if (!input)
        return NULL;
    unsigned flags = HB_SUBSET_FLAGS_NO_HINTING;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const PdfGlyph *const glyph = font->glyphs.items[i];
        hb_set_add(hb_subset_input_glyph_set(input), glyph->id);
        if (glyph->id == 0 && glyph->outline)
            flags |= HB_SUBSET_FLAGS_NOTDEF_OUTLINE;
    }
    hb_subset_input_set_flags(input, flags);
    hb_subset_plan_t *const plan = hb_subset_plan_create_or_fail(face, input);
    hb_subset_input_destroy(input);
    return plan;
}

/* A CID-keyed CFF font keeps its CIDs. In any other, a CID is a glyph's index. */
static const uint32_t *map_glyphs(Arena *arena, const PdfFont *font, const hb_subset_plan_t *plan)
{
    const hb_map_t *const indices = hb_subset_plan_old_to_new_glyph_mapping(plan);
    uint32_t *const cids = arena_alloc(arena, font->glyphs.count, sizeof *cids);
    for (size_t i = 0; cids && i < font->glyphs.count; i++) {
        const PdfGlyph *const glyph = font->glyphs.items[i];
        cids[i] = glyph->cid ? glyph->cid : hb_map_get(indices, glyph->id);
        if (cids[i] == HB_MAP_VALUE_INVALID)
            return NULL;
    }
    return cids;
}

static Slice copy_program(Arena *arena, hb_face_t *face, bool is_cff)
{
    hb_blob_t *const outlines =
        hb_face_reference_table(face, is_cff ? TAG_CFF : HB_TAG('g', 'l', 'y', 'f'));
    hb_blob_t *const blob = is_cff ? hb_blob_reference(outlines) : hb_face_reference_blob(face);
    unsigned length = 0;
    const char *const data = hb_blob_get_length(outlines) ? hb_blob_get_data(blob, &length) : NULL;
    const Slice program = {length ? ARENA_COPY(arena, data, length) : NULL, length};
    hb_blob_destroy(blob);
    hb_blob_destroy(outlines);
    return program;
}

bool font_subset(Arena *arena, const PdfFont *font, FontSubset *subset)
{
    const Slice file = font_record_open(&font->record);
    *subset = (FontSubset){0};
    if (!file.length)
        return false;
    hb_blob_t *const blob =
        hb_blob_create(file.data, (unsigned)file.length, HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *const face = hb_face_create(blob, font->record.index);
    hb_face_t *const view = hb_face_create_for_tables(reference_table, face, NULL);
    hb_subset_plan_t *const plan = create_plan(view, font);
    hb_face_t *const result = plan ? hb_subset_plan_execute_or_fail(plan) : NULL;
    if (result)
        *subset = (FontSubset){copy_program(arena, result, font->record.is_cff),
                               map_glyphs(arena, font, plan)};
    hb_face_destroy(result);
    hb_subset_plan_destroy(plan);
    hb_face_destroy(view);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    font_record_close(&font->record, file);
    return subset->program.data && subset->cids;
}
#else
bool font_subset(Arena *arena, const PdfFont *font, FontSubset *subset)
{
    (void)arena, (void)font, (void)subset;
    return false;
}
#endif
