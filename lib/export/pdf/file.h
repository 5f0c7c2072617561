/* The structure of a PDF file: numbered objects, streams and the cross-reference table.
 *
 * The caller prints an object, or the entries of a stream's dictionary, to `body`, and then calls
 * one of the functions that write it and empty `body` again. So the ids that an object refers to
 * must be known before it is printed. Failures are recorded in the task. */
#pragma once

#include "base/map.h"
#include "codec/deflate.h"
#include "export/stream.h"
#include "spanvg/export.h"

typedef struct PdfEntry {
    uint64_t position;  /* its offset in the file, or its index in its object stream */
    unsigned container; /* the id of that object stream, or 0 */
} PdfEntry;

typedef struct PdfFile {
    Task *task;
    spanvg_pdf_output output;
    Arena arena; /* lasts as long as the file */
    ByteStream body;

    ARRAY(PdfEntry) entries; /* by id, from 1 */
    ByteStream unwritten;
    uint64_t written;
    ByteStream packed, packed_index; /* the object stream that is being filled */
    unsigned packed_id, packed_count;
    ByteStream deflated;
    Map interned;
} PdfFile;

/* `output` has been through OPTIONS_READ and has a valid version. Call pdf_file_free() in any
 * case. */
void pdf_file_init(PdfFile *file, Task *task, const spanvg_pdf_output *output);
void pdf_file_free(PdfFile *file);

/* Returns the id for an object that must be written before the file ends, or 0 on failure. */
unsigned pdf_new_id(PdfFile *file);

void pdf_write_object(PdfFile *file, unsigned id);

/* Compresses the data where that pays. */
void pdf_write_stream(PdfFile *file, unsigned id, Slice data);

/* For data whose filter `body` already names. */
void pdf_write_encoded_stream(PdfFile *file, unsigned id, Slice data);

/* Compresses data for pdf_write_encoded_stream(). The result lasts until the next write. */
Slice pdf_deflate(PdfFile *file, Slice data);

/* These write an object unless an equal one has been interned, and return its id. */
unsigned pdf_intern_object(PdfFile *file);
unsigned pdf_intern_stream(PdfFile *file, Slice data);

/* Passes all that has been written to the output. */
void pdf_flush(PdfFile *file);

/* Ends the file. `info` is the id of the document information. */
void pdf_write_trailer(PdfFile *file, unsigned catalog, unsigned info);

/* Appends UTF-8 text as a hexadecimal string of UTF-16, which needs no escaping. */
void pdf_put_utf16(ByteStream *out, Slice text, bool with_byte_order_mark);
