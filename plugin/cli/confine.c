#include "confine.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "file_rules.h"
#include "parallel.h"
#include "report.h"
#include "system_calls.h"

/* The kernel's bound is a little above the library's, so that the library, which knows what the
 * memory was for, is usually the one to refuse. It counts each thread's stack in full. */
#define STARTING_DATA_BYTES ((size_t)8 << 20)
#define THREAD_STACK_BYTES ((size_t)4 << 20)

/* Where there is no list of the open descriptors, this many are tried. */
#define MAX_UNLISTED_DESCRIPTORS 65536

typedef struct FontFiles {
    PathList paths;
    size_t capacity;
    bool out_of_memory;
} FontFiles;

static void add_font_file(void *user, const char *path)
{
    FontFiles *const files = user;
    if (files->paths.count == files->capacity) {
        const size_t capacity = 2 * files->capacity + 256;
        const char **const grown = realloc(files->paths.items, capacity * sizeof *grown);
        files->out_of_memory |= !grown;
        if (!grown)
            return;
        files->paths.items = grown;
        files->capacity = capacity;
    }
    files->paths.items[files->paths.count++] = path;
}

/* `reason` is NULL if nothing is lacking. Returns whether to go on. */
static bool admit_lack(const CommandOptions *options, const char *what, const char *reason)
{
    if (reason && (options->strict || !options->quiet))
        report_error(NULL, 0, "%s--untrusted cannot restrict %s: %s",
                     options->strict ? "" : "warning: ", what, reason);
    return !reason || !options->strict;
}

static size_t data_bytes_for(const CommandOptions *options, size_t memory_bytes)
{
    const size_t margin =
        STARTING_DATA_BYTES + THREAD_STACK_BYTES * (parallel_thread_count(options) - 1);
    /* A sanitizer maps terabytes for itself, which would count. */
    return SANITIZED || memory_bytes > SIZE_MAX - margin ? SIZE_MAX : memory_bytes + margin;
}

bool confine_command(Confinement *confinement, const CommandOptions *options, spanvg_fonts *fonts,
                     size_t memory_bytes)
{
    FontFiles files = {0};
    const spanvg_status status = spanvg_sandbox_prepare(fonts, add_font_file, &files);
    const char *const no_landlock = file_rules_check();
    const char *const no_seccomp = system_calls_filter_command();
    *confinement = (Confinement){!no_landlock, !no_seccomp, data_bytes_for(options, memory_bytes),
                                 options->resource_root, files.paths};
    if (status != SPANVG_OK || files.out_of_memory)
        return report_error(NULL, 0, "out of memory");
    const bool goes_on = admit_lack(options, "files", no_landlock);
    return admit_lack(options, "system calls", no_seccomp) && goes_on;
}

void confinement_free(Confinement *confinement)
{
    free(confinement->font_files.items);
}

/* An input can be a descriptor by another name, such as /dev/stdin or /dev/fd/63. */
static bool is_input(int descriptor, PathList inputs)
{
    struct stat open_file, named;
    if (fstat(descriptor, &open_file) != 0)
        return false;
    for (size_t i = 0; i < inputs.count; i++)
        if (strcmp(inputs.items[i], "-") == 0
                ? descriptor == STDIN_FILENO
                : stat(inputs.items[i], &named) == 0 && named.st_dev == open_file.st_dev &&
                      named.st_ino == open_file.st_ino)
            return true;
    return false;
}

static void close_unless_needed(int descriptor, PathList inputs, const Relay *relay)
{
    if (descriptor != STDERR_FILENO && descriptor != relay->in && descriptor != relay->out &&
        !is_input(descriptor, inputs))
        close(descriptor);
}

/* Neither Landlock nor the filter reaches a file or a socket that the caller left open. */
static void close_descriptors(PathList inputs, const Relay *relay)
{
    DIR *const list = opendir("/dev/fd");
    if (!list) {
        for (int descriptor = 0; descriptor < MAX_UNLISTED_DESCRIPTORS; descriptor++)
            close_unless_needed(descriptor, inputs, relay);
        return;
    }
    for (const struct dirent *entry; (entry = readdir(list));) {
        const int descriptor = (int)strtol(entry->d_name, NULL, 10);
        if (*entry->d_name != '.' && descriptor != dirfd(list))
            close_unless_needed(descriptor, inputs, relay);
    }
    closedir(list);
}

/* A lower bound that the caller has set stays. A core file would be one more file written. */
static bool bound_memory(size_t data_bytes)
{
    struct rlimit data;
    if (getrlimit(RLIMIT_DATA, &data) != 0)
        return false;
    if (data_bytes != SIZE_MAX && data_bytes < data.rlim_cur)
        data.rlim_cur = data_bytes;
    data.rlim_max = data.rlim_cur;
    return setrlimit(RLIMIT_DATA, &data) == 0 && setrlimit(RLIMIT_CORE, &(struct rlimit){0}) == 0;
}

/* glibc keeps the modules and tables of iconv in a folder beside itself, or in its twin in /usr. */
static bool allow_iconv_modules(int rules)
{
    Dl_info libc;
    const void *const symbol = dlsym(RTLD_DEFAULT, "gnu_get_libc_version");
    const char *const slash = symbol && dladdr(symbol, &libc) ? strrchr(libc.dli_fname, '/') : NULL;
    if (!slash)
        return true;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "/usr%.*s/gconv", (int)(slash - libc.dli_fname), libc.dli_fname);
    return file_rules_allow_folder(rules, path) &&
           file_rules_allow_folder(rules, path + strlen("/usr"));
}

static bool allow_files(int rules, PathList files)
{
    for (size_t i = 0; i < files.count; i++)
        if (strcmp(files.items[i], "-") != 0 && !file_rules_allow_file(rules, files.items[i]))
            return false;
    return true;
}

static bool restrict_files(const Confinement *confinement, PathList inputs)
{
    const int rules = file_rules_create();
    return rules >= 0 && allow_files(rules, inputs) &&
           allow_files(rules, confinement->font_files) && allow_iconv_modules(rules) &&
           file_rules_allow_folder(rules, confinement->resource_root) && file_rules_enforce(rules);
}

/* Nothing else would end a worker whose supervisor has been killed. */
static bool end_with(pid_t supervisor)
{
#ifdef __linux__
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0)
        return false;
#endif
    errno = ESRCH;
    return getppid() == supervisor;
}

bool confine_worker(const Confinement *confinement, PathList inputs, const Relay *relay,
                    pid_t supervisor)
{
    close_descriptors(inputs, relay);
    return (end_with(supervisor) && bound_memory(confinement->data_bytes) &&
            (!confinement->has_landlock || restrict_files(confinement, inputs)) &&
            (!confinement->has_seccomp || system_calls_filter_worker())) ||
           report_error(NULL, 0, "--untrusted could not confine a process: %s", strerror(errno));
}
