#include "animation/smil/read_function.h"

#include "animation/interpolation/property.h"
#include "animation/smil/motion.h"
#include "animation/smil/read_keys.h"
#include "css/inert.h"
#include "css/moment.h"
#include "css/variables.h"

/* An element whose function is being read. */
typedef struct FunctionReader {
    const SmilElement *element;
    ValueContext context;
    SmilFunction function;
} FunctionReader;

static bool read_target(const SmilElement *element, SmilFunction *function)
{
    const XmlNode *const node = element->node;
    const Slice href = slice_trim(xml_attribute(node, ATTR_HREF));
    function->target = href.length == 0      ? node->parent
                       : href.data[0] == '#' ? xml_find_fragment(node->tree, slice_from(href, 1))
                                             : NULL;
    return function->target || smil_skip(element, "has a target that is not in this file");
}

static bool is_transform(AttributeName name)
{
    return name == ATTR_TRANSFORM || name == ATTR_GRADIENT_TRANSFORM ||
           name == ATTR_PATTERN_TRANSFORM;
}

static bool is_animatable(AttributeName name)
{
    return name != ATTR_NONE && name != ATTR_ID && name != ATTR_STYLE && name != ATTR_XML_BASE &&
           name != ATTR_XML_LANG && name != ATTR_XML_SPACE && name != ATTR_LANG &&
           name != ATTR_SYSTEM_LANGUAGE && name != ATTR_REQUIRED_EXTENSIONS;
}

/* Where an attribute and a property have one name, as `x` and `rotate` do, the attribute is meant
 * unless it merely sets that property. */
static bool read_name(const SmilElement *element, SmilFunction *function)
{
    Slice name = smil_get(element, SMIL_ATTRIBUTE_NAME);
    /* An element that only keeps time for others needs no attribute. */
    if (name.length == 0)
        return !xml_attribute(element->node, ATTR_ID).data &&
               smil_skip(element, "has no attributeName");
    if (slice_equals(slice_from(name, slice_before(name, ':').length), ":href"))
        name = slice_of("href");
    const AttributeName attribute = attribute_name_find(name);
    const Property *const property = property_find(name);
    const bool moves = element->node->tag == TAG_ANIMATE_TRANSFORM;
    if (moves != is_transform(attribute))
        return smil_reject(element, SMIL_ATTRIBUTE_NAME);
    if (property && (property->is_attribute || !attribute)) {
        function->kind = SMIL_OF_PROPERTY;
        function->property = function->written = property;
        return true;
    }
    function->kind = moves ? SMIL_OF_TRANSFORM : SMIL_OF_ATTRIBUTE;
    function->attribute = attribute;
    if (!attribute && declaration_is_inert(name, name))
        return false;
    return is_animatable(attribute) || smil_reject(element, SMIL_ATTRIBUTE_NAME);
}

/* Attributes are handed the text itself, which must end in NUL. */
static bool read_value(FunctionReader *reader, Slice text, SmilAttribute name, NumberList *value)
{
    Arena *const arena = reader->element->arena;
    const SmilFunction *const function = &reader->function;
    if (function->kind == SMIL_OF_ATTRIBUTE && text.data[text.length] != '\0')
        text.data = arena_string(arena, text);
    if (!text.data || !task_charge(arena->task, WORK_STYLE_VALUE, 1) ||
        !smil_parse_value(function, &reader->context, arena, text, value))
        return false;
    AnyValue computed;
    bool is_valid = function->kind == SMIL_OF_ATTRIBUTE || !value->is_text;
    if (function->kind == SMIL_OF_MOTION)
        is_valid &= value->count == 2;
    else if (function->kind == SMIL_OF_PROPERTY)
        is_valid = text_uses_variables(text) ||
                   smil_parse_property(function, &reader->context, text, &computed) >= 0;
    return is_valid || smil_reject(reader->element, name);
}

static bool read_value_list(FunctionReader *reader, Slice list)
{
    SmilFunction *const function = &reader->function;
    function->count = smil_count_items(list);
    NumberList *value = arena_alloc(reader->element->arena, function->count, sizeof *value);
    function->values = value;
    for (Slice item; slice_take_item(&list, ';', &item); value++)
        if (!value || !read_value(reader, item, SMIL_VALUES, value))
            return false;
    return true;
}

static bool read_from_and_to(FunctionReader *reader)
{
    const SmilElement *const element = reader->element;
    SmilFunction *const function = &reader->function;
    const bool is_set = element->node->tag == TAG_SET;
    const Slice from = smil_get(element, SMIL_FROM), to = smil_get(element, SMIL_TO);
    const SmilAttribute name = to.length > 0 || is_set ? SMIL_TO : SMIL_BY;
    const Slice last = smil_get(element, name);
    if (!last.data)
        return smil_skip(element, "has no values");
    const bool has_from = from.length > 0 && !is_set;
    function->count = is_set ? 1 : 2;
    function->form = name == SMIL_BY ? (has_from ? SMIL_FORM_FROM_BY : SMIL_FORM_BY)
                                     : (has_from || is_set ? SMIL_FORM_VALUES : SMIL_FORM_TO);
    NumberList *const values = arena_zeroed(element->arena, function->count, sizeof *values);
    function->values = values;
    return values && (!has_from || read_value(reader, from, SMIL_FROM, &values[0])) &&
           read_value(reader, last, name, &values[function->count - 1]);
}

static bool read_values(FunctionReader *reader)
{
    const Slice list = smil_get(reader->element, SMIL_VALUES);
    return list.length > 0 && reader->element->node->tag != TAG_SET ? read_value_list(reader, list)
                                                                    : read_from_and_to(reader);
}

static bool is_continuous(const SmilFunction *function)
{
    if (function->kind == SMIL_OF_PROPERTY)
        return property_is_continuous(function->property);
    for (size_t i = 0; i < function->count; i++)
        if (function->values[i].is_text)
            return false;
    return true;
}

/* What cannot be mixed changes in jumps, and nothing can be added to it. */
static bool make_discrete(const SmilElement *element, SmilFunction *function)
{
    if (function->form == SMIL_FORM_BY || function->form == SMIL_FORM_FROM_BY)
        return smil_reject(element, SMIL_BY);
    function->mode = CALC_DISCRETE;
    function->is_additive = function->is_cumulative = false;
    return true;
}

static void read_modes(const SmilElement *element, SmilFunction *function)
{
    function->mode =
        (CalcMode)smil_keyword(element, SMIL_CALC_MODE, "discrete linear paced spline",
                               function->kind == SMIL_OF_MOTION ? CALC_PACED : CALC_LINEAR);
    if (function->form == SMIL_FORM_TO)
        return;
    function->is_additive =
        smil_keyword(element, SMIL_ADDITIVE, "replace sum", 0) || function->form == SMIL_FORM_BY;
    function->is_cumulative = smil_keyword(element, SMIL_ACCUMULATE, "none sum", 0);
}

static bool read_function(FunctionReader *reader)
{
    const SmilElement *const element = reader->element;
    SmilFunction *const function = &reader->function;
    const bool is_motion = function->kind == SMIL_OF_MOTION;
    if (!(is_motion && smil_has_motion_path(element->node)) && !read_values(reader))
        return false;
    if (element->node->tag == TAG_SET)
        return true;
    read_modes(element, function);
    if (is_motion ? !smil_read_motion(element, function)
                  : !is_continuous(function) && !make_discrete(element, function))
        return false;
    return smil_read_keys(element, &reader->context, function);
}

static void add_function(FunctionReader reader, SmilFunctionArray *functions)
{
    if (read_function(&reader))
        (void)ARRAY_PUSH(reader.element->arena->task, functions, reader.function);
}

bool smil_read_functions(const SmilElement *element, Cascade *cascade, size_t timing,
                         SmilFunctionArray *functions)
{
    Task *const task = element->arena->task;
    FunctionReader reader = {element, .function = {element->node, .timing = timing}};
    SmilFunction *const function = &reader.function;
    function->kind = SMIL_OF_MOTION;
    if (!read_target(element, function) ||
        (element->node->tag != TAG_ANIMATE_MOTION && !read_name(element, function)))
        return !task_failed(task);
    if (function->kind == SMIL_OF_TRANSFORM)
        function->transform =
            (SmilTransform)smil_keyword(element, SMIL_TYPE, SMIL_TRANSFORM_NAMES, SMIL_TRANSLATE);
    reader.context = cascade_attribute_context(cascade, style_initial(), function->attribute);
    reader.context.basis = BASIS_INITIAL;
    if (function->written && property_is_shorthand(function->written)) {
        Slice longhands = slice_of(function->written->words);
        while ((function->property = property_next_longhand(&longhands)))
            add_function(reader, functions);
    } else {
        add_function(reader, functions);
    }
    return !task_failed(task);
}
