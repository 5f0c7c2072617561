#include "file_rules.h"

#include <errno.h>

#if HAVE_LANDLOCK

#include <fcntl.h>
#include <linux/landlock.h>
#include <stdint.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The kernel's landlock_ruleset_attr, which older headers have only the first member of. */
typedef struct HandledRights {
    uint64_t files, network, scopes;
} HandledRights;

/* Whatever is handled is forbidden unless a rule allows it. Each version of Landlock from the first
 * can handle more: moving files, truncating them, TCP, ioctl on devices, then signals. */
static const HandledRights rights_by_version[] = {
    {0x1fff, 0, 0}, {0x3fff, 0, 0}, {0x7fff, 0, 0}, {0x7fff, 3, 0}, {0xffff, 3, 0}, {0xffff, 3, 3},
};

static long landlock_version(void)
{
    return syscall(SYS_landlock_create_ruleset, NULL, (size_t)0, LANDLOCK_CREATE_RULESET_VERSION);
}

const char *file_rules_check(void)
{
    return landlock_version() > 0 ? NULL
           : errno == EOPNOTSUPP  ? "Landlock is turned off in this kernel"
                                  : "this kernel or container does not offer Landlock";
}

int file_rules_create(void)
{
    const long known = sizeof rights_by_version / sizeof *rights_by_version;
    const long version = landlock_version();
    if (version <= 0)
        return -1;
    const HandledRights *const rights = &rights_by_version[(version < known ? version : known) - 1];
    return (int)syscall(SYS_landlock_create_ruleset, rights, sizeof *rights, 0);
}

static bool allow(int rules, const char *path, bool is_folder)
{
    const struct landlock_path_beneath_attr rule = {LANDLOCK_ACCESS_FS_READ_FILE,
                                                    open(path, O_PATH | O_CLOEXEC)};
    if (rule.parent_fd < 0)
        return true;
    struct stat status;
    /* A pipe or a file in memory takes no rule, and needs none. */
    const bool allowed =
        fstat(rule.parent_fd, &status) == 0 &&
        (S_ISDIR(status.st_mode) != is_folder ||
         syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &rule, 0) == 0 ||
         errno == EBADFD);
    close(rule.parent_fd);
    return allowed;
}

bool file_rules_enforce(int rules)
{
    return prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0 &&
           syscall(SYS_landlock_restrict_self, rules, 0) == 0 && close(rules) == 0;
}

#else

const char *file_rules_check(void)
{
    return "this build has no Landlock, which needs the headers of Linux 5.13";
}

int file_rules_create(void)
{
    errno = ENOSYS;
    return -1;
}

static bool allow(int rules, const char *path, bool is_folder)
{
    (void)rules, (void)path, (void)is_folder;
    return false;
}

bool file_rules_enforce(int rules)
{
    (void)rules;
    return false;
}

#endif

bool file_rules_allow_file(int rules, const char *path)
{
    return allow(rules, path, false);
}

bool file_rules_allow_folder(int rules, const char *path)
{
    return allow(rules, path, true);
}
