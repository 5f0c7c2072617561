/* Mends the faults of markup that was saved from a web page or pasted together from strings. */
#pragma once

#include "base/gunzip.h"
#include "base/slice.h"

typedef enum XmlFault {
    XML_FAULT_VOID_ELEMENT,
    XML_FAULT_AMPERSAND,
    XML_FAULT_LESS_THAN,
    XML_FAULT_CHARACTER,
    XML_FAULT_COUNT,
} XmlFault;

typedef struct XmlRepair {
    Bytes text;                      /* for the caller to free; it has the same lines */
    unsigned lines[XML_FAULT_COUNT]; /* where each fault first occurs, from 1, or 0 */
} XmlRepair;

/* Fills in a zeroed XmlRepair. Returns false if there is nothing to mend or the task has failed. */
bool xml_repair(Task *task, Slice text, XmlRepair *repair);

/* Gives one warning for each kind of fault. `start` has the number of lines before the text. */
void xml_repair_warn(Task *task, const XmlRepair *repair, Location start);
