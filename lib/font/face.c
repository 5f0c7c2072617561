#include "font/face.h"

#include <math.h>

#include FT_MODULE_H
#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define FIXED_ONE 65536.0f

static bool is_reserve(const Face *face, const void *block)
{
    return (uintptr_t)block - (uintptr_t)face->reserve < sizeof face->reserve;
}

/* FreeType 2.12 crashes if one of the small blocks for a glyph slot is refused. So it gets those
 * from a reserve, and the failure is reported when the face is unlocked. */
static void *take_reserve(Face *face, size_t size)
{
    const size_t units = size / sizeof *face->reserve + 1;
    if (units > COUNT_OF(face->reserve) - face->reserve_used)
        return NULL;
    face->reserve_used += units;
    return face->reserve + face->reserve_used - units;
}

static void *resize_block(FT_Memory allocator, long old_size, long size, void *block)
{
    (void)old_size;
    Face *const face = allocator->user;
    if ((size_t)size > MAX_FONT_BYTES)
        return NULL;
    void *const resized =
        is_reserve(face, block) ? NULL : memory_resize(face->owner, block, 1, (size_t)size);
    face->out_of_memory |= !resized;
    return resized || block ? resized : take_reserve(face, (size_t)size);
}

static void *allocate_block(FT_Memory allocator, long size)
{
    return resize_block(allocator, 0, size, NULL);
}

static void free_block(FT_Memory allocator, void *block)
{
    const Face *const face = allocator->user;
    if (!is_reserve(face, block))
        memory_free(face->owner, block);
}

static bool open_freetype(Face *face, Slice bytes, unsigned index)
{
    face->allocator = (struct FT_MemoryRec_){face, allocate_block, free_block, resize_block};
    if (bytes.length > LONG_MAX || FT_New_Library(&face->allocator, &face->library))
        return false;
    FT_Add_Default_Modules(face->library);
    /* Naming the driver keeps hostile bytes from the parsers of older formats. */
    static const char *const drivers[] = {"truetype", "cff"};
    for (size_t i = 0; i < COUNT_OF(drivers) && !face->out_of_memory; i++) {
        const FT_Open_Args source = {.flags = FT_OPEN_MEMORY | FT_OPEN_DRIVER,
                                     .memory_base = (const FT_Byte *)bytes.data,
                                     .memory_size = (FT_Long)bytes.length,
                                     .driver = FT_Get_Module(face->library, drivers[i])};
        if (source.driver && !FT_Open_Face(face->library, &source, index & 0xffff, &face->freetype))
            return true;
    }
    return false;
}

static void read_traits(Face *face)
{
    static const float stretches[] = {100, 50, 62.5f, 75, 87.5f, 100, 112.5f, 125, 150, 200};
    const TT_OS2 *const os2 = FT_Get_Sfnt_Table(face->freetype, FT_SFNT_OS2);
    const FT_Long flags = face->freetype->style_flags;
    float weight = flags & FT_STYLE_FLAG_BOLD ? 700 : 400, stretch = 100;
    if (os2 && os2->usWeightClass > 0 && os2->usWeightClass <= 1000)
        weight = (float)(os2->usWeightClass * (os2->usWeightClass < 10 ? 100 : 1));
    if (os2 && os2->usWidthClass < COUNT_OF(stretches))
        stretch = stretches[os2->usWidthClass];
    face->traits = (FaceTraits){.weight = {weight, weight}, .stretch = {stretch, stretch}};
    if (flags & FT_STYLE_FLAG_ITALIC)
        face->traits.slant = os2 && os2->fsSelection & 1 << 9 ? SLANT_OBLIQUE : SLANT_ITALIC;
}

static void read_axes(Face *face)
{
    FT_MM_Var *variations;
    if (!FT_HAS_MULTIPLE_MASTERS(face->freetype) || FT_Get_MM_Var(face->freetype, &variations))
        return;
    face->axis_count = MIN(variations->num_axis, MAX_AXES);
    for (unsigned i = 0; i < face->axis_count; i++) {
        const FT_Var_Axis *const source = &variations->axis[i];
        const FaceAxis axis = {(uint32_t)source->tag, (float)source->minimum / FIXED_ONE,
                               (float)source->def / FIXED_ONE, (float)source->maximum / FIXED_ONE};
        float *const range = axis.tag == AXIS_WEIGHT  ? face->traits.weight
                             : axis.tag == AXIS_WIDTH ? face->traits.stretch
                                                      : NULL;
        if (range) {
            range[0] = axis.min;
            range[1] = axis.max;
        }
        face->axes[i] = axis;
        face->coordinates[i] = axis.initial;
    }
    FT_Done_MM_Var(face->library, variations);
}

#if HAVE_HARFBUZZ
/* HarfBuzz reads FreeType's stream, which holds a WOFF file decompressed, as a single face. */
static void open_shaper(Face *face, Slice bytes, unsigned index)
{
    const FT_StreamRec *const stream = face->freetype->stream;
    const FT_CharMapRec *const map = face->freetype->charmap;
    if (map->encoding != FT_ENCODING_MS_SYMBOL &&
        (map->encoding != FT_ENCODING_UNICODE || FT_Get_CMap_Format(face->freetype->charmap) < 0))
        return;
    const char *const data = (const char *)stream->base;
    hb_blob_t *const blob =
        hb_blob_create(data, (unsigned)stream->size, HB_MEMORY_MODE_READONLY, NULL, NULL);
    face->shaper = hb_face_create(blob, data == bytes.data ? index & 0xffff : 0);
    face->out_of_memory |= blob == hb_blob_get_empty() || face->shaper == hb_face_get_empty();
    hb_blob_destroy(blob);
    hb_face_make_immutable(face->shaper);
}
#endif

static bool read_face(Face *face)
{
    FT_FaceRec *const freetype = face->freetype;
    const TT_Header *const header = FT_Get_Sfnt_Table(freetype, FT_SFNT_HEAD);
    if (!header || !header->Units_Per_EM || !freetype->num_charmaps)
        return false;
    if (!freetype->charmap && FT_Set_Charmap(freetype, freetype->charmaps[0]))
        return false;
    FT_ULong svg_size = 0, colr_size = 0;
    face->color =
        FT_HAS_COLOR(freetype) ||
        !FT_Load_Sfnt_Table(freetype, FONT_TAG('C', 'O', 'L', 'R'), 0, NULL, &colr_size) ||
        !FT_Load_Sfnt_Table(freetype, FONT_TAG('S', 'V', 'G', ' '), 0, NULL, &svg_size);
    face->has_vertical_metrics = FT_HAS_VERTICAL(freetype);
    face->units_per_em = header->Units_Per_EM;
    face->face_count = (unsigned)freetype->num_faces;
    face->family = freetype->family_name ? freetype->family_name : "unnamed";
    face->style = freetype->style_name ? freetype->style_name : "Regular";
    read_traits(face);
    read_axes(face);
    return FT_IS_SCALABLE(freetype) || face->color;
}

Face *face_open(Task *task, Task *owner, Slice bytes, unsigned index)
{
    Face *const face = memory_zeroed(owner, 1, sizeof *face);
    if (!face || pthread_mutex_init(&face->lock, NULL)) {
        memory_free(owner, face);
        task_out_of_memory(task);
        return NULL;
    }
    face->owner = face->outline_arena.task = owner;
    face_lock(face, NULL);
    const bool usable = open_freetype(face, bytes, index) && read_face(face);
#if HAVE_HARFBUZZ
    if (usable)
        open_shaper(face, bytes, index);
#endif
    if (face_unlock(face, task) && usable)
        return face;
    face_close(face);
    return NULL;
}

Slice face_map_file(const char *path)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    if (file < 0)
        return (Slice){0};
    struct stat status;
    void *data = MAP_FAILED;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode))
        data = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    return data == MAP_FAILED ? (Slice){0} : (Slice){data, (size_t)status.st_size};
}

void face_unmap_file(Slice mapping)
{
    if (mapping.data)
        munmap((void *)mapping.data, mapping.length);
}

Face *face_open_file(Task *task, const char *path, unsigned index)
{
    const Slice mapping = face_map_file(path);
    Face *const face = mapping.data ? face_open(task, NULL, mapping, index) : NULL;
    if (!face) {
        face_unmap_file(mapping);
        return NULL;
    }
    face->mapping = mapping;
    const size_t size = strlen(path) + 1;
    face->path = memory_alloc(NULL, size, 1);
    if (!face->path) {
        face_close(face);
        task_out_of_memory(task);
        return NULL;
    }
    memcpy(face->path, path, size);
    return face;
}

void face_close(Face *face)
{
    if (!face)
        return;
#if HAVE_HARFBUZZ
    hb_face_destroy(face->shaper);
#endif
    if (face->library)
        FT_Done_Library(face->library);
    face_unmap_file(face->mapping);
    memory_free(NULL, face->path);
    arena_free(&face->outline_arena);
    pthread_mutex_destroy(&face->lock);
    memory_free(face->owner, face);
}

FT_Face face_lock(Face *face, const FaceInstance *instance)
{
    pthread_mutex_lock(&face->lock);
    if (!instance)
        return face->freetype;
    FT_Fixed fixed[MAX_AXES];
    bool moved = false;
    for (unsigned i = 0; i < face->axis_count; i++) {
        moved |= face->coordinates[i] != instance->coordinates[i];
        fixed[i] = lroundf(instance->coordinates[i] * FIXED_ONE);
    }
    if (moved && !FT_Set_Var_Design_Coordinates(face->freetype, face->axis_count, fixed))
        memcpy(face->coordinates, instance->coordinates, sizeof face->coordinates);
    return face->freetype;
}

bool face_unlock(Face *face, Task *task)
{
    const bool out_of_memory = face->out_of_memory;
    face->out_of_memory = false;
    pthread_mutex_unlock(&face->lock);
    return !out_of_memory || task_out_of_memory(task);
}
