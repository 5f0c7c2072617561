/* From version 1.5 on, objects other than streams are gathered in compressed object streams, and
 * the cross-reference table is a compressed stream too. Nothing depends on the time or on an
 * address, so the bytes are reproducible. */
#include "export/pdf/file.h"

#include "base/utf8.h"

#define FIRST_VERSION_WITH_OBJECT_STREAMS 15
#define OBJECTS_PER_STREAM 1000
#define FLUSH_BYTES (64u << 10)

/* Compressing less does not save the bytes that it takes to name the filter. */
#define MIN_DEFLATED_BYTES 96
#define FLATE_ENTRY "/Filter/FlateDecode"

#define PIECE_BYTES ((size_t)4 << 20)

void pdf_file_init(PdfFile *file, Task *task, const spanvg_pdf_output *output)
{
    const ByteStream empty = {.task = task};
    *file = (PdfFile){task,
                      *output,
                      {.task = task},
                      empty,
                      .unwritten = empty,
                      .packed = empty,
                      .packed_index = empty,
                      .deflated = empty};
    stream_print(&file->unwritten, "%%PDF-1.%u\n%%\xb5\xb6\xb7\xb8\n", output->version % 10);
}

void pdf_file_free(PdfFile *file)
{
    ByteStream *const streams[] = {&file->body, &file->unwritten, &file->packed,
                                   &file->packed_index, &file->deflated};
    for (size_t i = 0; i < COUNT_OF(streams); i++)
        stream_free(streams[i]);
    ARRAY_FREE(file->task, &file->entries);
    arena_free(&file->arena);
}

static void emit(PdfFile *file, Slice bytes)
{
    if (bytes.length && !task_failed(file->task) &&
        !file->output.write(file->output.user, bytes.data, bytes.length))
        task_fail(file->task, SPANVG_ERROR_IO, NOWHERE, "could not write the PDF file");
    file->written += bytes.length;
}

void pdf_flush(PdfFile *file)
{
    emit(file, stream_view(&file->unwritten));
    stream_reset(&file->unwritten);
}

static uint64_t position(const PdfFile *file)
{
    return file->written + file->unwritten.bytes.count;
}

unsigned pdf_new_id(PdfFile *file)
{
    return ARRAY_PUSH(file->task, &file->entries, (PdfEntry){0}) ? (unsigned)file->entries.count
                                                                 : 0;
}

static void set_entry(PdfFile *file, unsigned id, PdfEntry entry)
{
    if (id)
        file->entries.items[id - 1] = entry;
}

Slice pdf_deflate(PdfFile *file, Slice data)
{
    ByteStream *const out = &file->deflated;
    uint32_t adler = ADLER_INITIAL;
    stream_reset(out);
    stream_put(out, "\x78\x9c", 2);
    size_t done = 0;
    do {
        const uint8_t *const piece = (const uint8_t *)data.data + done;
        const size_t length = MIN(data.length - done, PIECE_BYTES);
        done += length;
        if (!task_poll(file->task) ||
            !ARRAY_RESERVE(file->task, &out->bytes, deflate_bound(length)))
            break;
        out->bytes.count +=
            deflate_piece(file->task, DEFLATE_FAST, piece, length, done == data.length,
                          (uint8_t *)out->bytes.items + out->bytes.count);
        adler = checksum_adler_combine(adler, checksum_adler(piece, length), length);
    } while (done < data.length);
    stream_put_big_endian(out, adler, sizeof adler);
    return stream_view(out);
}

void pdf_write_encoded_stream(PdfFile *file, unsigned id, Slice data)
{
    set_entry(file, id, (PdfEntry){.position = position(file)});
    stream_print(&file->unwritten, "%u 0 obj\n<<", id);
    stream_put_slice(&file->unwritten, stream_view(&file->body));
    stream_reset(&file->body);
    stream_print(&file->unwritten, "/Length %zu>>\nstream\n", data.length);
    if (file->unwritten.bytes.count + data.length < FLUSH_BYTES) {
        stream_put_slice(&file->unwritten, data);
    } else {
        pdf_flush(file);
        emit(file, data);
    }
    stream_print(&file->unwritten, "\nendstream\nendobj\n");
}

void pdf_write_stream(PdfFile *file, unsigned id, Slice data)
{
    const Slice deflated = data.length >= MIN_DEFLATED_BYTES ? pdf_deflate(file, data) : data;
    const bool pays = deflated.length + strlen(FLATE_ENTRY) < data.length;
    if (pays)
        stream_print(&file->body, FLATE_ENTRY);
    pdf_write_encoded_stream(file, id, pays ? deflated : data);
}

static void write_object_stream(PdfFile *file)
{
    if (!file->packed_count)
        return;
    stream_print(&file->body, "/Type/ObjStm/N %u/First %zu", file->packed_count,
                 file->packed_index.bytes.count);
    stream_put_slice(&file->packed_index, stream_view(&file->packed));
    pdf_write_stream(file, file->packed_id, stream_view(&file->packed_index));
    stream_reset(&file->packed);
    stream_reset(&file->packed_index);
    file->packed_count = 0;
}

void pdf_write_object(PdfFile *file, unsigned id)
{
    const bool packs = file->output.version >= FIRST_VERSION_WITH_OBJECT_STREAMS;
    ByteStream *const out = packs ? &file->packed : &file->unwritten;
    if (packs) {
        if (!file->packed_count)
            file->packed_id = pdf_new_id(file);
        set_entry(file, id, (PdfEntry){file->packed_count++, file->packed_id});
        stream_print(&file->packed_index, "%u %zu ", id, out->bytes.count);
    } else {
        set_entry(file, id, (PdfEntry){.position = position(file)});
        stream_print(out, "%u 0 obj\n", id);
    }
    stream_put_slice(out, stream_view(&file->body));
    stream_print(out, packs ? "\n" : "\nendobj\n");
    stream_reset(&file->body);
    if (file->packed_count == OBJECTS_PER_STREAM)
        write_object_stream(file);
    if (file->unwritten.bytes.count >= FLUSH_BYTES)
        pdf_flush(file);
}

/* `data` is NULL for an object that is not a stream. */
static unsigned intern(PdfFile *file, const Slice *data)
{
    const Slice body = stream_view(&file->body), bytes = data ? *data : slice_of("");
    const uint64_t key[] = {hash_bytes(body.data, body.length), body.length,
                            hash_bytes(bytes.data, bytes.length), data ? bytes.length + 1 : 0};
    const unsigned *const known = map_get(&file->interned, MAP_KEY(key));
    if (known || !task_charge(file->task, WORK_EXPORTED_OBJECT, data != NULL)) {
        stream_reset(&file->body);
        return known ? *known : 0;
    }
    const unsigned id = pdf_new_id(file);
    map_put(&file->interned, &file->arena, MAP_KEY(key), ARENA_COPY(&file->arena, &id, 1));
    if (data)
        pdf_write_stream(file, id, *data);
    else
        pdf_write_object(file, id);
    return id;
}

unsigned pdf_intern_object(PdfFile *file)
{
    return task_charge(file->task, WORK_EXPORTED_BYTE, file->body.bytes.count) ? intern(file, NULL)
                                                                               : 0;
}

unsigned pdf_intern_stream(PdfFile *file, Slice data)
{
    return task_charge(file->task, WORK_EXPORTED_BYTE, data.length) ? intern(file, &data) : 0;
}

static void write_table(PdfFile *file, unsigned catalog, unsigned info)
{
    ByteStream *const out = &file->unwritten;
    stream_print(out, "xref\n0 %zu\n0000000000 65535 f \n", file->entries.count + 1);
    for (size_t i = 0; i < file->entries.count; i++)
        stream_print(out, "%010zu 00000 n \n", (size_t)file->entries.items[i].position);
    stream_print(out, "trailer\n<</Size %zu/Root %u 0 R/Info %u 0 R>>\n", file->entries.count + 1,
                 catalog, info);
}

static void write_table_stream(PdfFile *file, unsigned catalog, unsigned info)
{
    const unsigned id = pdf_new_id(file);
    set_entry(file, id, (PdfEntry){.position = position(file)});
    size_t width = 1;
    while (MAX(position(file), file->entries.count) >> 8 * width)
        width++;
    ByteStream *const rows = &file->packed;
    stream_put_big_endian(rows, 0, 1 + width);
    stream_put_big_endian(rows, UINT16_MAX, 2);
    for (size_t i = 0; i < file->entries.count; i++) {
        const PdfEntry entry = file->entries.items[i];
        stream_put_big_endian(rows, entry.container ? 2 : 1, 1);
        stream_put_big_endian(rows, entry.container ? entry.container : entry.position, width);
        stream_put_big_endian(rows, entry.container ? entry.position : 0, 2);
    }
    stream_print(&file->body, "/Type/XRef/Size %zu/W[1 %zu 2]/Root %u 0 R/Info %u 0 R",
                 file->entries.count + 1, width, catalog, info);
    pdf_write_stream(file, id, stream_view(rows));
}

void pdf_write_trailer(PdfFile *file, unsigned catalog, unsigned info)
{
    write_object_stream(file);
    const uint64_t start = position(file);
    if (file->output.version >= FIRST_VERSION_WITH_OBJECT_STREAMS)
        write_table_stream(file, catalog, info);
    else
        write_table(file, catalog, info);
    stream_print(&file->unwritten, "startxref\n%zu\n%%%%EOF\n", (size_t)start);
    pdf_flush(file);
}

void pdf_put_utf16(ByteStream *out, Slice text, bool with_byte_order_mark)
{
    stream_print(out, with_byte_order_mark ? "<feff" : "<");
    for (const char *next = text.data, *const end = next + text.length; next < end;) {
        const uint32_t c = utf8_decode(&next, end);
        if (c < 0x10000)
            stream_print(out, "%04x", c);
        else
            stream_print(out, "%04x%04x", 0xd7c0 + (c >> 10), 0xdc00 + (c & 0x3ff));
    }
    stream_print(out, ">");
}
