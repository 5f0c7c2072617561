#include "export/plain/markup.h"

#include "base/utf8.h"
#include "export/path.h"

#define OPACITY_DECIMALS 3

unsigned markup_intern(PlainExporter *plain, const char *tag)
{
    Arena *const arena = &plain->exporter.arena;
    const Slice rest = stream_view(&plain->scratch);
    const uint64_t key[] = {hash_bytes(rest.data, rest.length), rest.length};
    const unsigned *const known = map_get(&plain->interned, MAP_KEY(key));
    const unsigned id = known ? *known : ++plain->last_id;
    if (task_charge(arena->task, WORK_EXPORTED_BYTE, rest.length) && !known) {
        map_put(&plain->interned, arena, MAP_KEY(key), ARENA_COPY(arena, &id, 1));
        stream_print(&plain->leaves, "<%s id=\"d%u\"", tag, id);
        stream_put_slice(&plain->leaves, rest);
    }
    stream_reset(&plain->scratch);
    return id;
}

void markup_put_transform(ByteStream *out, const char *name, const Matrix *transform)
{
    if (matrix_is_identity(transform))
        return;
    stream_print(out, " %s=\"matrix(", name);
    stream_put_matrix(out, transform);
    stream_print(out, ")\"");
}

void markup_put_opacity(ByteStream *out, const char *name, float opacity)
{
    if (opacity < 1)
        stream_print(out, " %s=\"%.*f\"", name, OPACITY_DECIMALS, fmaxf(opacity, 0));
}

void markup_put_color(ByteStream *out, const char *name, Color color)
{
    stream_print(out, " %s=\"#%02x%02x%02x\"", name, unit_to_level(color.r, 255),
                 unit_to_level(color.g, 255), unit_to_level(color.b, 255));
}

void markup_put_path_data(PlainExporter *plain, ByteStream *out, const Path *path,
                          const Matrix *transform, double stroke_width)
{
    stream_print(out, " d=\"");
    path_write(&plain->exporter, out, SYNTAX_SVG, path, transform, stroke_width);
    stream_print(out, "\"");
}

void markup_put_text(ByteStream *out, const char *text)
{
    for (const char *const end = text + strlen(text); text < end;) {
        const uint32_t c = utf8_decode(&text, end);
        char bytes[4];
        if (c == '<' || c == '>' || c == '&')
            stream_print(out, c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
        else if (c >= ' ' && c != 0xfffe && c != 0xffff)
            stream_put(out, bytes, utf8_encode(c, bytes));
    }
}
