/* A face's vertical metrics, from the tables that browsers read. */
#include "font/internal.h"

#include FT_TRUETYPE_TABLES_H

#define USE_TYPO_METRICS (1 << 7)

static void read_extent(const TT_HoriHeader *hhea, const TT_OS2 *os2, double em, FontMetrics *out)
{
    const bool has_hhea = hhea && (hhea->Ascender || hhea->Descender);
    const bool has_typo = os2 && (os2->sTypoAscender || os2->sTypoDescender);
    if (has_typo && (os2->fsSelection & USE_TYPO_METRICS || !has_hhea)) {
        out->ascent = os2->sTypoAscender / em;
        out->descent = fabs(os2->sTypoDescender / em);
        out->line_gap = os2->sTypoLineGap / em;
    } else if (has_hhea) {
        out->ascent = hhea->Ascender / em;
        out->descent = fabs(hhea->Descender / em);
        out->line_gap = hhea->Line_Gap / em;
    } else if (os2) {
        out->ascent = os2->usWinAscent / em;
        out->descent = os2->usWinDescent / em;
    }
}

static void read_os2(const TT_OS2 *os2, double em, FontMetrics *out)
{
    if (os2->version >= 2) {
        out->x_height = os2->sxHeight / em;
        out->cap_height = os2->sCapHeight / em;
    }
    if (os2->sTypoAscender > 0)
        out->em_top =
            -os2->sTypoAscender / (os2->sTypoAscender + fabs((double)os2->sTypoDescender));
    out->strikeout = -os2->yStrikeoutPosition / em;
    out->strikeout_thickness = os2->yStrikeoutSize / em;
    out->subscript = fabs(os2->ySubscriptYOffset / em);
    out->superscript = -fabs(os2->ySuperscriptYOffset / em);
}

/* How high the character's glyph reaches, or 0. */
static double glyph_top(FT_Face freetype, uint32_t c, double em)
{
    const FT_UInt glyph = FT_Get_Char_Index(freetype, c);
    if (!glyph || !FT_IS_SCALABLE(freetype) || FT_Load_Glyph(freetype, glyph, FT_LOAD_NO_SCALE))
        return 0;
    return (double)freetype->glyph->metrics.horiBearingY / em;
}

bool face_measure(Face *face, Task *task, const FaceInstance *instance, FontMetrics *metrics)
{
    FT_FaceRec *const freetype = face_lock(face, instance);
    const TT_OS2 *const os2 = FT_Get_Sfnt_Table(freetype, FT_SFNT_OS2);
    const TT_Postscript *const post = FT_Get_Sfnt_Table(freetype, FT_SFNT_POST);
    const double em = face->units_per_em;
    *metrics = (FontMetrics){0};
    read_extent(FT_Get_Sfnt_Table(freetype, FT_SFNT_HHEA), os2, em, metrics);
    if (os2)
        read_os2(os2, em, metrics);
    if (post) {
        metrics->underline = -post->underlinePosition / em;
        metrics->underline_thickness = post->underlineThickness / em;
    }
    if (metrics->x_height <= 0)
        metrics->x_height = glyph_top(freetype, 'x', em);
    if (metrics->cap_height <= 0)
        metrics->cap_height = glyph_top(freetype, 'H', em);
    return face_unlock(face, task);
}

static void estimate(double *value, double guess)
{
    if (*value == 0)
        *value = guess;
}

void metrics_complete(FontMetrics *metrics)
{
    if (metrics->ascent == 0 && metrics->descent == 0) {
        metrics->ascent = 0.8;
        metrics->descent = 0.2;
    }
    metrics->line_gap = MAX(metrics->line_gap, 0);
    estimate(&metrics->x_height, 0.5);
    estimate(&metrics->cap_height, 0.7);
    estimate(&metrics->underline_thickness, 1.0 / 16);
    estimate(&metrics->strikeout_thickness, metrics->underline_thickness);
    estimate(&metrics->underline, 0.11);
    estimate(&metrics->strikeout, -metrics->x_height / 2);
    estimate(&metrics->overline, -metrics->ascent);
    estimate(&metrics->em_top, -metrics->ascent / MAX(metrics->ascent + metrics->descent, 0.01));
    estimate(&metrics->subscript, 0.2);
    estimate(&metrics->superscript, -0.4);
    estimate(&metrics->ideographic, metrics->descent);
    estimate(&metrics->hanging, -0.8 * metrics->ascent);
    estimate(&metrics->mathematical, -metrics->ascent / 2);
    estimate(&metrics->central, (metrics->descent - metrics->ascent) / 2);
}
