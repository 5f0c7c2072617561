#include "spanvg/core.h"

#include "config.h"
#include "font/collection.h"

#if HAVE_AVIF
#include "codec/module.h"
#include "codec/module_paths.h"
#endif

const char *spanvg_version_get(void)
{
    return PACKAGE_VERSION;
}

const char *spanvg_status_describe(spanvg_status status)
{
    static const char *const descriptions[] = {
        [SPANVG_OK] = "no error",
        [SPANVG_ERROR_ARGUMENT] = "invalid argument",
        [SPANVG_ERROR_MEMORY] = "out of memory",
        [SPANVG_ERROR_IO] = "cannot read or write",
        [SPANVG_ERROR_FORMAT] = "damaged or unknown input",
        [SPANVG_ERROR_LIMIT] = "past a limit",
        [SPANVG_ERROR_NOT_FOUND] = "no such element",
        [SPANVG_ERROR_CANCELLED] = "cancelled",
        [SPANVG_ERROR_TIMEOUT] = "the timeout ran out",
    };
    return (size_t)status < COUNT_OF(descriptions) ? descriptions[status] : "unknown error";
}

/* Room for every real file that has been tried, yet a small server can run several at once. */
#define UNTRUSTED_SECONDS 10
#define UNTRUSTED_MEMORY_BYTES ((size_t)512 << 20)

void spanvg_monitor_set_untrusted(spanvg_monitor *monitor)
{
    static const spanvg_limits limits = {.size = sizeof limits,
                                         .memory_bytes = UNTRUSTED_MEMORY_BYTES};
    if (!monitor)
        return;
    monitor->timeout = UNTRUSTED_SECONDS;
    monitor->limits = &limits;
}

spanvg_status spanvg_sandbox_prepare(spanvg_fonts *fonts,
                                     void (*allow)(void *user, const char *path), void *user)
{
    if (!fonts || !allow)
        return SPANVG_ERROR_ARGUMENT;
#if HAVE_AVIF
    /* It stays loaded. If it is missing, a document that needs it gets a warning. */
    module_open(AVIF_MODULE_FILE);
#endif
    Task task;
    task_init(&task, NULL);
    collection_list_files(fonts, &task, allow, user);
    return task_finish(&task, NULL);
}
