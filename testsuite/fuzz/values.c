/* One text as the value of every property and of every kind of attribute, and as a URL. */
#include "css/declaration.h"
#include "fuzz/fuzz.h"

static void read_as_attributes(Slice text)
{
    double numbers[4];
    spanvg_color color;
    require(!parse_number(text, numbers) || isfinite(numbers[0]));
    require(!parse_angle(text, numbers) || isfinite(numbers[0]));
    require(!parse_color(text, &color) || (color.r >= 0 && color.g <= 1 && color.a <= 1));
    parse_fraction(text, numbers);
    parse_numbers(text, numbers, COUNT_OF(numbers));
    parse_transform(text, &(Matrix){0});
    parse_code_range(text, &(CssCodeRange){0});
}

static void read_as_url(CssEnvironment *environment, Slice text)
{
    const Slice base = slice_before(text, ' ');
    const Slice url = url_resolve(&environment->arena, base, slice_from(text, base.length));
    Resource resource;
    if (url.data && resource_load(environment->task, NULL, url, NOWHERE, &resource))
        resource_free(environment->task, &resource);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Slice text = {(const char *)data, size};
    Task task;
    task_init(&task, &fuzz_monitor);
    CssEnvironment environment = {&task, {.task = &task}, &(XmlTree){0}, .options = {.dpi_x = 96}};
    for (size_t i = 0; i < property_count; i++) {
        ValueContext context = {&environment, .basis = BASIS_INITIAL};
        PropertyValues values;
        declaration_read(&context, &properties[i], text, &values);
    }
    read_as_attributes(text);
    read_as_url(&environment, text);
    arena_free(&environment.arena);
    return 0;
}
