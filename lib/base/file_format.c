#include "base/file_format.h"

typedef struct FormatSignature {
    const char *bytes; /* '?' stands for any byte */
    size_t length;
    FileFormat format;
} FormatSignature;

/* clang-format off */
#define SIGNATURE(bytes, description, kind) {bytes, sizeof(bytes) - 1, {description, kind}}
/* clang-format on */

/* The first that matches counts. */
static const FormatSignature signatures[] = {
    SIGNATURE("\x89PNG", "a PNG image", FILE_PNG),
    SIGNATURE("\xff\xd8\xff", "a JPEG image", FILE_JPEG),
    SIGNATURE("GIF8?a", "a GIF image", FILE_GIF),
    SIGNATURE("RIFF????WEBP", "a WebP image", FILE_WEBP),
    SIGNATURE("BM", "a BMP image", FILE_BMP),
    SIGNATURE("\0\0\1\0?\0", "an ICO image", FILE_ICO),
    SIGNATURE("\0\0\2\0?\0", "a CUR image", FILE_ICO),
    SIGNATURE("\0\0??ftyphe", "a HEIF image", FILE_OTHER),
    SIGNATURE("\0\0??ftypm?f1", "a HEIF image", FILE_OTHER),
    SIGNATURE("\0\0??ftyp", "an MP4 or other ISO media file", FILE_OTHER),
    SIGNATURE("II*\0", "a TIFF image", FILE_OTHER),
    SIGNATURE("MM\0*", "a TIFF image", FILE_OTHER),
    SIGNATURE("II+\0", "a TIFF image", FILE_OTHER),
    SIGNATURE("MM\0+", "a TIFF image", FILE_OTHER),
    SIGNATURE("\xff\x0a", "a JPEG XL image", FILE_OTHER),
    SIGNATURE("\0\0\0\x0cJXL ", "a JPEG XL image", FILE_OTHER),
    SIGNATURE("\0\0\0\x0cjP  ", "a JPEG 2000 image", FILE_OTHER),
    SIGNATURE("\xff\x4f\xff\x51", "a JPEG 2000 image", FILE_OTHER),
    SIGNATURE("II\xbc", "a JPEG XR image", FILE_OTHER),
    SIGNATURE("8BPS", "a Photoshop image", FILE_OTHER),
    SIGNATURE("gimp xcf", "a GIMP image", FILE_OTHER),
    SIGNATURE("icns", "an ICNS image", FILE_OTHER),
    SIGNATURE("qoif", "a QOI image", FILE_OTHER),
    SIGNATURE("v/1\1", "an OpenEXR image", FILE_OTHER),
    SIGNATURE("DDS ", "a DDS image", FILE_OTHER),
    SIGNATURE("P?\n", "a Netpbm image", FILE_OTHER),
    SIGNATURE("/* XPM */", "an XPM image", FILE_OTHER),
    SIGNATURE("\1\0\0\0???????????????????????????????????? EMF", "an EMF image", FILE_OTHER),
    SIGNATURE("\xd7\xcd\xc6\x9a", "a WMF image", FILE_OTHER),
    SIGNATURE("\1\0\t\0\0\3", "a WMF image", FILE_OTHER),
    SIGNATURE("RIFF", "a RIFF file", FILE_OTHER),
    SIGNATURE("%PDF", "a PDF document", FILE_OTHER),
    SIGNATURE("%!PS", "a PostScript document", FILE_OTHER),
    SIGNATURE("\xc5\xd0\xd3\xc6", "a PostScript document", FILE_OTHER),
    SIGNATURE("PK\3\4", "a ZIP archive", FILE_OTHER),
    SIGNATURE("\x1f\x8b", "gzip within gzip", FILE_OTHER),
    SIGNATURE("\0\1\0\0", "a font", FILE_OTHER),
    SIGNATURE("OTTO", "a font", FILE_OTHER),
    SIGNATURE("ttcf", "a font", FILE_OTHER),
    SIGNATURE("wOFF", "a font", FILE_OTHER),
    SIGNATURE("wOF2", "a font", FILE_OTHER),
    SIGNATURE("\0\5\x16\7", "a macOS resource fork", FILE_OTHER),
    SIGNATURE("version https:/", "a Git LFS pointer", FILE_OTHER),
    SIGNATURE("data:", "a data: URL", FILE_OTHER),
};

static bool matches(Slice bytes, const FormatSignature *signature)
{
    for (size_t i = 0; i < signature->length; i++)
        if (i == bytes.length ||
            (signature->bytes[i] != '?' && signature->bytes[i] != bytes.data[i]))
            return false;
    return true;
}

/* AVIF may be any of the brands that a short `ftyp` box lists. */
static bool is_avif(Slice bytes)
{
    static const FormatSignature type_box = SIGNATURE("\0\0\0?ftyp", NULL, FILE_OTHER);
    if (!matches(bytes, &type_box))
        return false;
    bytes.length = MIN(bytes.length, (uint8_t)bytes.data[3]);
    for (size_t at = type_box.length; at + 4 <= bytes.length; at += 4)
        if (memcmp(bytes.data + at, "avif", 4) == 0 || memcmp(bytes.data + at, "avis", 4) == 0)
            return true;
    return false;
}

FileFormat file_format(Slice bytes)
{
    if (is_avif(bytes))
        return (FileFormat){"an AVIF image", FILE_AVIF};
    for (size_t i = 0; i < COUNT_OF(signatures); i++)
        if (matches(bytes, &signatures[i]))
            return signatures[i].format;
    return (FileFormat){NULL, FILE_OTHER};
}
