/* Converts a file's bytes to the UTF-8 markup that the parser reads. */
#pragma once

#include "base/gunzip.h"
#include "base/slice.h"

/* The reason why a document could not be parsed. The caller decides whether that fails the task. */
typedef struct XmlParseError {
    unsigned line;
    char message[200]; /* empty if there is no error */
} XmlParseError;

/* Records an error unless there already is one, and returns false. */
PRINTF_LIKE(3) bool xml_parse_error(XmlParseError *failure, unsigned line, const char *format, ...);

typedef struct XmlSource {
    Slice text;             /* without the XML declaration, or the padding at either end */
    unsigned skipped_lines; /* the line breaks that came before `text` */
    Bytes converted;        /* for the caller to free */
} XmlSource;

/* Detects the encoding, converts to UTF-8 and trims. Returns false after recording an error, or if
 * the task has failed. */
bool xml_source_prepare(Task *task, Slice bytes, XmlSource *source, XmlParseError *failure);

/* If the text is not valid UTF-8, converts it from Windows-1252 and returns true. */
bool xml_source_reinterpret(Task *task, XmlSource *source);

/* Returns the value of `name` in an XML declaration or processing instruction. It is empty if the
 * name is absent. */
Slice xml_pseudo_attribute(Slice instruction, const char *name);
