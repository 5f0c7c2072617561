/* The headers of JPEG and PNG files, as export reads them. */
#include "export/image_header.h"
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Slice bytes = {(const char *)data, size};
    ByteStream gathered = {0};
    JpegHeader jpeg;
    PngHeader png;
    jpeg_header_read(bytes, &jpeg, &gathered);
    if (png_header_read(bytes, &png, &gathered))
        stream_put_slice(&gathered, png.palette);
    require(gathered.bytes.count <= size);
    stream_free(&gathered);
    return 0;
}
