/* What a worker sends to its supervisor under --untrusted. The first byte chooses the command line,
 * and the rest is the pipe. The pipe, the clock and the file are mocks that check each call. */
#include "../plugin/cli/requests.h"
#include "../plugin/cli/interrupt.h"
#include "fuzz/fuzz.h"

enum { NUMBERED = 1, REWRITABLE = 2, DISK_IS_FULL = 4, CANNOT_OPEN = 8, PAGES_SHIFT = 6 };

static struct Mocks {
    const uint8_t *next;
    size_t left, written, opened, alarms;
    uint8_t flags;
    bool is_open;
} mocks;

bool relay_receive(const Relay *relay, void *bytes, size_t length)
{
    (void)relay;
    if (length > mocks.left)
        return false;
    memcpy(bytes, mocks.next, length);
    mocks.next += length;
    mocks.left -= length;
    return true;
}

bool relay_send(const Relay *relay, const void *bytes, size_t length)
{
    (void)relay, (void)bytes;
    require(length == sizeof(bool));
    return true;
}

void interrupt_set_alarm(double seconds)
{
    (void)seconds;
    mocks.alarms++;
}

bool interrupt_alarm_rang(void)
{
    return false;
}

bool conversion_open(const Conversion *conversion, size_t number, OutputFile *file)
{
    require(!mocks.is_open && number == mocks.opened);
    require(number == 0 || conversion->converter->options->numbered);
    mocks.opened++;
    file->start = mocks.flags & REWRITABLE ? 0 : -1;
    return mocks.is_open = !(mocks.flags & CANNOT_OPEN);
}

bool output_write(void *file, const void *bytes, size_t length)
{
    (void)file;
    require(mocks.is_open && memcmp(bytes, mocks.next - length, length) == 0);
    mocks.written += length;
    return !(mocks.flags & DISK_IS_FULL);
}

bool output_rewrite_header(void *file, const void *bytes, size_t length)
{
    require(mocks.flags & REWRITABLE);
    return output_write(file, bytes, length);
}

bool output_close(OutputFile *file, bool keep)
{
    (void)file;
    require(mocks.is_open && keep);
    mocks.is_open = false;
    return !(mocks.flags & DISK_IS_FULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    mocks = (struct Mocks){data + 1, size - 1, .flags = *data};
    const CommandOptions options = {.numbered = *data & NUMBERED};
    const Converter converter = {.options = &options};
    const Conversion conversion = {&converter, .inputs.count = (size_t)(*data >> PAGES_SHIFT) + 1};
    Supervisor supervisor = {.conversion = &conversion};
    const WorkerState state = requests_serve(&supervisor);
    require(supervisor.is_open == mocks.is_open && mocks.written < size);
    require(mocks.alarms < conversion.inputs.count && supervisor.input == mocks.alarms);
    require(state != WORKER_FINISHED || (mocks.opened == 1 && !mocks.is_open));
    return 0;
}
