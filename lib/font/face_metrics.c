#include "font/face_metrics.h"

#include <math.h>

#include FT_TRUETYPE_TABLES_H

#define USE_TYPO_METRICS (1 << 7)

static void read_line_metrics(const TT_HoriHeader *hhea, const TT_OS2 *os2, double em,
                              FontMetrics *out)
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

/* Returns the height of the character's glyph above the baseline, or 0 if it has none. */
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
    read_line_metrics(FT_Get_Sfnt_Table(freetype, FT_SFNT_HHEA), os2, em, metrics);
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
