/* The cluster of colours with the greatest squared error is cut in two, at its mean and across its
 * widest channel, until there are enough. A few rounds of Lloyd's algorithm then move each entry to
 * the mean of the colours that are nearest to it.
 *
 * Two choices suit drawings. A colour weighs as the square root of its count, so that a large
 * gradient leaves some entries for small text. And an entry takes the exact colour that has most of
 * its pixels, if there is one, so that flat areas keep their colour and are not dithered. */
#include "codec/quantize.h"

#include <math.h>

#define LLOYD_ROUNDS 3
#define CHANNELS 3

/* An entry reaches this many levels further than the colours that it is known to stand for. */
#define SPARE_REACH 2

typedef struct WeightedColor {
    Pixel color;
    double count, weight;
} WeightedColor;

typedef struct ColorCluster {
    WeightedColor *start, *end; /* used only while clusters are cut */
    double count, weight, sums[CHANNELS], squares[CHANNELS];
    const WeightedColor *commonest;
} ColorCluster;

static double channel_of(Pixel color, int channel)
{
    return color >> 8 * channel & 0xff;
}

static void cluster_add(ColorCluster *cluster, const WeightedColor *color)
{
    cluster->count += color->count;
    cluster->weight += color->weight;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const double value = channel_of(color->color, channel);
        cluster->sums[channel] += color->weight * value;
        cluster->squares[channel] += color->weight * value * value;
    }
    if (!cluster->commonest || color->count > cluster->commonest->count)
        cluster->commonest = color;
}

static ColorCluster cluster_of(WeightedColor *start, WeightedColor *end)
{
    ColorCluster cluster = {start, .end = end};
    for (const WeightedColor *color = start; color < end; color++)
        cluster_add(&cluster, color);
    return cluster;
}

/* Weights are whole numbers, so the sums are exact and a channel that does not vary gives 0. */
static double channel_error(const ColorCluster *cluster, int channel)
{
    static const double weights[CHANNELS] = {BLUE_WEIGHT, GREEN_WEIGHT, RED_WEIGHT};
    const double mean = cluster->sums[channel] / cluster->weight;
    return weights[channel] * (cluster->squares[channel] - mean * cluster->sums[channel]);
}

static double cluster_error(const ColorCluster *cluster)
{
    return channel_error(cluster, 0) + channel_error(cluster, 1) + channel_error(cluster, 2);
}

static Pixel cluster_color(const ColorCluster *cluster)
{
    if (2 * cluster->commonest->count > cluster->count)
        return cluster->commonest->color;
    Pixel color = 0xff000000;
    for (int channel = 0; channel < CHANNELS; channel++)
        color |= (Pixel)lround(cluster->sums[channel] / cluster->weight) << 8 * channel;
    return color;
}

/* Cuts a cluster whose error is positive, and returns its upper part. */
static ColorCluster cut(ColorCluster *cluster)
{
    int widest = 0;
    for (int channel = 1; channel < CHANNELS; channel++)
        if (channel_error(cluster, channel) > channel_error(cluster, widest))
            widest = channel;
    const double mean = cluster->sums[widest] / cluster->weight;
    WeightedColor *middle = cluster->start, *const end = cluster->end;
    for (WeightedColor *color = cluster->start; color < end; color++)
        if (channel_of(color->color, widest) <= mean) {
            const WeightedColor lower = *color;
            *color = *middle;
            *middle++ = lower;
        }
    *cluster = cluster_of(cluster->start, middle);
    return cluster_of(middle, end);
}

/* Returns the number of clusters, of which there is one to begin with. */
static int cut_clusters(ColorCluster *clusters, int max_count)
{
    double errors[PALETTE_CAPACITY] = {cluster_error(clusters)};
    int count = 1;
    for (; count < max_count; count++) {
        int worst = 0;
        for (int i = 1; i < count; i++)
            if (errors[i] > errors[worst])
                worst = i;
        if (errors[worst] <= 0)
            break;
        clusters[count] = cut(&clusters[worst]);
        errors[worst] = cluster_error(&clusters[worst]);
        errors[count] = cluster_error(&clusters[count]);
    }
    return count;
}

static void set_entries(Palette *palette, const ColorCluster *clusters)
{
    for (int i = 0; i < palette->count; i++)
        if (clusters[i].commonest)
            palette_set(palette, i, cluster_color(&clusters[i]));
}

static void refine(Palette *palette, ColorCluster *clusters, const WeightedColor *colors,
                   size_t count)
{
    memset(clusters, 0, (size_t)palette->count * sizeof *clusters);
    int32_t distance;
    for (size_t i = 0; i < count; i++)
        cluster_add(&clusters[palette_nearest(palette, colors[i].color, &distance)], &colors[i]);
    set_entries(palette, clusters);
}

static void set_reach(Palette *palette, const WeightedColor *colors, size_t count, int spare_levels)
{
    memset(palette->reach, 0, sizeof palette->reach);
    for (size_t i = 0; i < count; i++) {
        int32_t distance;
        int32_t *const reach =
            &palette->reach[palette_nearest(palette, colors[i].color, &distance)];
        *reach = MAX(*reach, distance);
    }
    for (int i = 0; i < palette->count; i++) {
        const double levels = sqrt((double)palette->reach[i] / LEVEL_DISTANCE) + spare_levels;
        palette->reach[i] = (int32_t)ceil(levels * levels * LEVEL_DISTANCE);
    }
}

bool quantize(const Histogram *histogram, int max_count, Palette *palette)
{
    Task *const task = histogram->task;
    palette->count = 0;
    if (histogram->count == 0 || max_count == 0)
        return true;
    WeightedColor *const colors = memory_alloc(task, histogram->count, sizeof *colors);
    ColorCluster *const clusters = memory_alloc(task, (size_t)max_count, sizeof *clusters);
    if (colors && clusters) {
        size_t count = 0;
        for (size_t i = 0; i < histogram->capacity; i++) {
            const double pixels = (double)histogram->cells[i].count;
            if (pixels > 0)
                colors[count++] =
                    (WeightedColor){histogram->cells[i].color, pixels, round(sqrt(pixels))};
        }
        *clusters = cluster_of(colors, colors + count);
        palette->count = cut_clusters(clusters, max_count);
        set_entries(palette, clusters);
        for (int i = 0; i < LLOYD_ROUNDS && count > (size_t)max_count && task_poll(task); i++)
            refine(palette, clusters, colors, count);
        set_reach(palette, colors, count, SPARE_REACH + (1 << histogram->shift) - 1);
    }
    memory_free(task, colors);
    memory_free(task, clusters);
    return !task_failed(task);
}
