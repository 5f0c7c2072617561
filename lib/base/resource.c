/* A linked file is opened only by its real path, once that is known to lie under the real path of
 * the root and to name a regular file. A file outside the root causes the same warning as a missing
 * one, so warnings reveal nothing about what exists there. The caller's `read_file` has no
 * symbolic links, so for it the same rule is applied to the spelling of the path. */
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
static const char not_under_root[] = "there is no such file under the resource root";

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

bool resource_policy_init(ResourcePolicy *policy, Arena *arena, const spanvg_load_options *options)
{
    const char *const root = options->resource_root, *const path = options->path;
    *policy = (ResourcePolicy){NULL, !path, options->read_file, options->user};
    if (root ? !*root : !path && !options->read_file)
        return true;
    const char *const slash = root || !path ? NULL : strrchr(path, '/');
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
    const char *const last = slice_find_last(header, ';');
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

/* Returns false if the path is too long or has a NUL in it. */
static bool path_from_url(const ResourcePolicy *policy, Slice url, char path[PATH_MAX])
{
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
    return strlen(path) == length;
}

static LoadError read_from_file_system(Task *task, const char *root, const char *path,
                                       Location where, Resource *resource)
{
    char real[PATH_MAX], real_root[PATH_MAX];
    if (!realpath(path, real) || !realpath(root, real_root))
        return not_under_root;
    const size_t length = strlen(real_root);
    if (length > 1 && (strncmp(real, real_root, length) != 0 || real[length] != '/'))
        return not_under_root;
    struct stat status;
    if (stat(real, &status) != 0 || !S_ISREG(status.st_mode))
        return "it is not a regular file";
    return read_path(task, real, OPEN_FLAGS | O_NOFOLLOW, where, resource);
}

/* `path` has had its dot segments removed, so it can only climb at its start. */
static bool is_spelt_under(const char *root, Slice path)
{
    char folder[PATH_MAX];
    const size_t given = strlen(root);
    if (given >= sizeof folder)
        return false;
    memcpy(folder, root, given);
    folder[given] = '/';
    const size_t length = url_remove_dot_segments(folder, given + 1);
    if (path.length <= length || memcmp(path.data, folder, length) != 0)
        return false;
    const Slice first = slice_before(slice_from(path, length), '/');
    return first.length > 0 && !slice_equals(first, "..");
}

static LoadError read_from_caller(Task *task, const ResourcePolicy *policy, char *path,
                                  Location where, Resource *resource)
{
    path[url_remove_dot_segments(path, strlen(path))] = '\0';
    const void *data = NULL;
    size_t length = 0;
    if (!is_spelt_under(policy->root, slice_of(path)) ||
        !policy->read_file(policy->user, path, &data, &length) || (length > 0 && !data))
        return not_under_root;
    if (!task_poll(task) || !input_fits(task, length, where))
        return failed;
    char *const copy = memory_alloc(task, length + 1, 1);
    if (!copy)
        return failed;
    *resource = (Resource){{length > 0 ? memcpy(copy, data, length) : copy, length}, copy};
    return NULL;
}

/* Not inlined, to keep its buffers out of the frames of recursive callers. */
NOINLINE static LoadError load_file(Task *task, const ResourcePolicy *policy, Slice url,
                                    Location where, Resource *resource)
{
    if (!strip_origin(&url))
        return "the network is never used";
    if (!policy || !policy->root)
        return "there is no resource root to load files from";
    char path[PATH_MAX];
    if (!path_from_url(policy, slice_before(url, '?'), path))
        return not_under_root;
    return policy->read_file ? read_from_caller(task, policy, path, where, resource)
                             : read_from_file_system(task, policy->root, path, where, resource);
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
