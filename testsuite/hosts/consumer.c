/* A program that knows only the installed library. It is compiled as both C and C++. */
#include <spanvg.h>
#include <stdio.h>
#include <string.h>

int main(void)
{
    static const char svg[] = "<svg xmlns='http://www.w3.org/2000/svg' width='2' height='1'>"
                              "<rect width='1' height='1' fill='#0080ff'/></svg>";
    uint32_t pixels[2] = {0, 0};
    const spanvg_buffer buffer = {pixels, 2, 1, sizeof pixels, SPANVG_FORMAT_ARGB32};
    spanvg_document *document;
    spanvg_error error;
    spanvg_status status = spanvg_document_load_memory(svg, strlen(svg), NULL, &document, &error);
    if (status == SPANVG_OK)
        status = spanvg_document_render(document, &buffer, NULL, &error);
    spanvg_document_destroy(document);
    if (status != SPANVG_OK)
        fprintf(stderr, "%s\n", error.message);
    return pixels[0] != 0xff0080ff || pixels[1] != 0;
}
