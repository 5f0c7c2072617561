/* The Qt plugin through QImageReader and QMovie, with Qt's own SVG plugin in competition. */
#include <QBuffer>
#include <QEventLoop>
#include <QFile>
#include <QGuiApplication>
#include <QImageReader>
#include <QMovie>
#include <QVector>
#include <cstdlib>
#include <cstring>

extern "C" {
#include "loader_checks.h"
}

namespace
{

constexpr QRgb green = 0xff00ff00, orange = 0x99ff6600;

QByteArray last_warning;

void keep_warning(QtMsgType, const QMessageLogContext &, const QString &message)
{
    last_warning = message.toUtf8();
}

QImage read_ours(QImageReader &reader)
{
    const QImage image = reader.read();
    assert_true(image.text("Software").startsWith("spanvg "));
    return image.convertToFormat(QImage::Format_ARGB32);
}

/* A bitmap that was stretched afterwards would be blurred where the two halves meet. */
void a_scaled_picture_is_drawn_at_that_size(void **)
{
    QImageReader reader(scratch_write("sample.svg", sample_svg));
    assert_true(reader.size() == QSize(4, 2));
    assert_false(reader.supportsAnimation());
    assert_int_equal(reader.imageCount(), 1);
    reader.setScaledSize({400, 100});
    const QImage image = read_ours(reader);
    assert_true(image.size() == QSize(400, 100));
    assert_int_equal(image.pixel(199, 50), green);
    assert_int_equal(image.pixel(200, 50), orange);
    assert_false(reader.canRead());
    reader.setScaledSize({8, 8});
    assert_true(read_ours(reader).size() == QSize(8, 8));
}

void the_clip_comes_before_the_scale_and_the_scaled_clip_after(void **)
{
    QImageReader reader(scratch_write("sample.svg", sample_svg));
    reader.setClipRect({1, 0, 2, 1});
    QImage image = read_ours(reader);
    assert_true(image.size() == QSize(2, 1));
    assert_int_equal(image.pixel(0, 0), green);
    assert_int_equal(image.pixel(1, 0), orange);

    /* The whole of this would take 6 GB. The region passes its top, and then its right side. */
    reader.setScaledSize({40000, 40000});
    reader.setScaledClipRect({19995, -5, 10, 10});
    image = read_ours(reader);
    assert_true(image.size() == QSize(10, 10));
    assert_int_equal(image.pixel(4, 4), 0);
    assert_int_equal(image.pixel(4, 5), green);
    assert_int_equal(image.pixel(5, 5), orange);
    reader.setScaledClipRect({39995, 0, 10, 10});
    reader.setBackgroundColor(Qt::white);
    image = read_ours(reader);
    assert_int_equal(image.pixel(4, 0), 0xffffa366);
    assert_int_equal(image.pixel(5, 0), 0xffffffff);
}

void content_is_recognised_without_a_name(void **)
{
    QByteArray bytes(sample_svg);
    QBuffer buffer(&bytes);
    QImageReader reader(&buffer);
    assert_string_equal(reader.format().constData(), "svg");
    assert_int_equal(read_ours(reader).pixel(0, 0), green);

    QFile font(getenv("SPANVG_TEST_FONT"));
    assert_true(font.open(QIODevice::ReadOnly));
    assert_false(QImage::fromData(font.readAll()).isNull());
    assert_true(QImageReader::supportedMimeTypes().contains("font/woff2"));
}

void other_formats_are_left_to_other_plugins(void **)
{
    assert_int_equal(QImage(scratch_write("misnamed.svg", "P3 1 1 255 1 2 3\n")).pixel(0, 0),
                     0xff010203);
}

void links_are_relative_to_the_file_or_the_resource(void **)
{
    scratch_write("inner.svg", sample_svg);
    check_sample(scratch_write("outer.svg",
                               "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='2'>"
                               "<image href='inner.svg' width='4' height='2'/></svg>"));
    assert_int_equal(first_pixel(":/art/outer.svg"), green);
}

void an_error_names_its_line(void **)
{
    assert_true(QImage(scratch_write("bad.svg", "<svg>\n<g></a></svg>")).isNull());
    assert_true(last_warning.startsWith("spanvg: bad.svg:2: "));
}

/* Returns the first `count` frames that the movie shows, or fewer if it stops. */
QVector<QImage> play(QMovie &movie, int count)
{
    QVector<QImage> frames;
    QEventLoop loop;
    QObject::connect(&movie, &QMovie::frameChanged, &loop, [&] {
        frames += movie.currentImage();
        if (frames.size() == count)
            loop.quit();
    });
    QObject::connect(&movie, &QMovie::finished, &loop, &QEventLoop::quit);
    movie.setSpeed(1000);
    movie.start();
    if (movie.state() == QMovie::Running)
        loop.exec();
    movie.stop();
    return frames;
}

void a_movie_loops_at_the_size_asked_for(void **)
{
    assert_true(QMovie::supportedFormats().contains("svg"));
    QMovie movie(scratch_write("looping.svg", looping_svg));
    movie.setScaledSize({400, 100});
    assert_int_equal(movie.frameCount(), 12);
    const QVector<QImage> frames = play(movie, 30);
    assert_int_equal(frames.size(), 30);
    for (int i = 1; i < frames.size(); i++) {
        assert_int_equal(frames[i].pixel(199, 0), i % 12 < 6 ? GREEN_PIXEL : BLUE_PIXEL);
        assert_int_equal(frames[i].pixel(200, 0), i < 3 ? RED_PIXEL : 0);
    }
}

void a_movie_that_ends_rests_on_its_end(void **)
{
    QMovie movie(scratch_write("ending.svg", ending_svg));
    const QVector<QImage> frames = play(movie, 30);
    assert_int_equal(frames.size(), 7);
    assert_int_equal(frames[2].pixel(0, 0), 0xffaa0055);
    assert_int_equal(frames.last().pixel(0, 0), BLUE_PIXEL);
}

void a_reader_jumps_to_any_frame(void **)
{
    QImageReader reader(scratch_write("ending.svg", ending_svg));
    assert_true(reader.supportsAnimation());
    assert_int_equal(reader.loopCount(), 0);
    assert_true(reader.jumpToImage(4));
    assert_int_equal(read_ours(reader).pixel(0, 0), 0xff5500aa);
    assert_true(reader.jumpToImage(0));
    assert_int_equal(read_ours(reader).pixel(0, 0), RED_PIXEL);
    assert_int_equal(reader.nextImageDelay(), 33);
    assert_false(reader.jumpToImage(7));
}

} // namespace

bool host_load(const char *path, Picture *picture)
{
    const QImage image = QImage(path).convertToFormat(QImage::Format_ARGB32);
    if (image.isNull())
        return false;
    const auto bytes = static_cast<size_t>(image.sizeInBytes());
    *picture = {image.width(), image.height(), static_cast<uint32_t *>(malloc(bytes))};
    memcpy(picture->pixels, image.constBits(), bytes);
    return true;
}

int main(int argc, char **argv)
{
    const QGuiApplication application(argc, argv);
    qInstallMessageHandler(keep_warning);
    const CMUnitTest tests[] = {
        LOADER_CHECKS,
        cmocka_unit_test(a_scaled_picture_is_drawn_at_that_size),
        cmocka_unit_test(the_clip_comes_before_the_scale_and_the_scaled_clip_after),
        cmocka_unit_test(content_is_recognised_without_a_name),
        cmocka_unit_test(other_formats_are_left_to_other_plugins),
        cmocka_unit_test(links_are_relative_to_the_file_or_the_resource),
        cmocka_unit_test(an_error_names_its_line),
        cmocka_unit_test(a_movie_loops_at_the_size_asked_for),
        cmocka_unit_test(a_movie_that_ends_rests_on_its_end),
        cmocka_unit_test(a_reader_jumps_to_any_frame),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
