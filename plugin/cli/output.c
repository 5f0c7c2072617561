#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"
#include "interrupt.h"
#include "report.h"

#define MAX_LINKS 40

static bool output_is_standard(const char *path)
{
    return !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

/* Replaces the last part of `path` with `name`, or all of it if `name` is absolute. */
static bool replace_name(char path[PATH_MAX], const char *name)
{
    const char *const slash = strrchr(path, '/');
    const size_t kept = slash && *name != '/' ? (size_t)(slash + 1 - path) : 0;
    if ((size_t)snprintf(path + kept, PATH_MAX - kept, "%s", name) < PATH_MAX - kept)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

/* Such a path names a file that a process holds open. After a rename that process would still see
 * the old file. */
static bool names_descriptor(const char *path)
{
    return strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/", strlen("/proc/")) == 0;
}

/* Unlike realpath, this follows a link to a file that does not exist yet. */
static bool follow_links(char path[PATH_MAX])
{
    for (int i = 0; i < MAX_LINKS; i++) {
        char link[PATH_MAX];
        const ssize_t length = names_descriptor(path) ? -1 : readlink(path, link, sizeof link - 1);
        if (length < 0)
            return true;
        link[length] = '\0';
        if (!replace_name(path, link))
            return false;
    }
    errno = ELOOP;
    return false;
}

static bool write_in_place(OutputFile *file, int descriptor)
{
    struct stat status;
    file->descriptor = descriptor;
    if (descriptor >= 0 && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        file->length_before = status.st_size;
        file->start = fcntl(descriptor, F_GETFL) & O_APPEND ? -1 : lseek(descriptor, 0, SEEK_CUR);
        interrupt_defer();
    }
    return descriptor >= 0;
}

static bool create_temporary(OutputFile *file, mode_t mode)
{
    static atomic_uint serial;
    interrupt_defer();
    file->start = 0;
    do {
        char name[64];
        snprintf(name, sizeof name, ".spanvg-%ld-%u", (long)getpid(), serial++);
        memcpy(file->temporary, file->target, strlen(file->target) + 1);
        if (!replace_name(file->temporary, name))
            return false;
        file->descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    } while (file->descriptor < 0 && errno == EEXIST);
    return file->descriptor >= 0;
}

static bool open_named(OutputFile *file, const char *path)
{
    if (!replace_name(file->target, path) || !follow_links(file->target))
        return false;
    struct stat old;
    if (stat(file->target, &old) != 0)
        return errno == ENOENT && create_temporary(file, 0666);
    if (!S_ISREG(old.st_mode) || names_descriptor(file->target))
        return write_in_place(file, open(file->target, O_WRONLY | O_TRUNC | O_CLOEXEC));
    if (access(file->target, W_OK) != 0 || !create_temporary(file, old.st_mode & 0777))
        return false;
    /* The owner is kept if that is permitted. The mode is set again because open() applied the
     * umask. */
    (void)!fchown(file->descriptor, old.st_uid, old.st_gid);
    fchmod(file->descriptor, old.st_mode & 0777);
    return true;
}

bool output_spares(const char *path, const char *input)
{
    struct stat in, out;
    const bool same =
        (output_is_standard(path) ? fstat(STDOUT_FILENO, &out) : stat(path, &out)) == 0 &&
        (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &in) : stat(input, &in)) == 0 &&
        S_ISREG(in.st_mode) && in.st_dev == out.st_dev && in.st_ino == out.st_ino;
    return !same || report_error(input_name(input), 0, "the output is the input itself");
}

bool output_open(OutputFile *file, const char *path)
{
    const bool standard = output_is_standard(path);
    file->name = standard ? "standard output" : path;
    file->relay = NULL;
    file->error = 0;
    file->length_before = file->start = -1;
    *file->target = *file->temporary = '\0';
    return (standard ? write_in_place(file, dup(STDOUT_FILENO)) : open_named(file, path)) ||
           report_errno(file->name);
}

bool output_open_relayed(OutputFile *file, const Relay *relay)
{
    bool can_rewrite = false;
    const bool opened = relay_request(relay, RELAY_OPEN, NULL, 0) &&
                        relay_receive(relay, &can_rewrite, sizeof can_rewrite);
    file->relay = relay;
    file->error = 0;
    file->start = can_rewrite ? 0 : -1;
    return opened;
}

bool output_write(void *user, const void *bytes, size_t length)
{
    OutputFile *const file = user;
    if (!file->error && !(file->relay ? relay_request(file->relay, RELAY_WRITE, bytes, length)
                                      : interrupt_write_all(file->descriptor, bytes, length)))
        file->error = errno == EINTR ? ETIMEDOUT : errno;
    return !file->error;
}

bool output_rewrite_header(void *user, const void *bytes, size_t length)
{
    OutputFile *const file = user;
    if (file->relay)
        return relay_request(file->relay, RELAY_REWRITE_HEADER, bytes, length);
    const off_t end = lseek(file->descriptor, 0, SEEK_CUR);
    if (end < 0 || lseek(file->descriptor, file->start, SEEK_SET) < 0 ||
        (output_write(file, bytes, length) && lseek(file->descriptor, end, SEEK_SET) < 0))
        file->error = errno;
    return !file->error;
}

bool output_close(OutputFile *file, bool keep)
{
    if (file->relay)
        return keep && !file->error && relay_request(file->relay, RELAY_KEEP, NULL, 0);
    if (!keep && file->length_before >= 0 && ftruncate(file->descriptor, file->length_before) == 0)
        lseek(file->descriptor, 0, SEEK_END);
    if (close(file->descriptor) != 0 && !file->error)
        file->error = errno;
    if (keep && !file->error && *file->temporary && rename(file->temporary, file->target) != 0)
        file->error = errno;
    if (keep && !file->error)
        return true;
    if (*file->temporary)
        unlink(file->temporary);
    return file->error && report_error(file->name, 0, "%s", strerror(file->error));
}
