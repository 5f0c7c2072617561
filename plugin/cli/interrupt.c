#include "interrupt.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>
#include <unistd.h>

/* The alarm repeats, since a call that starts to block just after it rang would miss it. */
#define ALARM_REPEAT_MICROSECONDS 50000
#define MAX_ALARM_SECONDS 1e8

static atomic_int caught;
static atomic_bool alarm_rang;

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

static void on_alarm(int number)
{
    (void)number;
    alarm_rang = true;
}

void interrupt_set_alarm(double seconds)
{
    const long long microseconds = (long long)ceil(fmin(seconds, MAX_ALARM_SECONDS) * 1e6);
    const struct itimerval timer = {
        .it_interval.tv_usec = ALARM_REPEAT_MICROSECONDS,
        .it_value = {(time_t)(microseconds / 1000000), (suseconds_t)(microseconds % 1000000)}};
    sigset_t alarm_only;
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
    /* The parent may have started the command with the signal blocked. */
    pthread_sigmask(SIG_UNBLOCK, &alarm_only, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    alarm_rang = false;
    setitimer(ITIMER_REAL, &timer, NULL);
}

bool interrupt_alarm_rang(void)
{
    return alarm_rang;
}

bool interrupt_write_all(int descriptor, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        const ssize_t written = write(descriptor, (const char *)bytes + done, length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR || alarm_rang)
            return false;
    }
    return true;
}
