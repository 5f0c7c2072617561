/* Path data and lists of points. */
#include "geometry/path_data.h"

#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Slice text = {(const char *)data, size};
    Task task;
    task_init(&task, &fuzz_monitor);
    PathBuilder builder = {.task = &task};
    path_parse_data(&builder, text);
    path_parse_points(&builder, text);
    require(builder.points.count <= 3 * builder.verbs.count);
    require(builder.verbs.count == 0 || builder.verbs.items[0] == SPANVG_VERB_MOVE);
    path_free(&builder);
    return 0;
}
