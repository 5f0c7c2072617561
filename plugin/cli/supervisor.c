/* A worker is forked for each conversion, and confines itself before it reads its input. This
 * process parses nothing. It writes the output that the worker sends it, and holds the clock, so it
 * can kill a worker that is stuck inside another library and still remove the unfinished file. */
#include "supervisor.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "input.h"
#include "interrupt.h"
#include "report.h"
#include "requests.h"

static _Noreturn void run_worker(Conversion conversion, const Relay *relay, pid_t supervisor)
{
    const Converter *const converter = conversion.converter;
    conversion.relay = relay;
    const bool done =
        confine_worker(&converter->confinement, conversion.inputs, relay, supervisor) &&
        convert(&conversion);
    interrupt_deliver();
    _exit(done ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* Returns whether the conversion succeeded, and prints why not unless the worker has. */
static bool judge(const Supervisor *supervisor, WorkerState state, int status)
{
    const Converter *const converter = supervisor->conversion->converter;
    const char *const name = input_name(supervisor->conversion->inputs.items[supervisor->input]);
    if (state == WORKER_FINISHED || state == WORKER_FAILED || interrupt_pending())
        return state == WORKER_FINISHED;
    if (state == WORKER_ASTRAY)
        return report_error(name, 0, "the process that drew it misbehaved, and was stopped");
    if (state == WORKER_LATE && WIFSIGNALED(status))
        return report_error(name, 0,
                            "the timeout ran out: the time limit is %g s (--timeout sets it)",
                            converter->timeout);
    if (WIFSIGNALED(status))
        return report_error(name, 0, "the process that drew it was ended by a signal: %s",
                            strsignal(WTERMSIG(status)));
    if (WEXITSTATUS(status) == EXIT_FAILURE)
        return false;
    const bool has_all_frames = converter->options->numbered && !supervisor->is_open;
    return (WEXITSTATUS(status) == EXIT_SUCCESS && has_all_frames) ||
           report_error(name, 0, "the process that drew it ended early, with the status %d",
                        WEXITSTATUS(status));
}

static bool watch(Supervisor *supervisor, pid_t worker)
{
    interrupt_set_alarm(supervisor->conversion->converter->timeout);
    WorkerState state = requests_serve(supervisor);
    /* A worker that closed its pipe by ending already has its status, which this leaves alone. */
    kill(worker, SIGKILL);
    if (state == WORKER_SILENT && interrupt_alarm_rang())
        state = WORKER_LATE;
    interrupt_set_alarm(0);
    int status = 0;
    while (waitpid(worker, &status, 0) < 0 && errno == EINTR)
        continue;
    if (supervisor->is_open)
        output_close(&supervisor->file, false);
    return judge(supervisor, state, status);
}

bool supervise(const Conversion *conversion)
{
    const char *const name = input_name(*conversion->inputs.items);
    Supervisor supervisor = {.conversion = conversion};
    Relay worker_ends;
    if (!relay_create(&supervisor.relay, &worker_ends))
        return report_errno(name);
    /* A parent that ignores SIGCHLD passes that on, and the worker's status would be lost. */
    signal(SIGCHLD, SIG_DFL);
    const pid_t self = getpid(), worker = fork();
    if (worker == 0)
        run_worker(*conversion, &worker_ends, self);
    if (worker < 0)
        report_errno(name);
    relay_close(&worker_ends);
    const bool done = worker > 0 && watch(&supervisor, worker);
    relay_close(&supervisor.relay);
    return done;
}
