/* The pipes between a worker, which can write no file, and the supervisor that writes for it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* One process's ends of the two pipes. */
typedef struct Relay {
    int in, out;
} Relay;

/* No request names a file, so the worker has no say in where its bytes go. */
typedef enum RelayVerb {
    RELAY_NEXT_INPUT, /* The worker starts on the next page. */
    RELAY_OPEN, /* Opens the next output. The answer is a bool: whether it can be rewritten. */
    RELAY_WRITE,
    RELAY_REWRITE_HEADER,
    RELAY_KEEP, /* The output is complete. */
} RelayVerb;

/* It is followed by `length` bytes. */
typedef struct RelayRequest {
    size_t verb, length;
} RelayRequest;

/* On failure these return false and set errno. */
bool relay_create(Relay *supervisor, Relay *worker);
bool relay_send(const Relay *relay, const void *bytes, size_t length);
bool relay_request(const Relay *relay, RelayVerb verb, const void *bytes, size_t length);

/* Reads exactly `length` bytes. Returns false at the end of the pipe, an interrupt or the alarm. */
bool relay_receive(const Relay *relay, void *bytes, size_t length);

void relay_close(const Relay *relay);
