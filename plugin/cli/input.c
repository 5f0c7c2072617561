#include "input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "interrupt.h"
#include "report.h"

#define FIRST_CAPACITY ((size_t)64 << 10)
#define WAIT_MILLISECONDS 50

double clock_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool input_is_stream(const char *path)
{
    struct stat status;
    return strcmp(path, "-") == 0 ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

bool input_check_folder(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return report_errno(path);
    return S_ISDIR(status.st_mode) || report_error(path, 0, "%s", strerror(ENOTDIR));
}

bool input_await(int descriptor, double deadline)
{
    while (clock_now() < deadline && !interrupt_pending() && !interrupt_alarm_rang())
        if (poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, WAIT_MILLISECONDS) > 0)
            return true;
    errno = interrupt_pending() ? EINTR : ETIMEDOUT;
    return false;
}

static bool read_all(int descriptor, size_t max_bytes, double deadline, InputBytes *bytes)
{
    for (size_t capacity = 0; bytes->length <= max_bytes;) {
        if (bytes->length == capacity) {
            capacity = capacity + capacity / 4 + FIRST_CAPACITY;
            if (capacity > max_bytes)
                capacity = max_bytes + 1;
            char *const grown = realloc(bytes->data, capacity + 1);
            if (!grown)
                return false;
            bytes->data = grown;
        }
        if (!input_await(descriptor, deadline))
            return false;
        const ssize_t count =
            read(descriptor, bytes->data + bytes->length, capacity - bytes->length);
        if (count == 0)
            break;
        if (count > 0)
            bytes->length += (size_t)count;
        else if (errno != EINTR && errno != EAGAIN)
            return false;
    }
    bytes->data[bytes->length] = '\0';
    return true;
}

bool input_read(const char *path, size_t max_bytes, double deadline, InputBytes *bytes)
{
    *bytes = (InputBytes){0};
    if (strcmp(path, "-") == 0)
        return read_all(STDIN_FILENO, max_bytes, deadline, bytes);
    /* Without O_NONBLOCK, a FIFO that nobody writes to would outlast the deadline. */
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const bool done = read_all(descriptor, max_bytes, deadline, bytes);
    const int error = errno;
    close(descriptor);
    errno = error;
    return done;
}
