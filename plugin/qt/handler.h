/* Reads one document for a QImageReader: a still picture, or the frames that QMovie plays. */
#pragma once

#include <QColor>
#include <QImage>
#include <QImageIOHandler>
#include <QRect>

#include "viewer.h"

class SpanvgHandler : public QImageIOHandler
{
  public:
    ~SpanvgHandler() override;

    bool canRead() const override;
    bool read(QImage *image) override;

    bool supportsOption(ImageOption option) const override;
    QVariant option(ImageOption option) const override;
    void setOption(ImageOption option, const QVariant &value) override;

    int imageCount() const override;
    int loopCount() const override;
    int currentImageNumber() const override;
    int nextImageDelay() const override;
    bool jumpToImage(int number) override;
    bool jumpToNextImage() override;

  private:
    bool load() const;
    bool isAnimated() const;
    int nextFrame() const;
    bool seekFrame(int frame);
    QImage draw() const;

    /* Qt asks its questions through const functions, and the first of them loads the document. */
    mutable bool m_loadTried = false;
    mutable QByteArray m_linkedFile; /* the last one that was read from Qt's resources */
    mutable Player m_player = {};
    mutable FrameSequence m_frames = {};
    mutable QSize m_size;

    QRect m_clipRect, m_scaledClipRect;
    QSize m_scaledSize;
    QColor m_background;

    int m_frame = 0;
    bool m_frameWasRead = false;
    bool m_atDefaultPicture = true; /* the player is still at the moment that it was loaded at */
    double m_loopStart = 0;         /* the time of frame 0, which each full loop moves on */
    QImage m_picture;               /* the player's moment under the current options, or null */
};
