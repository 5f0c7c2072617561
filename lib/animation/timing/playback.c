#include "animation/timing/playback.h"

static CssAnimationItem item_of(const MotionStyle *style, CssAnimationPart part, size_t index)
{
    return animation_list_item(style->animation[part], part, index);
}

Playback playback_of(const MotionStyle *style, size_t index)
{
    const Ticks duration = ticks_from_seconds(item_of(style, CSS_ANIMATION_DURATION, index).number);
    return (Playback){ticks_from_seconds(item_of(style, CSS_ANIMATION_DELAY, index).number),
                      fmin(duration, LAST_TICK),
                      item_of(style, CSS_ANIMATION_ITERATIONS, index).number,
                      item_of(style, CSS_ANIMATION_DIRECTION, index).keyword,
                      item_of(style, CSS_ANIMATION_FILL, index).keyword,
                      item_of(style, CSS_ANIMATION_PLAY_STATE, index).keyword == CSS_PAUSED};
}

static Ticks end_of(const Playback *playback)
{
    const Ticks active = playback->duration > 0 ? playback->duration * playback->iterations : 0;
    return playback->delay + ticks_round(active);
}

static void set_progress(PlaybackPhase *phase, int direction, double iteration, double progress)
{
    const bool turns = (direction & CSS_PLAY_ALTERNATE) && fmod(iteration, 2) == 1;
    phase->is_reversed = turns != ((direction & CSS_PLAY_REVERSE) != 0);
    phase->progress = phase->is_reversed ? 1 - progress : progress;
}

static PlaybackPhase phase_after(const Playback *playback)
{
    PlaybackPhase phase = {.has_effect = playback->fill & CSS_FILL_FORWARDS, .until = INFINITY};
    const double count = isinf(playback->iterations) ? 1 : playback->iterations;
    const double iteration = fmax(ceil(count) - 1, 0);
    set_progress(&phase, playback->direction, iteration, count - iteration);
    phase.is_before = phase.is_reversed;
    return phase;
}

static PlaybackPhase phase_unpaused(const Playback *playback, Ticks time)
{
    PlaybackPhase phase = {.has_effect = playback->fill & CSS_FILL_BACKWARDS,
                           .until = playback->delay};
    if (time < playback->delay) {
        set_progress(&phase, playback->direction, 0, 0);
        phase.is_before = !phase.is_reversed;
        return phase;
    }
    if (time >= end_of(playback))
        return phase_after(playback);
    const Ticks elapsed = time - playback->delay, rest = fmod(elapsed, playback->duration);
    phase.has_effect = phase.is_running = true;
    phase.iteration_start = time - rest;
    phase.until = fmin(phase.iteration_start + playback->duration, end_of(playback));
    set_progress(&phase, playback->direction, round((elapsed - rest) / playback->duration),
                 rest / playback->duration);
    return phase;
}

PlaybackPhase playback_phase(const Playback *playback, Ticks time)
{
    PlaybackPhase phase = phase_unpaused(playback, playback->is_paused ? 0 : time);
    if (playback->is_paused) {
        phase.is_running = false;
        phase.until = INFINITY;
    }
    return phase;
}

Ticks playback_next_change(const Playback *playback, const PlaybackPhase *phase, Plateau plateau)
{
    if (!phase->is_running)
        return phase->until;
    const double edge = phase->is_reversed ? 1 - plateau.from : plateau.to;
    return fmin(phase->until, tick_of_progress(phase->iteration_start, playback->duration, edge));
}

void playback_add_extent(const Playback *playback, TimeExtent *extent)
{
    const Ticks end = end_of(playback);
    if (playback->is_paused)
        return;
    if (isfinite(end))
        extent_add_end(extent, end);
    else
        extent_add_loop(extent, playback->delay,
                        playback->duration * (playback->direction & CSS_PLAY_ALTERNATE ? 2 : 1));
}
