/* Stands in for a parser that a document has taken over. It is linked into a copy of the command,
 * where it runs just before the library sees the document. The installed command has none of it.
 *
 * SPANVG_PROBE holds lines of "verb argument". Each is tried, and reported on standard error as
 * "probe: verb argument: done" or "... refused". Those of SPANVG_PROBE_LATE run when a picture is
 * written but not yet in place. SPANVG_PROBE_HIDE names features for the kernel to deny having. */
#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#if HAVE_SECCOMP
#include <seccomp.h>

__attribute__((constructor)) static void hide_features(void)
{
    const char *const hidden = getenv("SPANVG_PROBE_HIDE");
    if (!hidden)
        return;
    scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW);
    if (strstr(hidden, "landlock"))
        seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(landlock_create_ruleset), 0);
    if (strstr(hidden, "seccomp")) {
        seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(seccomp), 0);
        seccomp_rule_add(filter, SCMP_ACT_ERRNO(EINVAL), SCMP_SYS(prctl), 1,
                         SCMP_A0(SCMP_CMP_EQ, PR_SET_SECCOMP, 0));
    }
    if (seccomp_load(filter) != 0)
        abort();
    seccomp_release(filter);
}
#endif

static int number(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

static bool opens(const char *path, int flags)
{
    const int file = open(path, flags, 0666);
    return file >= 0 && close(file) == 0;
}

static bool try_read(const char *path)
{
    return opens(path, O_RDONLY);
}

static bool try_write(const char *path)
{
    return opens(path, O_WRONLY | O_CREAT);
}

static bool try_remove(const char *path)
{
    return unlink(path) == 0;
}

static bool try_chmod(const char *path)
{
    return chmod(path, 0600) == 0;
}

static bool try_descriptor(const char *descriptor)
{
    return write(number(descriptor), "!", 1) == 1;
}

static bool try_connect(const char *port)
{
    const struct sockaddr_in address = {.sin_family = AF_INET,
                                        .sin_port = htons((uint16_t)number(port)),
                                        .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    const int client = socket(AF_INET, SOCK_STREAM, 0);
    return client >= 0 && connect(client, (const struct sockaddr *)&address, sizeof address) == 0;
}

static bool try_fork(const char *unused)
{
    (void)unused;
    const pid_t child = fork();
    if (child == 0)
        _exit(0);
    return child > 0 && waitpid(child, NULL, 0) == child;
}

/* The signal 0 only asks for permission. */
static bool try_signal(const char *unused)
{
    (void)unused;
    return kill(getppid(), 0) == 0;
}

static bool try_run(const char *program)
{
    execl(program, program, "-c", "echo \"probe: run $0: done\" >&2", (char *)NULL);
    return false;
}

/* As another library would, unseen by spanvg's count. */
static bool try_allocate(const char *mebibytes)
{
    setrlimit(RLIMIT_DATA, &(struct rlimit){RLIM_INFINITY, RLIM_INFINITY});
    void *volatile block = malloc((size_t)number(mebibytes) << 20);
    const bool allocated = block != NULL;
    free(block);
    return allocated;
}

static bool try_hang(const char *unused)
{
    (void)unused;
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, NULL);
    fprintf(stderr, "hanging as %ld\n", (long)getpid());
    while (pause() < 0)
        continue;
    return true;
}

static bool try_crash(const char *unused)
{
    (void)unused;
    return raise(SIGKILL) == 0;
}

static bool try_exit(const char *status)
{
    _exit(number(status));
}

/* Sends the supervisor a request that means nothing. */
static bool try_babble(const char *unused)
{
    (void)unused;
    char noise[64];
    memset(noise, 0xff, sizeof noise);
    for (int descriptor = 3; descriptor < 64; descriptor++)
        (void)!write(descriptor, noise, sizeof noise);
    return true;
}

static const struct {
    const char *verb;
    bool (*attempt)(const char *argument);
} probes[] = {
    {"read", try_read},
    {"write", try_write},
    {"remove", try_remove},
    {"chmod", try_chmod},
    {"descriptor", try_descriptor},
    {"connect", try_connect},
    {"fork", try_fork},
    {"signal", try_signal},
    {"run", try_run},
    {"allocate", try_allocate},
    {"hang", try_hang},
    {"crash", try_crash},
    {"exit", try_exit},
    {"babble", try_babble},
};

static void run_probes(const char *variable)
{
    const char *lines = getenv(variable);
    char verb[16], argument[1024];
    for (int length; lines && sscanf(lines, " %15s %1023[^\n]%n", verb, argument, &length) == 2;
         lines += length)
        for (size_t i = 0; i < sizeof probes / sizeof *probes; i++)
            if (strcmp(verb, probes[i].verb) == 0)
                fprintf(stderr, "probe: %s %s: %s\n", verb, argument,
                        probes[i].attempt(argument) ? "done" : "refused");
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap chooses these names. */
__typeof__(spanvg_document_load_file) __real_spanvg_document_load_file;
__typeof__(spanvg_document_load_memory) __real_spanvg_document_load_memory;
__typeof__(spanvg_document_write_image) __real_spanvg_document_write_image;

spanvg_status __wrap_spanvg_document_load_file(const char *path, const spanvg_load_options *options,
                                               spanvg_document **document, spanvg_error *error)
{
    run_probes("SPANVG_PROBE");
    return __real_spanvg_document_load_file(path, options, document, error);
}

spanvg_status __wrap_spanvg_document_load_memory(const void *data, size_t length,
                                                 const spanvg_load_options *options,
                                                 spanvg_document **document, spanvg_error *error)
{
    run_probes("SPANVG_PROBE");
    return __real_spanvg_document_load_memory(data, length, options, document, error);
}

spanvg_status __wrap_spanvg_document_write_image(const spanvg_document *document,
                                                 const spanvg_image_output *output,
                                                 const spanvg_render_options *options,
                                                 spanvg_error *error)
{
    const spanvg_status status =
        __real_spanvg_document_write_image(document, output, options, error);
    run_probes("SPANVG_PROBE_LATE");
    return status;
}
/* NOLINTEND(bugprone-reserved-identifier) */
