#include "font/collection.h"

spanvg_status spanvg_fonts_create(bool system_fonts, spanvg_fonts **fonts)
{
    if (!fonts)
        return SPANVG_ERROR_ARGUMENT;
    Task task;
    task_init(&task, NULL);
    *fonts = collection_create(&task, system_fonts);
    return task_finish(&task, NULL);
}

void spanvg_fonts_destroy(spanvg_fonts *fonts)
{
    collection_release(fonts);
}

static spanvg_status add_path(bool (*add)(spanvg_fonts *, Task *, const char *),
                              spanvg_fonts *fonts, const char *path, spanvg_error *error)
{
    Task task;
    task_init(&task, NULL);
    if (fonts && path)
        add(fonts, &task, path);
    else
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the collection or the path is NULL");
    return task_finish(&task, error);
}

spanvg_status spanvg_fonts_add_file(spanvg_fonts *fonts, const char *path, spanvg_error *error)
{
    return add_path(collection_add_file, fonts, path, error);
}

spanvg_status spanvg_fonts_add_memory(spanvg_fonts *fonts, const void *data, size_t length,
                                      spanvg_error *error)
{
    Task task;
    task_init(&task, NULL);
    if (fonts && (data || length == 0))
        collection_add_memory(fonts, &task, (Slice){length ? data : "", length});
    else
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the collection or the data is NULL");
    return task_finish(&task, error);
}

spanvg_status spanvg_fonts_add_directory(spanvg_fonts *fonts, const char *path, spanvg_error *error)
{
    return add_path(collection_add_directory, fonts, path, error);
}
