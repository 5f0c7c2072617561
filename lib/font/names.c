#include "font/names.h"

#include "base/utf8.h"

#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_IDS_H

/* Returns a higher number for a better record, and 0 for an unsupported encoding. */
static int rank(const FT_SfntName *name)
{
    if (name->platform_id == TT_PLATFORM_MICROSOFT)
        return name->language_id == TT_MS_LANGID_ENGLISH_UNITED_STATES ? 4 : 2;
    if (name->platform_id == TT_PLATFORM_MACINTOSH)
        return name->encoding_id == TT_MAC_ID_ROMAN;
    return name->platform_id == TT_PLATFORM_APPLE_UNICODE ? 3 : 0;
}

static uint32_t unit_at(const FT_SfntName *name, size_t offset)
{
    return offset + 1 < name->string_len
               ? (uint32_t)name->string[offset] << 8 | name->string[offset + 1]
               : 0;
}

/* Records are UTF-16, except Macintosh ones, of which only ASCII is decoded. */
static uint32_t next_char(const FT_SfntName *name, size_t *offset)
{
    if (name->platform_id == TT_PLATFORM_MACINTOSH) {
        const uint8_t byte = name->string[(*offset)++];
        return byte < 0x80 ? byte : UTF8_REPLACEMENT;
    }
    const uint32_t unit = unit_at(name, *offset), next = unit_at(name, *offset + 2);
    const bool pair = (unit & 0xfc00) == 0xd800 && (next & 0xfc00) == 0xdc00;
    *offset += pair ? 4 : 2;
    if (pair)
        return 0x10000 + ((unit & 0x3ff) << 10 | (next & 0x3ff));
    return (unit & 0xf800) == 0xd800 ? UTF8_REPLACEMENT : unit;
}

Slice face_name(Face *face, unsigned name_id, Arena *arena)
{
    FT_FaceRec *const freetype = face_lock(face, NULL);
    FT_SfntName best = {0}, name;
    for (FT_UInt i = 0; i < FT_Get_Sfnt_Name_Count(freetype); i++)
        if (!FT_Get_Sfnt_Name(freetype, i, &name) && name.name_id == name_id &&
            rank(&name) > (best.string_len ? rank(&best) : 0))
            best = name;
    char *const text = arena_alloc(arena, best.string_len + 1, 3);
    size_t length = 0;
    for (size_t offset = 0; text && offset < best.string_len;)
        length += utf8_encode(next_char(&best, &offset), text + length);
    face_unlock(face, arena->task);
    return (Slice){text, length};
}
