/* A linked file is opened only by its real path, once that is known to lie under the real path of
 * the root and to name a regular file. A file outside the root causes the same warning as a missing
 * one, so warnings reveal nothing about what exists there. */
#include "base/resource.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/base64.h"
#include "base/gunzip.h"

#define OPEN_FLAGS (O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK)

/* How long to wait for a pipe's writer, and how often to check for cancellation while it is
 * idle. */
#define PIPE_WAIT_MS 500

/* The reason why loading failed, or NULL on success. */
typedef const char *LoadError;

static const char failed[] = "it cannot be read";

static LoadError describe_errno(int error)
{
    switch (error) {
    case ENOENT:
    case ENOTDIR: return "there is no such file";
    case EACCES:
    case EPERM: return "permission to read it is denied";
    case EISDIR: return "this is a folder";
    case ELOOP: return "its symbolic links form a loop";
    case ENAMETOOLONG: return "its name is too long";
    default: return failed;
    }
}

void resource_free(Task *task, Resource *resource)
{
    memory_free(task, resource->owned);
    *resource = (Resource){0};
}

static LoadError inflate_if_gzipped(Task *task, Location where, Resource *resource)
{
    if (!is_gzip(resource->bytes))
        return input_fits(task, resource->bytes.length, where) ? NULL : failed;
    Bytes inflated = {0};
    const bool whole = gunzip(task, resource->bytes, where, &inflated);
    resource_free(task, resource);
    *resource = (Resource){{inflated.items, inflated.count}, inflated.items};
    return whole ? NULL : "the gzip data is damaged or cut short";
}

static LoadError read_all(Task *task, int file, Location where, Bytes *bytes)
{
    struct stat status;
    if (fstat(file, &status) != 0)
        return describe_errno(errno);
    const bool is_regular = S_ISREG(status.st_mode);
    const size_t expected = is_regular ? (size_t)status.st_size : 0;
    if (!input_fits(task, expected, where) || !ARRAY_RESERVE(task, bytes, expected + 1))
        return failed;
    while (task_poll(task) && input_fits(task, bytes->count, where) &&
           ARRAY_RESERVE(task, bytes, 1)) {
        if (!is_regular)
            poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, PIPE_WAIT_MS);
        const ssize_t got = read(file, bytes->items + bytes->count, bytes->capacity - bytes->count);
        if (got == 0)
            return NULL;
        if (got > 0)
            bytes->count += (size_t)got;
        else if (errno != EINTR && (errno != EAGAIN || is_regular))
            return describe_errno(errno);
    }
    return failed;
}

static LoadError read_path(Task *task, const char *path, int flags, Location where,
                           Resource *resource)
{
    const int file = open(path, flags);
    if (file < 0)
        return describe_errno(errno);
    Bytes bytes = {0};
    const LoadError reason = read_all(task, file, where, &bytes);
    close(file);
    *resource = (Resource){{bytes.items, bytes.count}, bytes.items};
    return reason;
}

bool resource_read_file(Task *task, const char *path, Resource *resource)
{
    const Location where = {path, 0};
    *resource = (Resource){0};
    spanvg_status status = SPANVG_ERROR_IO;
    LoadError reason = read_path(task, path, OPEN_FLAGS, where, resource);
    if (!reason) {
        status = SPANVG_ERROR_FORMAT;
        reason = inflate_if_gzipped(task, where, resource);
    }
    if (!reason)
        return true;
    resource_free(task, resource);
    return task_fail(task, status, where, "%s", reason);
}

bool resource_from_memory(Task *task, Slice bytes, const char *path, Resource *resource)
{
    const Location where = {path, 0};
    *resource = (Resource){bytes, NULL};
    const LoadError reason = inflate_if_gzipped(task, where, resource);
    if (!reason)
        return true;
    resource_free(task, resource);
    return task_fail(task, SPANVG_ERROR_FORMAT, where, "%s", reason);
}

bool resource_policy_init(ResourcePolicy *policy, Arena *arena, const char *root, const char *path)
{
    *policy = (ResourcePolicy){.root_is_base = !path};
    if (root ? !*root : !path)
        return true;
    const char *const slash = root ? NULL : strrchr(path, '/');
    policy->root =
        arena_string(arena, slash ? slice_between(path, slash + 1) : slice_of(root ? root : "."));
    return policy->root != NULL;
}

static LoadError load_data(Task *task, Slice url, Resource *resource)
{
    const Slice header = slice_before(url, ',');
    if (header.length == url.length)
        return "it has no comma";
    Slice body = slice_from(url, header.length + 1);
    char *const out = resource->owned = memory_alloc(task, body.length + 1, 1);
    if (!out)
        return failed;
    const char *const last = memrchr(header.data, ';', header.length);
    const bool is_base64 =
        last && slice_equals_nocase(slice_trim(slice_between(last + 1, body.data - 1)), "base64");
    if (!is_base64 || slice_before(body, '%').length < body.length)
        body = (Slice){out, url_unescape(body, out)};
    resource->bytes = (Slice){out, is_base64 ? base64_decode(body, out) : body.length};
    return resource->bytes.length == SIZE_MAX ? "its base64 is damaged" : NULL;
}

/* Reduces a local URL to its path. Returns false for any other URL. */
static bool strip_origin(Slice *url)
{
    const Slice scheme = url_scheme(*url);
    if (scheme.length == 0)
        return !slice_starts_with(*url, "//");
    if (!slice_equals_nocase(scheme, "file"))
        return false;
    *url = slice_from(*url, scheme.length + 1);
    if (!slice_starts_with(*url, "//"))
        return true;
    const Slice host = slice_before(slice_from(*url, 2), '/');
    *url = slice_from(*url, 2 + host.length);
    return host.length == 0 || slice_equals_nocase(host, "localhost");
}

static bool find_under_root(const ResourcePolicy *policy, Slice url, char real[PATH_MAX])
{
    char path[PATH_MAX];
    size_t length =
        policy->root_is_base && !slice_starts_with(url, "/") ? strlen(policy->root) + 1 : 0;
    if (length + url.length >= PATH_MAX)
        return false;
    if (length) {
        memcpy(path, policy->root, length - 1);
        path[length - 1] = '/';
    }
    length += url_unescape(url, path + length);
    path[length] = '\0';
    if (strlen(path) != length || !realpath(path, real) || !realpath(policy->root, path))
        return false;
    length = strlen(path);
    return length == 1 || (strncmp(real, path, length) == 0 && real[length] == '/');
}

/* Not inlined, to keep its buffers out of the frames of recursive callers. */
NOINLINE static LoadError load_file(Task *task, const ResourcePolicy *policy, Slice url,
                                    Location where, Resource *resource)
{
    if (!strip_origin(&url))
        return "the network is never used";
    if (!policy || !policy->root)
        return "there is no resource root to load files from";
    char real[PATH_MAX];
    if (!find_under_root(policy, slice_before(url, '?'), real))
        return "there is no such file under the resource root";
    struct stat status;
    if (stat(real, &status) != 0 || !S_ISREG(status.st_mode))
        return "it is not a regular file";
    return read_path(task, real, OPEN_FLAGS | O_NOFOLLOW, where, resource);
}

bool resource_load(Task *task, const ResourcePolicy *policy, Slice url, Location where,
                   Resource *resource)
{
    *resource = (Resource){0};
    url = url_without_fragment(url);
    const bool is_data = url_is_data(url);
    LoadError reason =
        is_data ? load_data(task, url, resource) : load_file(task, policy, url, where, resource);
    if (!reason)
        reason = inflate_if_gzipped(task, where, resource);
    if (!reason)
        return true;
    resource_free(task, resource);
    if (is_data)
        task_warn(task, where, "a data: URL is not loaded: %s", reason);
    else
        task_warn(task, where, "\"%.*s\" is not loaded: %s", (int)MIN(url.length, 300), url.data,
                  reason);
    return false;
}
