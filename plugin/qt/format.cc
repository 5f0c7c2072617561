#include "format.h"

#include <algorithm>
#include <iterator>
#include <string_view>

#include "viewer.h"

using namespace std::string_view_literals;

namespace
{

struct FormatSignature {
    const char *name;
    std::string_view start;
};

/* With "svg", which has no signature, these are the keys of plugin.json. */
constexpr FormatSignature signatures[] = {
    {"svgz", "\x1f\x8b"sv}, {"ttf", "\0\1\0\0"sv}, {"otf", "OTTO"sv},
    {"ttc", "ttcf"sv},      {"woff", "wOFF"sv},    {"woff2", "wOF2"sv},
};

QByteArray peekStart(QIODevice *device)
{
    return device && device->isReadable() ? device->peek(VIEWER_SNIFFED_BYTES) : QByteArray();
}

} // namespace

bool isOurFormat(const QByteArray &name)
{
    return name == "svg" ||
           std::any_of(std::begin(signatures), std::end(signatures),
                       [&](const FormatSignature &signature) { return name == signature.name; });
}

QByteArray sniffFormat(QIODevice *device)
{
    const QByteArray bytes = peekStart(device);
    const std::string_view start(bytes.constData(), static_cast<size_t>(bytes.size()));
    for (const FormatSignature &signature : signatures)
        if (start.substr(0, signature.start.size()) == signature.start)
            return signature.name;
    return viewer_looks_like_svg(start.data(), start.size()) ? "svg" : "";
}

bool mayBeOurFormat(QIODevice *device)
{
    const QByteArray start = peekStart(device).trimmed();
    const bool hasByteOrderMark = start.startsWith("\xef\xbb\xbf") ||
                                  start.startsWith("\xff\xfe") || start.startsWith("\xfe\xff");
    return start.startsWith('<') || hasByteOrderMark || !sniffFormat(device).isEmpty();
}
