/* From a file's bytes to the UTF-8 markup that the parser reads. */
#pragma once

#include "base/gunzip.h"
#include "base/slice.h"

/* Why a document is not SVG. Whether that fails the task is for its loader to say. */
typedef struct XmlFault {
    unsigned line;
    char message[200]; /* empty if there is no fault */
} XmlFault;

/* Keeps the first fault, and returns false. */
PRINTF_LIKE(3) bool xml_fault(XmlFault *fault, unsigned line, const char *format, ...);

typedef struct XmlSource {
    Slice text;           /* without the XML declaration, or the padding at either end */
    unsigned lines_ahead; /* the line breaks that came before `text` */
    Bytes converted;      /* for the caller to free */
} XmlSource;

/* False after a fault, or when the task has failed. */
bool xml_source_prepare(Task *task, Slice bytes, XmlSource *source, XmlFault *fault);

/* If the text is not UTF-8, takes it for Windows-1252 and returns true. */
bool xml_source_reinterpret(Task *task, XmlSource *source);

/* The value of `name` in an XML declaration or processing instruction; empty if it is absent. */
Slice xml_pseudo_attribute(Slice instruction, const char *name);
