/* A document may have taken the worker over, so each request is checked: it can gain neither more
 * time nor a file that the command line did not name. */
#include "requests.h"

#include "interrupt.h"

#define CHUNK_BYTES ((size_t)64 << 10)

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

WorkerState requests_serve(Supervisor *supervisor)
{
    WorkerState state = WORKER_RUNNING;
    while (state == WORKER_RUNNING)
        state = serve_request(supervisor);
    return state;
}
