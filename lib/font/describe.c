#include "font/describe.h"

#include "font/names.h"

#include FT_TRUETYPE_IDS_H

#define LAST_CHAR 0x10ffff

const char *font_format(Slice bytes)
{
    static const struct {
        char signature[5];
        const char *name;
    } formats[] = {
        {"\0\1\0\0", "TrueType"},        {"true", "TrueType"}, {"OTTO", "OpenType"},
        {"ttcf", "OpenType collection"}, {"wOFF", "WOFF"},     {"wOF2", "WOFF2"},
    };
    for (size_t i = 0; i < COUNT_OF(formats) && bytes.length >= 4; i++)
        if (memcmp(bytes.data, formats[i].signature, 4) == 0)
            return formats[i].name;
    return NULL;
}

static Slice name_or(Face *face, unsigned name_id, Slice fallback, Arena *arena)
{
    const Slice name = slice_trim(face_name(face, name_id, arena));
    return name.length ? name : fallback;
}

static bool list_chars(Face *face, Arena *arena, FontDescription *description)
{
    ARRAY(uint32_t) chars = {0};
    FT_FaceRec *const freetype = face_lock(face, NULL);
    FT_UInt glyph;
    for (FT_ULong c = FT_Get_First_Char(freetype, &glyph);
         glyph && c <= LAST_CHAR && ARRAY_PUSH(arena->task, &chars, (uint32_t)c);)
        c = FT_Get_Next_Char(freetype, c, &glyph);
    description->glyph_count = (size_t)freetype->num_glyphs;
    description->chars = ARENA_COPY(arena, chars.items, chars.count);
    description->char_count = chars.count;
    ARRAY_FREE(arena->task, &chars);
    return face_unlock(face, arena->task) && !task_failed(arena->task);
}

bool font_describe(Font *font, Arena *arena, FontDescription *description)
{
    Face *const face = font_file_face(font);
    const Slice none = slice_of("");
    const Slice family = name_or(face, TT_NAME_ID_FONT_FAMILY, slice_of(face->family), arena);
    const Slice style = name_or(face, TT_NAME_ID_FONT_SUBFAMILY, slice_of(face->style), arena);
    *description =
        (FontDescription){.family = name_or(face, TT_NAME_ID_TYPOGRAPHIC_FAMILY, family, arena),
                          .style = name_or(face, TT_NAME_ID_TYPOGRAPHIC_SUBFAMILY, style, arena),
                          .version = name_or(face, TT_NAME_ID_VERSION_STRING, none, arena),
                          .designer = name_or(face, TT_NAME_ID_DESIGNER, none, arena),
                          .copyright = name_or(face, TT_NAME_ID_COPYRIGHT, none, arena),
                          .face_count = face->face_count,
                          .weight = {face->traits.weight[0], face->traits.weight[1]},
                          .variable = face->axis_count > 0,
                          .color = face->color};
    return list_chars(face, arena, description);
}
