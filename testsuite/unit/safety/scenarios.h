/* Uses of the public interface, each of which cleans up after itself however it ends. */
#pragma once

#include <spanvg.h>

typedef struct Trial {
    const char *sample;
    const spanvg_document *document; /* the sample, loaded beforehand */
    const spanvg_monitor *monitor;
    spanvg_antialias antialias;
    spanvg_image_format format;
    bool for_export;
    uint64_t hash; /* of what the scenario made */
} Trial;

typedef spanvg_status Scenario(Trial *trial);

/* Gives the document to the caller, who draws it once the faults are over. */
spanvg_status scenario_load(const Trial *trial, spanvg_document **document);

Scenario scenario_export, scenario_render, scenario_png, scenario_image, scenario_movie,
    scenario_canvas, scenario_primitives, scenario_text;
