/* A style sheet, cascaded over a fixed tree. */
#include "css/cascade.h"
#include "fuzz/fuzz.h"

static const char elements[] =
    "<svg viewBox='0 0 9 9'><g id='a' class='x y' xml:lang='en-GB'><rect id='b' class='c' x='1em' "
    "data-k='one two'/><circle/><rect/><g><a href='#a'/></g></g><text x='1 2rem'>t<tspan/></text>"
    "<foreignObject><div><p>a<b/></p></div></foreignObject></svg>";

static void style_element(Cascade *cascade, const XmlNode *element)
{
    const Style *const style = cascade_style_in_document(cascade, element);
    if (!style)
        return;
    require(style->effects->opacity >= 0 && style->effects->opacity <= 1);
    require(style->font->size >= 0 && isfinite(style->font->size));
    cascade_style(cascade, element, style);
    cascade_length(cascade, element, style, ATTR_X, &(Length){0});
    cascade_lengths(cascade, element, style, ATTR_X, &(LengthList){0});
    cascade_transform(cascade, element, style, ATTR_TRANSFORM, (Rect){0, 0, 9, 9}, &(Matrix){0});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Task task;
    task_init(&task, &fuzz_monitor);
    const Slice sheet = fuzz_wrap("", data, size, "");
    XmlTree *const tree = xml_parse(&task, slice_of(elements), NULL);
    require(tree);
    Cascade *const cascade =
        cascade_create(&task, tree, &(CascadeOptions){.user_sheet = sheet.data});
    for (const XmlNode *node = tree->root; cascade && node; node = xml_following(node, tree->root))
        if (node->tag != TAG_CHARACTERS)
            style_element(cascade, node);
    cascade_destroy(cascade);
    xml_destroy(tree);
    free((char *)sheet.data);
    require(task.memory_used == 0);
    return 0;
}
