#include "relay.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>

#include "input.h"
#include "interrupt.h"

bool relay_create(Relay *supervisor, Relay *worker)
{
    int requests[2], answers[2];
    if (pipe(requests) != 0)
        return false;
    if (pipe(answers) != 0) {
        relay_close(&(Relay){requests[0], requests[1]});
        return false;
    }
    *supervisor = (Relay){requests[0], answers[1]};
    *worker = (Relay){answers[0], requests[1]};
    return true;
}

bool relay_send(const Relay *relay, const void *bytes, size_t length)
{
    return interrupt_write_all(relay->out, bytes, length);
}

bool relay_request(const Relay *relay, RelayVerb verb, const void *bytes, size_t length)
{
    const RelayRequest request = {verb, length};
    return relay_send(relay, &request, sizeof request) && relay_send(relay, bytes, length);
}

bool relay_receive(const Relay *relay, void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        if (!input_await(relay->in, INFINITY))
            return false;
        const ssize_t count = read(relay->in, (char *)bytes + done, length - done);
        if (count > 0)
            done += (size_t)count;
        else if (count == 0 || errno != EINTR)
            return false;
    }
    return true;
}

void relay_close(const Relay *relay)
{
    close(relay->in);
    close(relay->out);
}
