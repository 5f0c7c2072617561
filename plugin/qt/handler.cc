/* Qt reads a still picture and the first frame of a movie with the same call. So the first picture
 * of a new reader is the document's default one, and where that is not the start of the animation
 * it has no delay, so that a movie moves on at once. After a jump, frame 0 is the start. */
#include "handler.h"

#include <QFile>
#include <QVariant>
#include <climits>

#include "format.h"

namespace
{

constexpr QImage::Format pixelFormat = QImage::Format_ARGB32_Premultiplied;
constexpr int bytesPerPixel = 4;

bool check(spanvg_status status, const spanvg_error &error)
{
    if (status == SPANVG_OK)
        return true;
    /* A handler has no way to give its reader a message. */
    QString place = QString::fromLocal8Bit(error.file[0] ? error.file : "the image");
    if (error.line > 0)
        place += QStringLiteral(":%1").arg(error.line);
    qWarning("spanvg: %s: %s", qUtf8Printable(place), error.message);
    return false;
}

/* It stops just past the limit on input, so that the library refuses the file. */
QByteArray readUpToLimit(QIODevice &device)
{
    constexpr qint64 chunkBytes = 1 << 16;
    QByteArray bytes;
    while (static_cast<size_t>(bytes.size()) <= VIEWER_MAX_INPUT_BYTES) {
        const QByteArray chunk = device.read(chunkBytes);
        if (chunk.isEmpty())
            break;
        bytes += chunk;
    }
    return bytes;
}

bool readResource(void *user, const char *path, const void **data, size_t *length)
{
    QFile file(QFile::decodeName(path));
    if (!file.open(QIODevice::ReadOnly))
        return false;
    QByteArray &bytes = *static_cast<QByteArray *>(user);
    bytes = readUpToLimit(file);
    *data = bytes.constData();
    *length = static_cast<size_t>(bytes.size());
    return true;
}

/* Returns a null image if it is too large. */
QImage newImage(QSize size)
{
#if QT_VERSION >= QT_VERSION_CHECK(6, 0, 0)
    /* This obeys QImageReader::allocationLimit(). */
    QImage image;
    return QImageIOHandler::allocateImage(size, pixelFormat, &image) ? image : QImage();
#else
    return {size, pixelFormat};
#endif
}

} // namespace

SpanvgHandler::~SpanvgHandler()
{
    player_free(&m_player);
}

bool SpanvgHandler::load() const
{
    if (m_loadTried || !device() || !device()->isReadable())
        return m_player.document != nullptr;
    m_loadTried = true;
    const auto *const file = qobject_cast<const QFile *>(device());
    const QByteArray path = file ? QFile::encodeName(file->fileName()) : QByteArray();
    spanvg_load_options options = viewer_load_options();
    options.path = path.isEmpty() ? nullptr : path.constData();
    if (path.startsWith(":/")) {
        options.read_file = readResource;
        options.user = &m_linkedFile;
    }
    const QByteArray bytes = readUpToLimit(*device());
    spanvg_error error;
    if (!check(spanvg_document_load_memory(bytes.constData(), static_cast<size_t>(bytes.size()),
                                           &options, &m_player.document, &error),
               error))
        return false;
    viewer_measure(m_player.document, &m_size.rwidth(), &m_size.rheight());
    m_frames = frame_sequence(m_player.document, INT_MAX);
    return true;
}

bool SpanvgHandler::isAnimated() const
{
    return load() && m_frames.count > 1;
}

int SpanvgHandler::nextFrame() const
{
    return m_frameWasRead ? m_frame + 1 : m_frame;
}

bool SpanvgHandler::canRead() const
{
    return m_loadTried ? nextFrame() < m_frames.count : mayBeOurFormat(device());
}

bool SpanvgHandler::seekFrame(int frame)
{
    if (frame >= m_frames.count)
        return false;
    m_frame = frame;
    m_atDefaultPicture = m_atDefaultPicture && frame == 0;
    const double time = m_loopStart + frame_sequence_time(&m_frames, frame);
    if (m_atDefaultPicture || player_shows(&m_player, time))
        return true;
    m_picture = QImage();
    spanvg_error error;
    return check(player_seek(&m_player, time, &error), error);
}

/* Qt clips at the natural size, scales what is left, and clips again. Here the three are one
 * transform, so only the pixels that are wanted are drawn. */
QImage SpanvgHandler::draw() const
{
    const QRect source = m_clipRect.isValid() ? m_clipRect : QRect(QPoint(), m_size);
    const QRect scaled(QPoint(), m_scaledSize.isValid() ? m_scaledSize : source.size());
    const QRect wanted = m_scaledClipRect.isValid() ? m_scaledClipRect : scaled;
    QImage image = newImage(wanted.size());
    if (image.isNull())
        return image;
    image.fill(m_background.isValid() ? m_background : QColor(Qt::transparent));
    image.setText(QStringLiteral("Software"), QStringLiteral("spanvg ") + spanvg_version_get());
    const QRect drawn = wanted & scaled;
    if (drawn.isEmpty())
        return image;

    double width, height;
    spanvg_document_get_size(m_player.document, &width, &height);
    const double sx = static_cast<double>(scaled.width()) / source.width();
    const double sy = static_cast<double>(scaled.height()) / source.height();
    const spanvg_matrix transform = {sx * m_size.width() / width,
                                     0,
                                     0,
                                     sy * m_size.height() / height,
                                     -sx * source.x(),
                                     -sy * source.y()};
    spanvg_render_options options = player_render_options(&m_player);
    options.background = nullptr;
    options.transform = &transform;
    options.left = drawn.x();
    options.top = drawn.y();
    const QPoint corner = drawn.topLeft() - wanted.topLeft();
    const spanvg_buffer buffer = {image.scanLine(corner.y()) + corner.x() * bytesPerPixel,
                                  drawn.width(), drawn.height(), image.bytesPerLine(),
                                  SPANVG_FORMAT_ARGB32};
    spanvg_error error;
    return check(spanvg_document_render(m_player.document, &buffer, &options, &error), error)
               ? image
               : QImage();
}

/* A still picture can be read again, as at another size. */
bool SpanvgHandler::read(QImage *image)
{
    if (!load() || (isAnimated() && !seekFrame(nextFrame())))
        return false;
    const QImage picture = m_picture.isNull() ? draw() : m_picture;
    if (picture.isNull())
        return false;
    if (isAnimated())
        m_picture = picture;
    m_frameWasRead = true;
    *image = picture;
    return true;
}

bool SpanvgHandler::supportsOption(ImageOption option) const
{
    switch (option) {
    case Animation:
    case BackgroundColor:
    case ClipRect:
    case ImageFormat:
    case ScaledClipRect:
    case ScaledSize:
    case Size: return true;
    default: return false;
    }
}

QVariant SpanvgHandler::option(ImageOption option) const
{
    switch (option) {
    /* QMovie learns whether a format can move by asking this of an empty device. */
    case Animation: return (!m_loadTried && device() && device()->atEnd()) || isAnimated();
    case BackgroundColor: return m_background;
    case ClipRect: return m_clipRect;
    case ImageFormat: return pixelFormat;
    case ScaledClipRect: return m_scaledClipRect;
    case ScaledSize: return m_scaledSize;
    case Size: return load() ? m_size : QSize();
    default: return {};
    }
}

void SpanvgHandler::setOption(ImageOption option, const QVariant &value)
{
    /* The reader sets its options again before every frame. */
    if (value == this->option(option))
        return;
    switch (option) {
    case BackgroundColor: m_background = value.value<QColor>(); break;
    case ClipRect: m_clipRect = value.toRect(); break;
    case ScaledClipRect: m_scaledClipRect = value.toRect(); break;
    case ScaledSize: m_scaledSize = value.toSize(); break;
    default: return;
    }
    m_picture = QImage();
}

int SpanvgHandler::imageCount() const
{
    return load() ? m_frames.count : 0;
}

int SpanvgHandler::loopCount() const
{
    constexpr int forEver = -1;
    return load() && m_frames.loops ? forEver : 0;
}

int SpanvgHandler::currentImageNumber() const
{
    return m_frame;
}

int SpanvgHandler::nextImageDelay() const
{
    const bool waits = isAnimated() && (!m_atDefaultPicture || player_shows(&m_player, 0));
    return waits ? frame_sequence_delay(&m_frames, m_frame) : 0;
}

/* QMovie loops by jumping from the last frame to the first. Time goes on across that jump, so that
 * what plays only once, such as a fade-in, is not repeated. */
bool SpanvgHandler::jumpToImage(int number)
{
    if (number < 0 || number >= imageCount())
        return false;
    const bool wraps = m_frames.loops && number == 0 && nextFrame() == m_frames.count;
    if (wraps)
        m_loopStart += m_frames.count * m_frames.interval;
    else if (number != nextFrame())
        m_loopStart = 0;
    m_frame = number;
    m_frameWasRead = m_atDefaultPicture = false;
    return true;
}

bool SpanvgHandler::jumpToNextImage()
{
    return jumpToImage(m_frame + 1);
}
