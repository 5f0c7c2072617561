#include "font/record.h"

#include "font/face.h"

#include FT_CID_H
#include FT_TRUETYPE_TABLES_H

static bool has_table(FT_Face freetype, uint32_t tag)
{
    FT_ULong size = 0;
    return !FT_Load_Sfnt_Table(freetype, tag, 0, NULL, &size) && size;
}

static bool allows_embedding(FT_Face freetype)
{
    const unsigned flags = FT_Get_FSType_Flags(freetype);
    const unsigned licence =
        flags & (FT_FSTYPE_RESTRICTED_LICENSE_EMBEDDING | FT_FSTYPE_PREVIEW_AND_PRINT_EMBEDDING |
                 FT_FSTYPE_EDITABLE_EMBEDDING);
    return licence != FT_FSTYPE_RESTRICTED_LICENSE_EMBEDDING &&
           !(flags & (FT_FSTYPE_NO_SUBSETTING | FT_FSTYPE_BITMAP_EMBEDDING_ONLY));
}

static void read_face(Arena *arena, Face *face, bool is_default, FontRecord *record)
{
    FT_FaceRec *const freetype = face_lock(face, NULL);
    const char *const name = is_default ? FT_Get_Postscript_Name(freetype) : NULL;
    const TT_Postscript *const post = FT_Get_Sfnt_Table(freetype, FT_SFNT_POST);
    record->name = arena_string(arena, slice_of(name ? name : face->family));
    record->is_cff = has_table(freetype, FONT_TAG('C', 'F', 'F', ' '));
    record->is_monospaced = FT_IS_FIXED_WIDTH(freetype);
    record->italic_angle = post ? (double)post->italicAngle / 65536 : 0;
    const bool has_glyf = has_table(freetype, FONT_TAG('g', 'l', 'y', 'f'));
    if (is_default && record->is_cff != has_glyf && allows_embedding(freetype)) {
        const FT_StreamRec *const stream = freetype->stream;
        const bool is_mapped = (const char *)stream->base == face->mapping.data;
        const size_t length = is_mapped ? MIN(stream->size, FONT_START_BYTES) : stream->size;
        record->file = (Slice){ARENA_COPY(arena, stream->base, length), length};
        record->path = is_mapped ? arena_string(arena, slice_of(face->path)) : NULL;
        record->file_size = stream->size;
        /* FreeType unpacks only the wanted face of a WOFF collection. */
        record->index = memcmp(stream->base, "ttcf", 4) ? 0 : freetype->face_index & 0xffff;
    }
    face_unlock(face, arena->task);
}

Slice font_record_open(const FontRecord *record)
{
    if (!record->path)
        return record->file;
    const Slice file = face_map_file(record->path);
    if (file.length == record->file_size &&
        memcmp(file.data, record->file.data, record->file.length) == 0)
        return file;
    face_unmap_file(file);
    return (Slice){0};
}

void font_record_close(const FontRecord *record, Slice file)
{
    if (record->path)
        face_unmap_file(file);
}

static const FontRecord *font_record(GlyphRecorder *recorder, Font *font)
{
    const FontRecord *const known = map_get(&recorder->fonts, MAP_KEY(font));
    if (known)
        return known;
    const FontMetrics *const metrics = font_metrics(font);
    FontRecord record = {.name = "", .ascent = metrics->ascent, .descent = metrics->descent};
    if (font_file_face(font))
        read_face(recorder->arena, font_file_face(font), font_is_default_instance(font), &record);
    return task_failed(recorder->arena->task)
               ? NULL
               : map_put(&recorder->fonts, recorder->scratch, MAP_KEY(font),
                         ARENA_COPY(recorder->arena, &record, 1));
}

static uint32_t find_cid(Task *task, Face *face, uint32_t id)
{
    FT_UInt cid = 0;
    const bool found = !FT_Get_CID_From_Glyph_Index(face_lock(face, NULL), id, &cid);
    face_unlock(face, task);
    return found ? cid : 0;
}

const GlyphRecord *glyph_record(GlyphRecorder *recorder, Font *font, uint32_t id)
{
    const Glyph *const glyph = font_glyph(font, id);
    const GlyphRecord *const known = map_get(&recorder->glyphs, MAP_KEY(glyph));
    if (known || !glyph)
        return known;
    GlyphRecord record = {font_record(recorder, font), id, .advance = font_advance(font, id),
                          .outline = glyph->outline};
    if (!record.font)
        return NULL;
    if (record.font->is_cff)
        record.cid = find_cid(recorder->arena->task, font_file_face(font), id);
    return map_put(&recorder->glyphs, recorder->scratch, MAP_KEY(glyph),
                   ARENA_COPY(recorder->arena, &record, 1));
}
