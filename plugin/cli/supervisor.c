/* A worker is forked for each conversion, and confines itself before it reads its input. This
 * process parses nothing. It writes the output that the worker sends it, and holds the clock, so it
 * can kill a worker that is stuck inside another library and still remove the unfinished file.
 *
 * A document may have taken the worker over, so each request is checked: it can gain neither more
 * time nor a file that the command line did not name. */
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

#define CHUNK_BYTES ((size_t)64 << 10)

typedef enum WorkerState {
    WORKER_RUNNING,
    WORKER_FINISHED, /* Its only output is in place. */
    WORKER_FAILED,   /* The reason has been printed. */
    WORKER_SILENT,   /* It has ended, or the time is up, or an interrupt came. */
    WORKER_LATE,     /* It fell silent because the time is up. */
    WORKER_ASTRAY,   /* It made a request that is out of order. */
} WorkerState;

typedef struct Supervisor {
    const Conversion *conversion;
    Relay relay;
    size_t input;   /* The index of the input that the worker is on. */
    size_t outputs; /* The number that have been opened. */
    bool is_open;
    OutputFile file;
} Supervisor;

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

static WorkerState start_next_input(Supervisor *supervisor)
{
    if (supervisor->input + 1 >= supervisor->conversion->inputs.count)
        return WORKER_ASTRAY;
    supervisor->input++;
    interrupt_set_alarm(supervisor->conversion->converter->timeout);
    return WORKER_RUNNING;
}

static WorkerState open_next_output(Supervisor *supervisor)
{
    const Conversion *const conversion = supervisor->conversion;
    if (supervisor->is_open)
        return WORKER_ASTRAY;
    supervisor->is_open = conversion_open(conversion, supervisor->outputs++, &supervisor->file);
    if (!supervisor->is_open)
        return WORKER_FAILED;
    const bool can_rewrite = supervisor->file.start >= 0;
    return relay_send(&supervisor->relay, &can_rewrite, sizeof can_rewrite) ? WORKER_RUNNING
                                                                            : WORKER_SILENT;
}

/* A failed write is reported when the file is closed. A header is short, and comes in one piece. */
static WorkerState copy_output(Supervisor *supervisor, RelayRequest request)
{
    const bool is_header = request.verb == RELAY_REWRITE_HEADER;
    if (!supervisor->is_open ||
        (is_header && (supervisor->file.start < 0 || request.length > CHUNK_BYTES)))
        return WORKER_ASTRAY;
    char chunk[CHUNK_BYTES];
    for (size_t left = request.length; left > 0;) {
        const size_t length = left < sizeof chunk ? left : sizeof chunk;
        if (!relay_receive(&supervisor->relay, chunk, length))
            return WORKER_SILENT;
        if (!(is_header ? output_rewrite_header : output_write)(&supervisor->file, chunk, length))
            return interrupt_alarm_rang() ? WORKER_SILENT : WORKER_FAILED;
        left -= length;
    }
    return WORKER_RUNNING;
}

static WorkerState keep_output(Supervisor *supervisor)
{
    if (!supervisor->is_open)
        return WORKER_ASTRAY;
    supervisor->is_open = false;
    if (!output_close(&supervisor->file, true))
        return WORKER_FAILED;
    return supervisor->conversion->converter->options->numbered ? WORKER_RUNNING : WORKER_FINISHED;
}

static WorkerState serve_request(Supervisor *supervisor)
{
    RelayRequest request;
    if (!relay_receive(&supervisor->relay, &request, sizeof request))
        return WORKER_SILENT;
    switch (request.verb) {
    case RELAY_NEXT_INPUT: return start_next_input(supervisor);
    case RELAY_OPEN: return open_next_output(supervisor);
    case RELAY_WRITE:
    case RELAY_REWRITE_HEADER: return copy_output(supervisor, request);
    case RELAY_KEEP: return keep_output(supervisor);
    default: return WORKER_ASTRAY;
    }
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
    WorkerState state = WORKER_RUNNING;
    while (state == WORKER_RUNNING)
        state = serve_request(supervisor);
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
