#include "interrupt.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

static atomic_int caught;

static void on_signal(int number)
{
    caught = number;
}

static void install_handlers(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction before;
        /* A signal that the parent ignores, as nohup does, stays ignored. */
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(numbers[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
}

void interrupt_defer(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_handlers);
}

bool interrupt_pending(void)
{
    return caught != 0;
}

void interrupt_deliver(void)
{
    if (!caught)
        return;
    signal(caught, SIG_DFL);
    raise(caught);
}
