/* A font whose file can be subset is a composite font, with a CMap from its codes to the glyphs of
 * the subset. Any other is a Type 3 font, which draws the outlines and can still be searched. */
#include "export/pdf/font.h"

#include "base/slice.h"
#include "export/path.h"
#include "export/pdf/subset.h"

#define ENTRIES_PER_CMAP_BLOCK 100
#define MAX_NAME_LENGTH 63
#define SUBSET_TAG_LENGTH 6

PdfFont *pdf_fonts_find(PdfFonts *fonts, const FontRecord *record)
{
    Arena *const arena = &fonts->file->arena;
    const Slice file = record->file;
    const uint64_t key[] = {hash_bytes(record->name, strlen(record->name)), record->file_size,
                            hash_bytes(file.data, MIN(file.length, FONT_START_BYTES)),
                            record->index};
    PdfFont *font = map_get(&fonts->by_content, MAP_KEY(key));
    if (font && slices_equal(font->record.file, file))
        return font;
    font = ARENA_NEW(arena, PdfFont);
    if (!font || !ARRAY_PUSH(arena->task, &fonts->items, font))
        return NULL;
    font->record = *record;
    font->record.name = arena_string(arena, slice_of(record->name));
    font->record.path = record->path ? arena_string(arena, slice_of(record->path)) : NULL;
    font->record.file.data = ARENA_COPY(arena, file.data, file.length);
    return task_failed(arena->task) ? NULL : map_put(&fonts->by_content, arena, MAP_KEY(key), font);
}

const PdfGlyph *pdf_font_encode(PdfFonts *fonts, PdfFont *font, const GlyphRecord *glyph,
                                Slice text)
{
    Arena *const arena = &fonts->file->arena;
    const Path *const outline = glyph->outline;
    const double width = round(glyph->advance * GLYPH_UNITS);
    /* Fonts without a file can have the same name and different glyphs. */
    const uint64_t key[] = {
        glyph->id, hash_bytes(&width, sizeof width), hash_bytes(text.data, text.length),
        outline ? hash_bytes(outline->points, outline->point_count * sizeof(Point)) : 0};
    const PdfGlyph *const known = map_get(&font->codes, MAP_KEY(key));
    if (known || !task_charge(arena->task, WORK_EXPORTED_OBJECT, 1))
        return known;
    const size_t count = font->glyphs.count;
    const PdfGlyph made = {glyph->id,
                           glyph->cid,
                           width,
                           outline ? path_copy(outline, arena) : NULL,
                           {arena_string(arena, text), text.length},
                           count % CODES_PER_FONT ? font->glyphs.items[count - 1]->dictionary
                                                  : pdf_new_id(fonts->file),
                           (uint8_t)(count % CODES_PER_FONT)};
    const PdfGlyph *const copy = ARENA_COPY(arena, &made, 1);
    return !task_failed(arena->task) && ARRAY_PUSH(arena->task, &font->glyphs, copy)
               ? map_put(&font->codes, arena, MAP_KEY(key), copy)
               : NULL;
}

/* The glyphs of one font dictionary. */
typedef struct CodePage {
    PdfFile *file;
    ByteStream *scratch;
    const PdfFont *font;
    const PdfGlyph *const *glyphs;
    const uint32_t *cids; /* for each of them, if the font is embedded */
    size_t count;
} CodePage;

#define IDENTITY_SYSTEM "<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
#define UNICODE_SYSTEM "<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>"

/* Writes the map from codes to either text or CIDs. */
static unsigned write_cmap(const CodePage *page, bool to_text)
{
    ByteStream *const out = page->scratch;
    const char *const kind = to_text ? "bfchar" : "cidchar";
    const PdfGlyph *const *const glyphs = page->glyphs;
    size_t left = 0;
    for (size_t i = 0; i < page->count; i++)
        left += !to_text || glyphs[i]->text.length;
    stream_reset(out);
    stream_print(out,
                 "/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n"
                 "/CIDSystemInfo %s def\n/CMapName/M%c%u def/CMapType %c def\n"
                 "1 begincodespacerange <00> <ff> endcodespacerange\n",
                 to_text ? UNICODE_SYSTEM : IDENTITY_SYSTEM, *kind, glyphs[0]->dictionary,
                 to_text ? '2' : '1');
    for (size_t i = 0, in_block = 0; left > 0; i++) {
        if (to_text && !glyphs[i]->text.length)
            continue;
        if (!in_block)
            stream_print(out, "%zu begin%s\n", in_block = MIN(left, ENTRIES_PER_CMAP_BLOCK), kind);
        stream_print(out, "<%02x> ", glyphs[i]->code);
        if (to_text)
            pdf_put_utf16(out, glyphs[i]->text, false);
        else
            stream_print(out, "%u", page->cids[i]);
        left--;
        stream_print(out, --in_block ? "\n" : "\nend%s\n", kind);
    }
    stream_print(out, "endcmap CMapName currentdict/CMap defineresource pop end end");
    if (!to_text)
        stream_print(&page->file->body, "/Type/CMap/CMapName/M%c%u/CIDSystemInfo" IDENTITY_SYSTEM,
                     *kind, glyphs[0]->dictionary);
    return pdf_intern_stream(page->file, stream_view(out));
}

static const Matrix to_glyph_units = {GLYPH_UNITS, 0, 0, -GLYPH_UNITS, 0, 0};

static Rect glyph_box(const PdfGlyph *glyph)
{
    return glyph->outline ? matrix_apply_rect(&to_glyph_units, glyph->outline->bounds) : (Rect){0};
}

static void put_box(ByteStream *out, Rect box)
{
    stream_print(out, "%g %g %g %g", floor(box.x0), floor(box.y0), ceil(box.x1), ceil(box.y1));
}

static void put_font_box(ByteStream *out, const PdfFont *font)
{
    Rect box = {0, -font->record.descent * GLYPH_UNITS, GLYPH_UNITS,
                font->record.ascent * GLYPH_UNITS};
    for (size_t i = 0; i < font->glyphs.count; i++)
        box = rect_union(box, glyph_box(font->glyphs.items[i]));
    stream_print(out, "/FontBBox[");
    put_box(out, box);
    stream_print(out, "]");
}

/* Appends the font's name, after a tag that tells this subset from others. */
static void put_name(ByteStream *out, const char *key, const PdfFont *font)
{
    uint32_t tag = 0;
    for (size_t i = 0; i < font->glyphs.count; i++)
        tag = (tag + font->glyphs.items[i]->id + 1) * 0x9e3779b1u;
    stream_print(out, "/%s/", key);
    for (int i = 0; i < SUBSET_TAG_LENGTH; i++, tag /= 26)
        stream_print(out, "%c", (char)('A' + tag % 26));
    stream_print(out, "+");
    const char *const name = *font->record.name ? font->record.name : "Font";
    for (size_t i = 0; name[i] && i < MAX_NAME_LENGTH; i++)
        if (ascii_is_letter(name[i]) || ascii_is_digit(name[i]) || name[i] == '-')
            stream_put(out, &name[i], 1);
}

/* `program` is the id of the font's file, or 0. */
static unsigned write_descriptor(PdfFile *file, const PdfFont *font, unsigned program)
{
    enum { FIXED_PITCH = 1, SYMBOLIC = 4, ITALIC = 64 };
    const FontRecord *const record = &font->record;
    const double ascent = round(record->ascent * GLYPH_UNITS);
    stream_print(&file->body, "<</Type/FontDescriptor");
    put_name(&file->body, "FontName", font);
    put_font_box(&file->body, font);
    stream_print(&file->body, "/Flags %u/ItalicAngle %g/Ascent %g/Descent %g/CapHeight %g/StemV 80",
                 SYMBOLIC | (record->is_monospaced ? FIXED_PITCH : 0u) |
                     (record->italic_angle != 0 ? ITALIC : 0u),
                 record->italic_angle, ascent, -round(record->descent * GLYPH_UNITS), ascent);
    if (program)
        stream_print(&file->body, "/FontFile%c %u 0 R", record->is_cff ? '3' : '2', program);
    stream_print(&file->body, ">>");
    return pdf_intern_object(file);
}

static unsigned write_glyph_procedure(const CodePage *page, const PdfGlyph *glyph)
{
    Exporter exporter = {page->file->task, .decimals = 1};
    ByteStream *const out = page->scratch;
    stream_reset(out);
    stream_print(out, "%g 0 ", glyph->width);
    put_box(out, glyph_box(glyph));
    stream_print(out, " d1\n");
    if (glyph->outline) {
        path_write(&exporter, out, SYNTAX_PDF, glyph->outline, &to_glyph_units, 0);
        stream_print(out, "f");
    }
    return pdf_intern_stream(page->file, stream_view(out));
}

static void write_type3_font(const CodePage *page, unsigned descriptor)
{
    ByteStream *const body = &page->file->body;
    const unsigned to_text = write_cmap(page, true);
    unsigned procedures[CODES_PER_FONT];
    for (size_t i = 0; i < page->count; i++)
        procedures[i] = write_glyph_procedure(page, page->glyphs[i]);
    stream_print(body, "<</Type/Font/Subtype/Type3/FontMatrix[.001 0 0 .001 0 0]/FontBBox[0 0 0 0]"
                       "/Resources<<>>/CharProcs<<");
    for (size_t i = 0; i < page->count; i++)
        stream_print(body, "/g%zu %u 0 R", i, procedures[i]);
    stream_print(body, ">>/Encoding<</Differences[0");
    for (size_t i = 0; i < page->count; i++)
        stream_print(body, "/g%zu", i);
    stream_print(body, "]>>/FirstChar 0/LastChar %zu/Widths[", page->count - 1);
    for (size_t i = 0; i < page->count; i++)
        stream_print(body, "%g ", page->glyphs[i]->width);
    stream_print(body, "]/FontDescriptor %u 0 R/ToUnicode %u 0 R>>", descriptor, to_text);
    pdf_write_object(page->file, page->glyphs[0]->dictionary);
}

static unsigned write_cid_font(PdfFile *file, const PdfFont *font, const FontSubset *subset)
{
    ByteStream *const body = &file->body;
    const bool is_cff = font->record.is_cff;
    stream_print(body, is_cff ? "/Subtype/CIDFontType0C" : "/Length1 %zu", subset->program.length);
    const unsigned descriptor =
        write_descriptor(file, font, pdf_intern_stream(file, subset->program));
    stream_print(body, "<</Type/Font/Subtype/CIDFontType%s",
                 is_cff ? "0" : "2/CIDToGIDMap/Identity");
    put_name(body, "BaseFont", font);
    stream_print(body, "/CIDSystemInfo" IDENTITY_SYSTEM "/FontDescriptor %u 0 R/DW 0/W[",
                 descriptor);
    for (size_t i = 0; i < font->glyphs.count; i++)
        stream_print(body, "%u[%g]", subset->cids[i], font->glyphs.items[i]->width);
    stream_print(body, "]>>");
    return pdf_intern_object(file);
}

static void write_composite_font(const CodePage *page, unsigned cid_font)
{
    const unsigned encoding = write_cmap(page, false), to_text = write_cmap(page, true);
    stream_print(&page->file->body, "<</Type/Font/Subtype/Type0");
    put_name(&page->file->body, "BaseFont", page->font);
    stream_print(&page->file->body, "/Encoding %u 0 R/DescendantFonts[%u 0 R]/ToUnicode %u 0 R>>",
                 encoding, cid_font, to_text);
    pdf_write_object(page->file, page->glyphs[0]->dictionary);
}

static void write_font(PdfFile *file, const PdfFont *font, ByteStream *scratch)
{
    FontSubset subset;
    const bool is_embedded = font_subset(&file->arena, font, &subset);
    const unsigned shared =
        is_embedded ? write_cid_font(file, font, &subset) : write_descriptor(file, font, 0);
    for (size_t i = 0; i < font->glyphs.count && task_poll(file->task); i += CODES_PER_FONT) {
        const CodePage page = {file,
                               scratch,
                               font,
                               font->glyphs.items + i,
                               is_embedded ? subset.cids + i : NULL,
                               MIN(font->glyphs.count - i, CODES_PER_FONT)};
        (is_embedded ? write_composite_font : write_type3_font)(&page, shared);
    }
}

void pdf_fonts_write(PdfFonts *fonts)
{
    ByteStream scratch = {.task = fonts->file->task};
    for (size_t i = 0; i < fonts->items.count && task_poll(scratch.task); i++)
        if (fonts->items.items[i]->glyphs.count)
            write_font(fonts->file, fonts->items.items[i], &scratch);
    stream_free(&scratch);
}

void pdf_fonts_free(PdfFonts *fonts)
{
    for (size_t i = 0; i < fonts->items.count; i++)
        ARRAY_FREE(fonts->file->task, &fonts->items.items[i]->glyphs);
    ARRAY_FREE(fonts->file->task, &fonts->items);
}
