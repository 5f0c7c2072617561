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
 * sort themselves. That is also how a horizontal edge passes over other chains. */
#include "raster/sweep.h"

#include "raster/crossing.h"
#include "raster/events.h"

/* This bounds one search for a crossing, so that long chains whose neighbours change often are
 * not scanned again and again. */
#define MAX_EDGES_PER_SEARCH 48

/* The number of steps that the sweep may take before it gives up. A small path gets a generous
 * fixed budget. A large path's budget grows with the edges swept so far, so that one with too
 * many crossings is abandoned early. */
#define SMALL_PATH_EDGES 4096
#define SMALL_PATH_STEPS 400000
#define LARGE_PATH_STEPS 30000
#define STEPS_PER_EDGE 4
#define MAX_EDGES_PER_PIXEL 8
#define STEPS_PER_POLL 8192

/* Sweep.hints saves a new chain most of the linear search for its position in the table. */
#define CHAINS_PER_HINT 16
#define MAX_HINTS 4096

typedef struct Chain Chain;
struct Chain {
    Chain *left, *right; /* A chain that has ended keeps `left`, which leads back into the table. */
    ChainCursor cursor;
    /* The y where it ends, and the y where it is next compared with `right`. */
    int32_t end, next_check;
    int32_t x0, x1;  /* The range of x over all its vertices. */
    int32_t winding; /* The winding number on its left. */
    int16_t weight;  /* The current run's weight; 0 if it does not separate inside from outside. */
    bool active;
    int32_t run_y; /* The y where the current run began. */
    const Vertex *run_top;
};

typedef struct Sweep {
    Task *task;
    EdgeScratch *scratch;
    Chain *chains;
    /* Closes the circular list: it precedes the first chain and follows the last. */
    Chain sentinel;
    uint32_t *partners; /* For each descending chain, the chain that shares its top. */
    Chain **hints;      /* For each range of x, the chain that last started there. */
    double hint_scale;
    Chain *last_started; /* The chain that started most recently. */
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
        crossing_push(sweep->task, sweep->scratch, (Crossing){y, (uint32_t)(left - sweep->chains)});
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
    Chain *const a = &sweep->chains[crossing.chain], *const b = a->right;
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

/* Returns the active chain immediately to the left of `x`, searching from one that started
 * nearby. */
static Chain *find_left_neighbor(Sweep *sweep, Chain *starting, double x)
{
    Chain **const hint = sweep->hints + (size_t)((starting->x0 - sweep->x0) * sweep->hint_scale);
    Chain *const *known = hint;
    while (!*known)
        known--;
    Chain *left = *known;
    for (; !left->active; left = left->left)
        sweep->steps++;
    if (sweep->last_started->active &&
        (left == &sweep->sentinel || fabs(sweep->last_started->x0 - x) < fabs(left->x0 - x)))
        left = sweep->last_started;
    *hint = sweep->last_started = starting;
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

/* Inserts the two chains that start at a shared top vertex. */
static void start_pair(Sweep *sweep, size_t index)
{
    const EdgeRun *const runs = sweep->scratch->chains.items;
    Chain *a = &sweep->chains[index], *b = &sweep->chains[sweep->partners[index / 2]];
    const double xa = x_at_sweep_line(sweep, a), xb = x_at_sweep_line(sweep, b);
    if (xb < xa) {
        b = a;
        a = &sweep->chains[sweep->partners[index / 2]];
    }
    Chain *const left = find_left_neighbor(sweep, a, MIN(xa, xb));
    link_chains(b, left->right);
    link_chains(left, a);
    link_chains(a, b);
    a->active = b->active = true;
    set_winding(sweep, a, left->winding + direction(left));
    set_winding(sweep, b, a->winding + direction(a));
    check_right_neighbor(sweep, left);
    check_right_neighbor(sweep, a);
    check_right_neighbor(sweep, b);
    sweep->step_budget +=
        STEPS_PER_EDGE * ((size_t)runs[index].length + runs[sweep->partners[index / 2]].length);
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
    chain->active = false;
    chain->next_check = NO_CROSSING;
}

/* Removes the two chains that end at a shared bottom vertex. Other chains can lie between them
 * where the bottom is a horizontal edge. */
static void end_pair(Sweep *sweep, size_t index)
{
    Chain *const pair = &sweep->chains[index];
    const bool in_order = comes_before(sweep, pair, pair + 1);
    Chain *const a = pair + !in_order, *const b = pair + in_order;
    for (Chain *between = a->right; between != b; between = between->right)
        set_winding(sweep, between, between->winding - direction(a));
    end_chain(sweep, a);
    end_chain(sweep, b);
    check_right_neighbor(sweep, a->left);
    if (b->left != a->left)
        check_right_neighbor(sweep, b->left);
}

static void init_chain(Chain *chain, const EdgeRun *run)
{
    const Vertex *const first = run->step > 0 ? run->top : run->top - run->length;
    int32_t x0 = first->x, x1 = first->x;
    for (size_t i = 1; i <= run->length; i++) {
        x0 = MIN(x0, first[i].x);
        x1 = MAX(x1, first[i].x);
    }
    *chain = (Chain){.cursor = {run->top, run->step}, .end = run->y1, .x0 = x0, .x1 = x1};
}

/* Lays out the working memory and returns the sorted events, one for each chain. */
static const Event *prepare(Sweep *sweep, size_t count)
{
    const EdgeRun *const runs = sweep->scratch->chains.items;
    const size_t hint_count = MIN(count / CHAINS_PER_HINT, MAX_HINTS) + 1;
    const size_t bytes = count * (sizeof(Chain) + 2 * sizeof(Event) + sizeof(uint32_t)) +
                         hint_count * sizeof(Chain *);
    if (!ARRAY_RESERVE(sweep->task, &sweep->scratch->sweep, bytes))
        return NULL;
    Event *const events = (Event *)sweep->scratch->sweep.items;
    sweep->chains = (Chain *)(events + 2 * count);
    sweep->hints = (Chain **)(sweep->chains + count);
    sweep->partners = (uint32_t *)(sweep->hints + hint_count);
    int32_t x1 = INT32_MIN;
    for (size_t i = 0, contour = 0; i < count; i += 2) {
        init_chain(&sweep->chains[i], &runs[i]);
        init_chain(&sweep->chains[i + 1], &runs[i + 1]);
        events[i] = event_make(runs[i].y0, true, i);
        events[i + 1] = event_make(runs[i].y1, false, i);
        const bool continues = i + 2 < count && runs[i + 2].top == runs[i + 1].top;
        sweep->partners[(continues ? i + 2 : contour) / 2] = (uint32_t)i + 1;
        contour = continues ? contour : i + 2;
    }
    for (size_t i = 0; i < count; i++) {
        sweep->x0 = MIN(sweep->x0, sweep->chains[i].x0);
        x1 = MAX(x1, sweep->chains[i].x0);
    }
    sweep->hint_scale = (double)(hint_count - 1) / ((double)x1 - sweep->x0 + 1);
    memset(sweep->hints, 0, hint_count * sizeof *sweep->hints);
    sweep->hints[0] = sweep->last_started = &sweep->sentinel;
    return events_sort(events, events + count, count);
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
    return height / FIXED_ONE > MAX_EDGES_PER_PIXEL * box_area(box) ? 0
                                                                    : LARGE_PATH_STEPS + edges / 8;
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
                                .active = true},
                   .x0 = INT32_MAX,
                   .inside_mask = evenodd ? 1 : -1,
                   .step_budget = initial_step_budget(scratch, box)};
    const Event *event = sweep.step_budget ? prepare(&sweep, count) : NULL;
    if (!event)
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
