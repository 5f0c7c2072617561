/* Resolving the fill rule with a sweep line and an active edge table.
 *
 * A horizontal line sweeps down the polygon. The table holds the monotone chains that the line
 * intersects, in order of x, each with the winding number on its left. That number tells whether
 * the chain separates inside from outside, and only the parts that do are kept. Their signed
 * area is the true area, however the polygon overlaps itself.
 *
 * The line does not stop at every row, but only where the order changes: where two chains start
 * at a shared top, end at a shared bottom, or cross. Between stops, two invariants hold:
 *  - each chain's winding number is the sum of the directions of the chains before it;
 *  - each pair of neighbours has been searched for its next crossing, which is in the queue.
 *
 * The order need not be right at first. Chains inserted out of order "cross" immediately, and so
 * sort themselves. That is also how a horizontal edge passes over other chains.
 *
 * Only the chains in the table have a Chain, from a pool, so a million dashes need few of them. */
#include "raster/sweep.h"

#include "raster/crossing.h"
#include "raster/events.h"

/* This bounds one search for a crossing, so that long chains whose neighbours change often are
 * not scanned again and again. */
#define MAX_EDGES_PER_SEARCH 48

/* The number of steps that the sweep may take before it gives up. A small path gets a generous
 * fixed budget. A large path's budget grows with the edges swept so far, so that one with too
 * many crossings is abandoned early. One with more than an edge for each pixel of its box has
 * less to start with, as it is most likely a noisy plot. */
#define SMALL_PATH_EDGES 4096
#define SMALL_PATH_STEPS 400000
#define LARGE_PATH_STEPS 30000
#define DENSE_PATH_STEPS 10000
#define STEPS_PER_EDGE 4
#define MAX_EDGES_PER_PIXEL 8
#define STEPS_PER_POLL 8192

/* Sweep.hints saves a new chain most of the linear search for its position in the table. */
#define CHAINS_PER_HINT 16
#define MAX_HINTS 4096

typedef struct Chain Chain;
struct Chain {
    Chain *left, *right; /* In the pool, `left` is the next free chain. */
    ChainCursor cursor;
    /* The y where it ends, and the y where it is next compared with `right`. */
    int32_t end, next_check;
    int32_t x0, x1;  /* The range of x over all its vertices. */
    int32_t winding; /* The winding number on its left. */
    int16_t weight;  /* The current run's weight; 0 if it does not separate inside from outside. */
    uint16_t hint;   /* The range of x that x0 lies in. */
    int32_t run_y;   /* The y where the current run began. */
    const Vertex *run_top;
};

typedef struct Sweep {
    Task *task;
    EdgeScratch *scratch;
    Chain *pool, *first_free;
    /* Closes the circular list: it precedes the first chain and follows the last. */
    Chain sentinel;
    uint32_t *partners; /* For each descending chain, the chain that shares its top. */
    uint32_t *slots;    /* For each chain in the table, its place in the pool. */
    /* For each range of x whose bit is set, one of the chains there. NULL for a short table. */
    Chain **hints;
    uint64_t *hint_bits;
    double hint_scale;
    Chain *last_started; /* The chain that started most recently, or one near it. */
    int32_t x0;          /* The x where the first hint's range begins. */
    int32_t y;           /* The position of the sweep line. */
    int32_t inside_mask; /* The bits of a winding number that the fill rule tests. */
    size_t steps, step_budget;
} Sweep;

static int32_t direction(const Chain *chain)
{
    return (int32_t)chain->cursor.step;
}

/* Outputs the chain's current run, ending at the sweep line, if it bounds the filled area. */
static void finish_run(Sweep *sweep, const Chain *chain)
{
    if (chain->weight == 0 || chain->run_y == sweep->y)
        return;
    const uint32_t length =
        (uint32_t)((chain->cursor.at - chain->run_top) * chain->cursor.step) + 1;
    const EdgeRun run = {chain->run_top, chain->run_y, sweep->y, length, (int16_t)direction(chain),
                         chain->weight};
    (void)ARRAY_PUSH(sweep->task, &sweep->scratch->resolved, run);
}

/* Sets the winding number on the chain's left, and starts a new run if that changes its weight. */
static void set_winding(Sweep *sweep, Chain *chain, int32_t winding)
{
    const int weight = ((winding + direction(chain)) & sweep->inside_mask ? 1 : 0) -
                       (winding & sweep->inside_mask ? 1 : 0);
    chain->winding = winding;
    if (weight == chain->weight || chain->end <= sweep->y)
        return;
    cursor_seek(&chain->cursor, sweep->y);
    finish_run(sweep, chain);
    chain->weight = (int16_t)weight;
    chain->run_y = sweep->y;
    chain->run_top = chain->cursor.at;
}

static int32_t next_crossing(const Sweep *sweep, Chain *left)
{
    Chain *const right = left->right;
    const int32_t end = MIN(left->end, right->end);
    if (end <= sweep->y || left->x1 <= right->x0)
        return NO_CROSSING;
    cursor_seek(&left->cursor, sweep->y);
    cursor_seek(&right->cursor, sweep->y);
    return crossing_find(left->cursor, right->cursor, sweep->y, end, MAX_EDGES_PER_SEARCH);
}

/* Queues the next comparison of a chain with its right neighbour. Any earlier entry stays in the
 * queue, and is recognised as stale because its y differs from `next_check`. */
static void schedule(Sweep *sweep, Chain *left, int32_t y)
{
    left->next_check = y;
    if (y != NO_CROSSING)
        crossing_push(sweep->task, sweep->scratch, (Crossing){y, (uint32_t)(left - sweep->pool)});
}

/* Call this whenever a chain gets a new neighbour on its right. */
static void check_right_neighbor(Sweep *sweep, Chain *left)
{
    schedule(sweep, left, next_crossing(sweep, left));
}

static void link_chains(Chain *left, Chain *right)
{
    left->right = right;
    right->left = left;
}

/* Swaps two neighbours if they do cross here. The entry may instead be stale, or mark where a
 * bounded search stopped. */
static void handle_crossing(Sweep *sweep, Crossing crossing)
{
    Chain *const a = &sweep->pool[crossing.chain], *const b = a->right;
    if (a->next_check != crossing.y)
        return;
    sweep->y = crossing.y;
    const int32_t y = next_crossing(sweep, a);
    if (y != sweep->y) {
        schedule(sweep, a, y);
        return;
    }
    link_chains(a->left, b);
    link_chains(a, b->right);
    link_chains(b, a);
    set_winding(sweep, b, a->winding);
    set_winding(sweep, a, b->winding + direction(b));
    check_right_neighbor(sweep, b->left);
    check_right_neighbor(sweep, b);
    check_right_neighbor(sweep, a);
}

static double x_at_sweep_line(Sweep *sweep, Chain *chain)
{
    sweep->steps++;
    cursor_seek(&chain->cursor, sweep->y);
    return cursor_x(chain->cursor, cursor_slope(chain->cursor), sweep->y);
}

static bool has_hint(const Sweep *sweep, unsigned range)
{
    return sweep->hint_bits[range / 64] >> range % 64 & 1;
}

static void set_hint(Sweep *sweep, Chain *chain)
{
    sweep->hints[chain->hint] = chain;
    sweep->hint_bits[chain->hint / 64] |= (uint64_t)1 << chain->hint % 64;
}

/* Returns the hint of the range, or of the nearest one on its left that has any. */
static Chain *nearest_hint(Sweep *sweep, unsigned range)
{
    unsigned word = range / 64;
    uint64_t bits = sweep->hint_bits[word] & UINT64_MAX >> (63 - range % 64);
    while (!bits && word > 0)
        bits = sweep->hint_bits[--word];
    return bits ? sweep->hints[word * 64 + 63 - (unsigned)__builtin_clzll(bits)] : &sweep->sentinel;
}

/* Passes the hint of a chain that leaves the table to its neighbours. */
static void hand_on_hint(Sweep *sweep, const Chain *chain)
{
    if (!has_hint(sweep, chain->hint) || sweep->hints[chain->hint] != chain)
        return;
    sweep->hint_bits[chain->hint / 64] &= ~((uint64_t)1 << chain->hint % 64);
    if (chain->right != &sweep->sentinel)
        set_hint(sweep, chain->right);
    if (chain->left != &sweep->sentinel)
        set_hint(sweep, chain->left);
}

/* Returns the active chain immediately to the left of `x`, searching from one that started
 * nearby. */
static Chain *find_left_neighbor(Sweep *sweep, Chain *starting, double x)
{
    Chain *left = sweep->last_started;
    if (sweep->hints) {
        Chain *const hint = nearest_hint(sweep, starting->hint);
        if (left == &sweep->sentinel || fabs(hint->x0 - x) <= fabs(left->x0 - x))
            left = hint;
        set_hint(sweep, starting);
    }
    sweep->last_started = starting;
    while (left != &sweep->sentinel && left->x1 >= x &&
           (left->x0 > x || x_at_sweep_line(sweep, left) > x)) {
        left = left->left;
        sweep->steps++;
    }
    for (Chain *next = left->right; next != &sweep->sentinel; next = next->right) {
        if (next->x0 >= x || (next->x1 >= x && x_at_sweep_line(sweep, next) >= x))
            break;
        left = next;
        sweep->steps++;
    }
    return left;
}

/* Takes a Chain from the pool for one of scratch->chains. */
static Chain *open_chain(Sweep *sweep, size_t index)
{
    const EdgeRun *const run = &sweep->scratch->chains.items[index];
    const RunExtent extent = run_extent(run);
    Chain *const chain = sweep->first_free;
    sweep->first_free = chain->left;
    sweep->slots[index] = (uint32_t)(chain - sweep->pool);
    *chain = (Chain){.cursor = {run->top, run->step},
                     .end = run->y1,
                     .x0 = extent.x0,
                     .x1 = extent.x1,
                     .hint = (uint16_t)(((double)extent.x0 - sweep->x0) * sweep->hint_scale)};
    sweep->step_budget += STEPS_PER_EDGE * (size_t)run->length;
    return chain;
}

/* Inserts the two chains that start at a shared top vertex. */
static void start_pair(Sweep *sweep, size_t index)
{
    Chain *const descending = open_chain(sweep, index);
    Chain *const ascending = open_chain(sweep, sweep->partners[index / 2]);
    const double xa = x_at_sweep_line(sweep, descending), xb = x_at_sweep_line(sweep, ascending);
    Chain *const a = xb < xa ? ascending : descending, *const b = xb < xa ? descending : ascending;
    Chain *const left = find_left_neighbor(sweep, a, MIN(xa, xb));
    link_chains(b, left->right);
    link_chains(left, a);
    link_chains(a, b);
    set_winding(sweep, a, left->winding + direction(left));
    set_winding(sweep, b, a->winding + direction(a));
    check_right_neighbor(sweep, left);
    check_right_neighbor(sweep, a);
    check_right_neighbor(sweep, b);
}

/* Returns whether `a` is to the left of `b`. Walking from both at once keeps the cost
 * proportional to the distance between them. */
static bool comes_before(Sweep *sweep, const Chain *a, const Chain *b)
{
    for (const Chain *after_a = a->right, *after_b = b->right;; sweep->steps++) {
        if (after_a == b || after_b == &sweep->sentinel)
            return true;
        if (after_b == a || after_a == &sweep->sentinel)
            return false;
        after_a = after_a->right;
        after_b = after_b->right;
    }
}

static void end_chain(Sweep *sweep, Chain *chain)
{
    cursor_seek(&chain->cursor, sweep->y - 1);
    finish_run(sweep, chain);
    link_chains(chain->left, chain->right);
    chain->next_check = NO_CROSSING;
    if (sweep->hints)
        hand_on_hint(sweep, chain);
    if (sweep->last_started == chain)
        sweep->last_started = chain->left;
}

/* Removes the two chains that end at a shared bottom vertex. Other chains can lie between them
 * where the bottom is a horizontal edge. */
static void end_pair(Sweep *sweep, size_t index)
{
    const uint32_t *const pair = &sweep->slots[index];
    const bool in_order = comes_before(sweep, &sweep->pool[pair[0]], &sweep->pool[pair[1]]);
    Chain *const a = &sweep->pool[pair[!in_order]], *const b = &sweep->pool[pair[in_order]];
    for (Chain *between = a->right; between != b; between = between->right)
        set_winding(sweep, between, between->winding - direction(a));
    end_chain(sweep, a);
    end_chain(sweep, b);
    check_right_neighbor(sweep, a->left);
    if (b->left != a->left)
        check_right_neighbor(sweep, b->left);
    a->left = sweep->first_free;
    b->left = a;
    sweep->first_free = b;
}

/* Returns the sorted events, one for each chain, or NULL if memory runs out. */
static const Event *list_events(Sweep *sweep, size_t count)
{
    const EdgeRun *const runs = sweep->scratch->chains.items;
    if (!ARRAY_RESERVE(sweep->task, &sweep->scratch->events,
                       count * 2 * sizeof(Event) + count / 2 * sizeof(uint32_t)))
        return NULL;
    Event *const events = (Event *)sweep->scratch->events.items;
    sweep->partners = (uint32_t *)(events + 2 * count);
    for (size_t i = 0, contour = 0; i < count; i += 2) {
        events[i] = event_make(runs[i].y0, true, i);
        events[i + 1] = event_make(runs[i].y1, false, i);
        const bool continues = i + 2 < count && runs[i + 2].top == runs[i + 1].top;
        sweep->partners[(continues ? i + 2 : contour) / 2] = (uint32_t)i + 1;
        contour = continues ? contour : i + 2;
    }
    Event *const sorted = events_sort(events, events + count, count);
    sweep->slots = (uint32_t *)(sorted == events ? events + count : events);
    return sorted;
}

/* Sets up the hints, and a pool of as many chains as are ever in the table at once. */
static bool prepare_table(Sweep *sweep, const Event *events, size_t count, Box box)
{
    size_t most = 0;
    for (size_t i = 0, active = 0; i < count; i++) {
        active = event_is_top(events[i]) ? active + 2 : active - 2;
        most = MAX(most, active);
    }
    const size_t hint_count = most < CHAINS_PER_HINT ? 0 : MIN(count / CHAINS_PER_HINT, MAX_HINTS);
    const size_t bit_bytes = (hint_count + 63) / 64 * sizeof(uint64_t);
    if (!ARRAY_RESERVE(sweep->task, &sweep->scratch->active,
                       bit_bytes + most * sizeof(Chain) + hint_count * sizeof(Chain *)))
        return false;
    sweep->hint_bits = memset(sweep->scratch->active.items, 0, bit_bytes);
    sweep->pool = sweep->first_free = (Chain *)(sweep->scratch->active.items + bit_bytes);
    for (size_t i = 0; i < most; i++)
        sweep->pool[i].left = &sweep->pool[i + 1];
    sweep->hints = hint_count ? (Chain **)(sweep->pool + most) : NULL;
    sweep->x0 = box.x0 * FIXED_ONE;
    sweep->hint_scale = (double)hint_count / ((double)box_width(box) * FIXED_ONE + 1);
    sweep->last_started = &sweep->sentinel;
    return true;
}

/* A fast path for two chains that never cross, as in any convex shape. Returns false if they do
 * cross or memory runs out. */
static bool resolve_simple_pair(Task *task, EdgeScratch *scratch)
{
    const EdgeRun *const runs = scratch->chains.items;
    ChainCursor pair[] = {{runs[0].top, runs[0].step}, {runs[1].top, runs[1].step}};
    const int32_t y = runs[0].y0;
    cursor_seek(&pair[0], y);
    cursor_seek(&pair[1], y);
    const bool left =
        cursor_x(pair[1], cursor_slope(pair[1]), y) < cursor_x(pair[0], cursor_slope(pair[0]), y);
    if (crossing_find(pair[left], pair[!left], y, runs[0].y1, SIZE_MAX) != NO_CROSSING ||
        !ARRAY_RESERVE(task, &scratch->resolved, 2))
        return false;
    memcpy(scratch->resolved.items, runs, 2 * sizeof *runs);
    scratch->resolved.items[left].weight = 1;
    scratch->resolved.items[!left].weight = -1;
    scratch->resolved.count = 2;
    return true;
}

/* Returns 0 if the edges are so dense within the box that they must cross very often. */
static size_t initial_step_budget(const EdgeScratch *scratch, Box box)
{
    size_t edges = 0;
    uint64_t height = 0;
    for (size_t i = 0; i < scratch->chains.count; i++) {
        const EdgeRun *const chain = &scratch->chains.items[i];
        edges += chain->length;
        height += (uint64_t)(chain->y1 - chain->y0);
    }
    if (edges <= SMALL_PATH_EDGES)
        return SMALL_PATH_STEPS;
    const uint64_t edge_rows = height / FIXED_ONE, pixels = box_area(box);
    if (edge_rows > MAX_EDGES_PER_PIXEL * pixels)
        return 0;
    return edge_rows > pixels ? DENSE_PATH_STEPS : LARGE_PATH_STEPS + edges / 8;
}

bool sweep_resolve(Task *task, EdgeScratch *scratch, Box box, bool evenodd)
{
    const size_t count = scratch->chains.count;
    scratch->resolved.count = scratch->crossings.count = 0;
    if (count == 2 && resolve_simple_pair(task, scratch))
        return true;
    Sweep sweep = {.task = task,
                   .scratch = scratch,
                   .sentinel = {.left = &sweep.sentinel,
                                .right = &sweep.sentinel,
                                .end = INT32_MIN,
                                .x0 = box.x0 * FIXED_ONE},
                   .inside_mask = evenodd ? 1 : -1,
                   .step_budget = initial_step_budget(scratch, box)};
    const Event *event = sweep.step_budget ? list_events(&sweep, count) : NULL;
    if (!event || !prepare_table(&sweep, event, count, box))
        return false;
    size_t next_poll = STEPS_PER_POLL;
    for (const Event *const end = event + count; event < end; sweep.steps++) {
        if (scratch->crossings.count && scratch->crossings.items[0].y < event_y(*event)) {
            handle_crossing(&sweep, crossing_pop(scratch));
        } else {
            sweep.y = event_y(*event);
            if (event_is_top(*event))
                start_pair(&sweep, event_chain(*event));
            else
                end_pair(&sweep, event_chain(*event));
            event++;
        }
        if (UNLIKELY(sweep.steps > next_poll)) {
            if (sweep.steps > sweep.step_budget || !task_poll(task))
                return false;
            next_poll = sweep.steps + STEPS_PER_POLL;
        }
    }
    return !task_failed(task);
}
