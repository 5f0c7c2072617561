#include "svg/specimen/samples.h"

#include "base/utf8.h"
#include "font/unicode.h"

#define FALLBACK_SAMPLE_CHARS 40

static const ScriptSample samples[] = {
    {"Latin",
     "en",
     {0x41, 0x2af},
     '!',
     "Ag",
     "The quick brown fox jumps over the lazy dog, and five boxing wizards watch."},
    {"Greek",
     "el",
     {0x370, 0x3ff},
     0x391,
     "Αγ",
     "Το πρωί ο ήλιος φωτίζει τη θάλασσα και τα βουνά."},
    {"Cyrillic",
     "ru",
     {0x400, 0x4ff},
     0x410,
     "Жф",
     "Утром солнце освещает широкую реку и далёкие горы."},
    {"Arabic", "ar", {0x600, 0x6ff}, 0x621, "ض", "في الصباح تشرق الشمس على البحر والجبال البعيدة"},
    {"Hebrew", "he", {0x590, 0x5ff}, 0x5d0, "אב", "בבוקר השמש זורחת על הים ועל ההרים הרחוקים"},
    {"Devanagari", "hi", {0x900, 0x97f}, 0x905, "अ", "सुबह सूरज नदी और दूर के पर्वतों पर चमकता है।"},
    {"Bengali", "bn", {0x980, 0x9ff}, 0x985, "অ", "সকালে নদী আর দূরের পাহাড়ে সূর্যের আলো পড়ে"},
    {"Tamil", "ta", {0xb80, 0xbff}, 0xb85, "அ", "காலையில் சூரியன் கடலின் மேல் ஒளிர்கிறது"},
    {"Thai", "th", {0xe00, 0xe7f}, 0xe01, "กข", "ตอนเช้า แสงแดดส่องลงบนทะเล และภูเขาที่อยู่ไกล"},
    {"Chinese",
     "zh-Hans",
     {0x4e00, 0x9fff},
     0x4e00,
     "永",
     "清晨，阳光照在宽阔的河面上，远处的群山渐渐明亮起来。"},
    {"Japanese",
     "ja",
     {0x4e00, 0x9fff},
     0x3041,
     "あ",
     "朝の光が広い川と遠くの山々を照らし、カモメが空を渡る。"},
    {"Chinese",
     "zh-Hant",
     {0x4e00, 0x9fff},
     0x4e00,
     "永",
     "清晨，陽光照在寬闊的河面上，遠處的群山漸漸明亮起來。"},
    {"Korean", "ko", {0xac00, 0xd7a3}, 0xac00, "한", "아침 햇살이 넓은 강과 먼 산을 환하게 비춘다"},
    {"Emoji", "", {0x1f300, 0x1faff}, 0x1f600, "😀", "😀😍😎🌈🌻🍉🍩🐢🐙🎨🎈🚀🚲🌍🌙🔥💡📚🎵🏆"},
};

bool samples_font_covers(Font *font, Slice utf8)
{
    for (const char *cursor = utf8.data, *end = cursor + utf8.length; cursor < end;) {
        const uint32_t c = utf8_decode(&cursor, end);
        if (c != ' ' && !font_find_glyph(font, c))
            return false;
    }
    return true;
}

bool samples_can_show(uint32_t c)
{
    const bool blank = c <= ' ' || (c >= 0x7f && c <= 0xa0) || (c >= 0x2000 && c <= 0x200f) ||
                       (c >= 0x2028 && c <= 0x202f) || c == 0x3000;
    return !blank && !unicode_is_ignorable(c) && !unicode_is_mark(c);
}

/* Scores how likely the sample's script is to be the font's main one. Latin is discounted because
 * most fonts for other scripts include some, unless there is so much that this is a Latin font with
 * other scripts added. */
static size_t score(const ScriptSample *sample, const FontDescription *description)
{
    size_t count = 0;
    for (size_t i = 0; i < description->char_count; i++)
        count += unicode_ranges_have(&sample->block, 1, description->chars[i]);
    if (memmem(description->family.data, description->family.length, sample->script,
               strlen(sample->script)))
        return SIZE_MAX;
    return sample == &samples[0] && count < 400 ? count / 4 : count;
}

static bool make_fallback_sample(const FontDescription *description, Arena *arena,
                                 ScriptSample *sample)
{
    char *const letters = arena_zeroed(arena, 4 + 1, 1);
    char *const text = arena_zeroed(arena, FALLBACK_SAMPLE_CHARS * 5 + 1, 1);
    if (!letters || !text)
        return false;
    for (size_t i = 0, count = 0, length = 0;
         i < description->char_count && count < FALLBACK_SAMPLE_CHARS; i++) {
        if (!samples_can_show(description->chars[i]))
            continue;
        if (count++ == 0)
            utf8_encode(description->chars[i], letters);
        length += utf8_encode(description->chars[i], text + length);
    }
    *sample = (ScriptSample){.script = "", .language = "", .letters = letters, .text = text};
    return true;
}

size_t samples_choose(Font *font, const FontDescription *description, Arena *arena,
                      ScriptSample chosen[MAX_SAMPLES])
{
    const ScriptSample *covered[COUNT_OF(samples)], *best = NULL;
    size_t covered_count = 0, best_score = 0, count = 1;
    for (const ScriptSample *sample = samples; sample < samples + COUNT_OF(samples); sample++) {
        if (!samples_font_covers(font, slice_of(sample->text)) ||
            !samples_font_covers(font, slice_of(sample->letters)))
            continue;
        covered[covered_count++] = sample;
        const size_t points = score(sample, description);
        if (!best || points > best_score) {
            best = sample;
            best_score = points;
        }
    }
    if (!best)
        return make_fallback_sample(description, arena, chosen);
    chosen[0] = *best;
    for (size_t i = 0; i < covered_count && count < MAX_SAMPLES; i++)
        if (strcmp(covered[i]->script, best->script) != 0)
            chosen[count++] = *covered[i];
    return count;
}
