#include "system_calls.h"

#include <errno.h>

#if HAVE_SECCOMP

#include <fcntl.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define FORBID SCMP_ACT_ERRNO(EPERM)

#ifdef __s390__
#define CLONE_FLAGS_ARGUMENT 1
#else
#define CLONE_FLAGS_ARGUMENT 0
#endif

/* io_uring can open sockets without a call of its own. */
static const char *const forbidden_to_command[] = {
    "socket", "socketpair", "io_uring_setup", "execve", "execveat", NULL,
};

/* The lists have the names of every architecture. */
/* clang-format off */
static const char *const allowed_to_worker[] = {
    /* Descriptors that are open */
    "read", "readv", "pread64", "write", "writev", "lseek", "_llseek", "close", "fstat", "fstat64",
    "poll", "ppoll", "ppoll_time64",
    /* Resolving a path, to check that it is under the resource root */
    "stat", "stat64", "lstat", "lstat64", "newfstatat", "fstatat64", "statx", "readlink",
    "readlinkat", "access", "faccessat", "faccessat2", "getcwd",
    /* Memory; qsort asks how much there is */
    "brk", "mmap", "mmap2", "mremap", "munmap", "mprotect", "madvise", "sysinfo", "getrusage",
    /* Threads */
    "futex", "futex_time64", "set_robust_list", "rseq", "sched_getaffinity", "sched_yield",
    "getpid", "gettid", "exit", "exit_group",
    /* Signals */
    "rt_sigaction", "rt_sigprocmask", "rt_sigreturn", "sigreturn", "sigaltstack", "restart_syscall",
    /* Time, and the seeds of hash tables */
    "clock_gettime", "clock_gettime64", "gettimeofday", "time", "nanosleep", "clock_nanosleep",
    "clock_nanosleep_time64", "getrandom",
    NULL,
};
/* clang-format on */

/* A call that is allowed if `(argument & mask) == value`. */
typedef struct CallCondition {
    const char *name;
    unsigned argument;
    scmp_datum_t mask, value;
} CallCondition;

/* Like libseccomp, these return 0 or a negated errno. A name that it does not know gets no rule. */
static int add_rule(scmp_filter_ctx filter, uint32_t action, const char *name,
                    const struct scmp_arg_cmp *condition)
{
    const int call = seccomp_syscall_resolve_name(name);
    return call == __NR_SCMP_ERROR
               ? 0
               : seccomp_rule_add_array(filter, action, call, condition ? 1 : 0, condition);
}

static int add_rules(scmp_filter_ctx filter, uint32_t action, const char *const *names)
{
    int result = filter ? 0 : -ENOMEM;
    for (; *names && result == 0; names++)
        result = add_rule(filter, action, *names, NULL);
    return result;
}

static int allow_conditional_calls(scmp_filter_ctx filter)
{
    const CallCondition conditions[] = {
        {"open", 1, O_ACCMODE | O_CREAT | O_TRUNC, O_RDONLY},
        {"openat", 2, O_ACCMODE | O_CREAT | O_TRUNC, O_RDONLY},
        {"clone", CLONE_FLAGS_ARGUMENT, CLONE_THREAD, CLONE_THREAD},
        {"tgkill", 0, UINT32_MAX, (scmp_datum_t)getpid()}, /* for raise() */
        {"ioctl", 1, UINT32_MAX, TCGETS},                  /* for isatty() */
    };
    /* A filter cannot see the flags of clone3. This error makes the C library use clone. */
    int result = add_rule(filter, SCMP_ACT_ERRNO(ENOSYS), "clone3", NULL);
    for (size_t i = 0; i < sizeof conditions / sizeof *conditions && result == 0; i++) {
        const CallCondition c = conditions[i];
        result = add_rule(filter, SCMP_ACT_ALLOW, c.name,
                          &(struct scmp_arg_cmp){c.argument, SCMP_CMP_MASKED_EQ, c.mask, c.value});
    }
    return result;
}

/* Loads the filter if `result` is 0, and frees it. */
static bool finish_filter(scmp_filter_ctx filter, int result)
{
    if (result == 0)
        result = seccomp_load(filter);
    seccomp_release(filter);
    errno = -result;
    return result == 0;
}

const char *system_calls_filter_command(void)
{
    scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW);
    return finish_filter(filter, add_rules(filter, FORBID, forbidden_to_command))
               ? NULL
               : "this kernel or container does not offer seccomp filters";
}

bool system_calls_filter_worker(void)
{
    scmp_filter_ctx filter = seccomp_init(FORBID);
    const int result = add_rules(filter, SCMP_ACT_ALLOW, allowed_to_worker);
    return finish_filter(filter, result == 0 ? allow_conditional_calls(filter) : result);
}

#else

const char *system_calls_filter_command(void)
{
    return "this build has no libseccomp";
}

bool system_calls_filter_worker(void)
{
    errno = ENOSYS;
    return false;
}

#endif
