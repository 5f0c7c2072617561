#include "plugin.h"

#include "format.h"
#include "handler.h"

QImageIOPlugin::Capabilities SpanvgPlugin::capabilities(QIODevice *device,
                                                        const QByteArray &format) const
{
    const bool ours = format.isEmpty() ? !sniffFormat(device).isEmpty() : isOurFormat(format);
    return ours ? CanRead : Capabilities();
}

QImageIOHandler *SpanvgPlugin::create(QIODevice *device, const QByteArray &format) const
{
    auto *const handler = new SpanvgHandler;
    handler->setDevice(device);
    handler->setFormat(format.isEmpty() ? sniffFormat(device) : format);
    return handler;
}
