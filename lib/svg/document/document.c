#include "svg/document/document.h"

#include "animation/animator.h"
#include "font/collection.h"
#include "svg/condition.h"
#include "svg/document/fonts.h"
#include "svg/document/profiles.h"

static bool is_relative_size(const XmlNode *root, AttributeName name)
{
    const Slice value = slice_trim(xml_attribute(root, name));
    return value.length == 0 || value.data[value.length - 1] == '%';
}

static bool seek_file(const SvgDocument *document, const SvgFile *file)
{
    return (!file->animator || animator_seek(file->animator, file->cascade, document->time)) &&
           cascade_style_root(file->cascade);
}

/* Call it when the file's cascade is new, so that no other cascade refers to its styles. */
static bool start_animations(SvgDocument *document, SvgFile *file)
{
    if (!file->is_surveyed && file_may_animate(file->cascade))
        file->animator =
            animator_create(file->cascade, conditions_hold_for, document->options.languages);
    if (task_failed(document->task))
        return false;
    file->is_surveyed = true;
    document->has_animators |= file->animator != NULL;
    if (!file->animator || isnan(document->time))
        return true;
    cascade_forget_styles(file->cascade);
    return seek_file(document, file);
}

static bool read_styles(SvgDocument *document, SvgFile *file)
{
    const spanvg_load_options *const given = &document->options;
    CascadeOptions options = {.policy = file->policy,
                              .dpi_x = given->dpi_x,
                              .dpi_y = given->dpi_y,
                              .viewport_width = file->viewport.x,
                              .viewport_height = file->viewport.y,
                              .prefers_dark = given->color_scheme == SPANVG_COLOR_SCHEME_DARK,
                              .measure_font = document_measure_font,
                              .convert_color = document_convert_color,
                              .user = document};
    const XmlNode *const root = file->tree->root;
    if (file == document->main) {
        options.user_sheet = given->style_sheet;
        if (is_relative_size(root, ATTR_WIDTH) && is_relative_size(root, ATTR_HEIGHT)) {
            options.viewport_width = given->viewport_width;
            options.viewport_height = given->viewport_height;
        }
    }
    file->cascade = cascade_create(document->task, file->tree, &options);
    return file->cascade && start_animations(document, file);
}

/* Takes ownership of the tree, even on failure. */
static SvgFile *add_file(SvgDocument *document, XmlTree *tree, bool may_load_files)
{
    static const ResourcePolicy no_files = {0};
    SvgFile *const file = ARENA_NEW(&document->arena, SvgFile);
    if (!file) {
        xml_destroy(tree);
        return NULL;
    }
    *file =
        (SvgFile){document->files, tree, .policy = may_load_files ? &document->policy : &no_files,
                  .is_surveyed = document->options.moment == SPANVG_MOMENT_NONE};
    document->files = document->last_found = file;
    if (tree->has_tag[TAG_SCRIPT])
        task_warn(document->task, (Location){tree->path, 0}, "scripts are not run");
    return map_put(&document->files_by_tree, &document->arena, MAP_KEY(tree), file);
}

static bool copy_options(SvgDocument *document)
{
    spanvg_load_options *const options = &document->options;
    const char **const strings[] = {&options->path, &options->resource_root, &options->style_sheet,
                                    &options->languages, &options->id};
    options->monitor = NULL;
    collection_retain(options->fonts);
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        if (*strings[i])
            *strings[i] = arena_string(&document->arena, slice_of(*strings[i]));
    return !task_failed(document->task) &&
           resource_policy_init(&document->policy, &document->arena, options);
}

SvgDocument *svg_document_create(XmlTree *tree, const spanvg_load_options *options, Arena *assets)
{
    Task *const task = assets->task;
    SvgDocument *const document = memory_alloc(task, 1, sizeof *document);
    if (!document) {
        xml_destroy(tree);
        return NULL;
    }
    *document = (SvgDocument){task,        *options,        {.task = task}, .assets = assets,
                              .time = NAN, .size = {-1, -1}};
    SvgFile *const main = tree ? add_file(document, tree, true) : NULL;
    document->main = main;
    if (copy_options(document) && (!main || read_styles(document, main)))
        return document;
    svg_document_destroy(document);
    return NULL;
}

static void forget_styles_and_fonts(SvgDocument *document)
{
    document_free_fonts(document);
    document_free_color_transforms(document);
    for (SvgFile *file = document->files; file; file = file->next) {
        if (file->animator)
            animator_rewind(file->animator);
        cascade_destroy(file->cascade);
        file->cascade = NULL;
    }
}

void svg_document_destroy(SvgDocument *document)
{
    if (!document)
        return;
    forget_styles_and_fonts(document);
    for (SvgFile *file = document->files; file; file = file->next) {
        animator_destroy(file->animator);
        xml_destroy(file->tree);
    }
    collection_release(document->options.fonts);
    arena_free(&document->arena);
    memory_free(document->task, document);
}

bool svg_document_recover(SvgDocument *document)
{
    if (!document->needs_recovery)
        return true;
    forget_styles_and_fonts(document);
    for (SvgFile *file = document->files; file; file = file->next)
        if (!read_styles(document, file))
            return false;
    document->needs_recovery = false;
    return true;
}

bool svg_document_seek(SvgDocument *document, Ticks time)
{
    document->time = time;
    if (!document->has_animators)
        return true;
    if (document->needs_recovery)
        return svg_document_recover(document);
    for (const SvgFile *file = document->files; file; file = file->next) {
        if (file->animator)
            animator_rewind(file->animator);
        cascade_forget_styles(file->cascade);
    }
    for (const SvgFile *file = document->files; file && !document->needs_recovery;
         file = file->next)
        document->needs_recovery = !seek_file(document, file);
    return !document->needs_recovery;
}

TimeExtent svg_document_extent(const SvgDocument *document)
{
    TimeExtent extent = TIME_EXTENT_EMPTY;
    for (const SvgFile *file = document->files; file; file = file->next)
        if (file->animator)
            extent_join(&extent, animator_extent(file->animator));
    return extent;
}

Ticks svg_document_next_change(const SvgDocument *document)
{
    Ticks next = INFINITY;
    for (const SvgFile *file = document->files; file; file = file->next)
        if (file->animator)
            next = fmin(next, animator_next_change(file->animator));
    return next;
}

const SvgFile *svg_document_adopt(SvgDocument *document, XmlTree *tree, bool may_load_files,
                                  Point viewport)
{
    SvgFile *const file = tree ? add_file(document, tree, may_load_files) : NULL;
    if (file)
        file->viewport = viewport;
    return file && read_styles(document, file) ? file : NULL;
}

static const SvgFile *load_file(SvgDocument *document, const XmlNode *from, Slice url)
{
    const Location where = xml_location(from);
    Resource resource;
    if (!resource_load(document->task, svg_file_of(document, from)->policy, url, where, &resource))
        return NULL;
    XmlTree *const tree = xml_parse_linked(document->task, resource.bytes, url, where);
    resource_free(document->task, &resource);
    return svg_document_adopt(document, tree, !url_is_data(url), (Point){0, 0});
}

const SvgFile *svg_document_link(SvgDocument *document, const XmlNode *from, Slice url)
{
    static const SvgFile missing;
    url = url_without_fragment(url);
    const SvgFile *file = map_get(&document->files_by_url, url);
    if (!file) {
        file = load_file(document, from, url);
        if (!task_failed(document->task))
            map_put(&document->files_by_url, &document->arena, url, file ? file : &missing);
    }
    return file == &missing ? NULL : file;
}

const SvgFile *svg_document_embed(SvgDocument *document, Slice bytes)
{
    XmlTree *const tree = xml_parse_linked(document->task, bytes, slice_of(""), NOWHERE);
    SvgFile *const file = tree ? add_file(document, tree, false) : NULL;
    if (file)
        file->is_surveyed = true;
    return file && read_styles(document, file) ? file : NULL;
}

const SvgFile *svg_document_find_file(SvgDocument *document, const XmlTree *tree)
{
    return document->last_found = map_get(&document->files_by_tree, MAP_KEY(tree));
}
