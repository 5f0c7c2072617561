#include "svg/document/document.h"

#include "font/collection.h"
#include "svg/document/fonts.h"
#include "svg/document/profiles.h"

static bool is_relative_size(const XmlNode *root, AttributeName name)
{
    const Slice value = slice_trim(xml_attribute(root, name));
    return value.length == 0 || value.data[value.length - 1] == '%';
}

static void warn_of_motion(Task *task, const XmlTree *tree)
{
    const bool *const has = tree->has_tag;
    if (has[TAG_ANIMATE] || has[TAG_ANIMATE_COLOR] || has[TAG_ANIMATE_MOTION] ||
        has[TAG_ANIMATE_TRANSFORM] || has[TAG_SET])
        task_warn(task, (Location){tree->path, 0}, "animation is not played");
    if (has[TAG_SCRIPT])
        task_warn(task, (Location){tree->path, 0}, "scripts are not run");
}

static bool read_styles(SvgDocument *document, SvgFile *file)
{
    const spanvg_load_options *const given = &document->options;
    CascadeOptions options = {.policy = file->policy,
                              .dpi_x = given->dpi_x,
                              .dpi_y = given->dpi_y,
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
    return file->cascade != NULL;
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
        (SvgFile){document->files, tree, .policy = may_load_files ? &document->policy : &no_files};
    document->files = document->last_found = file;
    warn_of_motion(document->task, tree);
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
    *document = (SvgDocument){task, *options, {.task = task}, .assets = assets};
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
        cascade_destroy(file->cascade);
        file->cascade = NULL;
    }
}

void svg_document_destroy(SvgDocument *document)
{
    if (!document)
        return;
    forget_styles_and_fonts(document);
    for (SvgFile *file = document->files; file; file = file->next)
        xml_destroy(file->tree);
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

const SvgFile *svg_document_adopt(SvgDocument *document, XmlTree *tree, bool may_load_files)
{
    SvgFile *const file = tree ? add_file(document, tree, may_load_files) : NULL;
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
    return svg_document_adopt(document, tree, !url_is_data(url));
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
    return svg_document_adopt(
        document, xml_parse_linked(document->task, bytes, slice_of(""), NOWHERE), false);
}

const SvgFile *svg_document_find_file(SvgDocument *document, const XmlTree *tree)
{
    return document->last_found = map_get(&document->files_by_tree, MAP_KEY(tree));
}
