/* The names of the formats that the plugin reads, and how each starts. */
#pragma once

#include <QIODevice>

bool isOurFormat(const QByteArray &name);

/* These look at what the device will give next, and leave it unread. The device may be null. */

/* Returns the name of the format, or nothing if it is not one of ours. */
QByteArray sniffFormat(QIODevice *device);

/* Returns whether it may be one of our formats, which any XML may. */
bool mayBeOurFormat(QIODevice *device);
