/* The active edge table.
 *
 * A line sweeps down the polygon, holding the chains that it meets in order of x, each with the
 * winding number on its left. That says whether the chain parts inside from outside, and only such
 * stretches are kept. Their signed area is then the true area, however the polygon overlaps itself.
 *
 * The line stops not at every row but only where the order changes: where two chains start from a
 * common top, end at a common bottom, or cross. Invariants, between stops:
 *  - each chain's winding is the sum of the directions of those before it;
 *  - each pair of neighbours has been searched for its next crossing, which waits in the queue.
 * Nothing needs the order to be right at first: chains put in out of order "cross" at once, and so
 * sort themselves. That is also how a horizontal edge passes over other chains. */
#include "raster/sweep.h"

#include "raster/crossing.h"
#include "raster/events.h"

/* Bounds one search, so that long chains that are often parted are not read again and again. */
#define PATIENCE 48

/* The steps allowed before giving up. A small path may be as tangled as it likes, within reason. A
 * large one earns steps by the edges met so far, so that a hopeless one is soon found out. */
#define SMALL_PATH_EDGES 4096
#define SMALL_PATH_STEPS 400000
#define LARGE_PATH_STEPS 30000
#define STEPS_PER_EDGE 4
#define HOPELESS_EDGES_PER_PIXEL 8
#define STEPS_PER_POLL 8192

/* The hints of struct Sweep spare a starting chain most of the walk to its place. */
#define CHAINS_PER_HINT 16
#define MAX_HINTS 4096

typedef struct Chain Chain;
struct Chain {
    Chain *left, *right; /* an ended chain keeps `left`, which leads back into the table */
    Cursor cursor;
    int32_t end, due; /* where it ends, and where it is next compared with `right` */
    int32_t x0, x1;   /* the extent of all its vertices */
    int32_t winding;  /* on its left */
    int16_t weight;   /* of the run being gathered: 0 if that parts nothing */
    bool active;
    int32_t run_y; /* where that run began */
    const Vertex *run_top;
};

typedef struct Sweep {
    Task *task;
    EdgeScratch *scratch;
    Chain *chains;
    Chain ring;      /* stands both before the first active chain and after the last */
    uint32_t *mates; /* for each chain that goes down, the one with the same top */
    Chain **hints;   /* for each range of x, the chain that last started there */
    double hint_scale;
    Chain *latest;       /* to start */
    int32_t x0;          /* where the first hint's range begins */
    int32_t y;           /* of the line */
    int32_t inside_mask; /* the bits of a winding number that the fill rule looks at */
    size_t steps, allowed_steps;
} Sweep;

static int32_t direction(const Chain *chain)
{
    return (int32_t)chain->cursor.step;
}

static void finish_run(Sweep *sweep, const Chain *chain)
{
    if (chain->weight == 0 || chain->run_y == sweep->y)
        return;
    const uint32_t length =
        (uint32_t)((chain->cursor.at - chain->run_top) * chain->cursor.step) + 1;
    const Run run = {chain->run_top, chain->run_y, sweep->y, length, (int16_t)direction(chain),
                     chain->weight};
    (void)ARRAY_PUSH(sweep->task, &sweep->scratch->resolved, run);
}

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
        return NEVER;
    cursor_seek(&left->cursor, sweep->y);
    cursor_seek(&right->cursor, sweep->y);
    return crossing_find(left->cursor, right->cursor, sweep->y, end, PATIENCE);
}

/* An earlier entry for the chain stays in the queue, and is told from this one by `due`. */
static void schedule(Sweep *sweep, Chain *left, int32_t y)
{
    left->due = y;
    if (y != NEVER)
        crossing_push(sweep->task, sweep->scratch, (Crossing){y, (uint32_t)(left - sweep->chains)});
}

/* For a chain that has a new neighbour on its right. */
static void watch(Sweep *sweep, Chain *left)
{
    schedule(sweep, left, next_crossing(sweep, left));
}

static void link_chains(Chain *left, Chain *right)
{
    left->right = right;
    right->left = left;
}

static void cross(Sweep *sweep, Crossing crossing)
{
    Chain *const a = &sweep->chains[crossing.chain], *const b = a->right;
    if (a->due != crossing.y)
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
    watch(sweep, b->left);
    watch(sweep, b);
    watch(sweep, a);
}

static double x_now(Sweep *sweep, Chain *chain)
{
    sweep->steps++;
    cursor_seek(&chain->cursor, sweep->y);
    return cursor_x(chain->cursor, cursor_slope(chain->cursor), sweep->y);
}

/* The active chain that belongs just left of `x`, found by walking from one that started nearby. */
static Chain *find_place(Sweep *sweep, Chain *starting, double x)
{
    Chain **const hint = sweep->hints + (size_t)((starting->x0 - sweep->x0) * sweep->hint_scale);
    Chain *const *known = hint;
    while (!*known)
        known--;
    Chain *left = *known;
    for (; !left->active; left = left->left)
        sweep->steps++;
    if (sweep->latest->active &&
        (left == &sweep->ring || fabs(sweep->latest->x0 - x) < fabs(left->x0 - x)))
        left = sweep->latest;
    *hint = sweep->latest = starting;
    while (left != &sweep->ring && left->x1 >= x && (left->x0 > x || x_now(sweep, left) > x)) {
        left = left->left;
        sweep->steps++;
    }
    for (Chain *next = left->right; next != &sweep->ring; next = next->right) {
        if (next->x0 >= x || (next->x1 >= x && x_now(sweep, next) >= x))
            break;
        left = next;
        sweep->steps++;
    }
    return left;
}

static void start_pair(Sweep *sweep, size_t number)
{
    const Run *const runs = sweep->scratch->chains.items;
    Chain *a = &sweep->chains[number], *b = &sweep->chains[sweep->mates[number / 2]];
    const double xa = x_now(sweep, a), xb = x_now(sweep, b);
    if (xb < xa) {
        b = a;
        a = &sweep->chains[sweep->mates[number / 2]];
    }
    Chain *const left = find_place(sweep, a, MIN(xa, xb));
    link_chains(b, left->right);
    link_chains(left, a);
    link_chains(a, b);
    a->active = b->active = true;
    set_winding(sweep, a, left->winding + direction(left));
    set_winding(sweep, b, a->winding + direction(a));
    watch(sweep, left);
    watch(sweep, a);
    watch(sweep, b);
    sweep->allowed_steps +=
        STEPS_PER_EDGE * ((size_t)runs[number].length + runs[sweep->mates[number / 2]].length);
}

static bool comes_before(Sweep *sweep, const Chain *a, const Chain *b)
{
    for (const Chain *after_a = a->right, *after_b = b->right;; sweep->steps++) {
        if (after_a == b || after_b == &sweep->ring)
            return true;
        if (after_b == a || after_a == &sweep->ring)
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
    chain->due = NEVER;
}

static void end_pair(Sweep *sweep, size_t number)
{
    Chain *const pair = &sweep->chains[number];
    const bool in_order = comes_before(sweep, pair, pair + 1);
    Chain *const a = pair + !in_order, *const b = pair + in_order;
    for (Chain *between = a->right; between != b; between = between->right)
        set_winding(sweep, between, between->winding - direction(a));
    end_chain(sweep, a);
    end_chain(sweep, b);
    watch(sweep, a->left);
    if (b->left != a->left)
        watch(sweep, b->left);
}

static void init_chain(Chain *chain, const Run *run)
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
    const Run *const runs = sweep->scratch->chains.items;
    const size_t hint_count = MIN(count / CHAINS_PER_HINT, MAX_HINTS) + 1;
    const size_t bytes = count * (sizeof(Chain) + 2 * sizeof(Event) + sizeof(uint32_t)) +
                         hint_count * sizeof(Chain *);
    if (!ARRAY_RESERVE(sweep->task, &sweep->scratch->sweep, bytes))
        return NULL;
    Event *const events = (Event *)sweep->scratch->sweep.items;
    sweep->chains = (Chain *)(events + 2 * count);
    sweep->hints = (Chain **)(sweep->chains + count);
    sweep->mates = (uint32_t *)(sweep->hints + hint_count);
    int32_t x1 = INT32_MIN;
    for (size_t i = 0, contour = 0; i < count; i += 2) {
        init_chain(&sweep->chains[i], &runs[i]);
        init_chain(&sweep->chains[i + 1], &runs[i + 1]);
        events[i] = event_make(runs[i].y0, true, i);
        events[i + 1] = event_make(runs[i].y1, false, i);
        const bool continues = i + 2 < count && runs[i + 2].top == runs[i + 1].top;
        sweep->mates[(continues ? i + 2 : contour) / 2] = (uint32_t)i + 1;
        contour = continues ? contour : i + 2;
    }
    for (size_t i = 0; i < count; i++) {
        sweep->x0 = MIN(sweep->x0, sweep->chains[i].x0);
        x1 = MAX(x1, sweep->chains[i].x0);
    }
    sweep->hint_scale = (double)(hint_count - 1) / ((double)x1 - sweep->x0 + 1);
    memset(sweep->hints, 0, hint_count * sizeof *sweep->hints);
    sweep->hints[0] = sweep->latest = &sweep->ring;
    return events_sort(events, events + count, count);
}

/* Most shapes are two chains that never cross, such as any convex one. */
static bool resolve_simple_pair(Task *task, EdgeScratch *scratch)
{
    const Run *const runs = scratch->chains.items;
    Cursor pair[] = {{runs[0].top, runs[0].step}, {runs[1].top, runs[1].step}};
    const int32_t y = runs[0].y0;
    cursor_seek(&pair[0], y);
    cursor_seek(&pair[1], y);
    const bool left =
        cursor_x(pair[1], cursor_slope(pair[1]), y) < cursor_x(pair[0], cursor_slope(pair[0]), y);
    if (crossing_find(pair[left], pair[!left], y, runs[0].y1, SIZE_MAX) != NEVER ||
        !ARRAY_RESERVE(task, &scratch->resolved, 2))
        return false;
    memcpy(scratch->resolved.items, runs, 2 * sizeof *runs);
    scratch->resolved.items[left].weight = 1;
    scratch->resolved.items[!left].weight = -1;
    scratch->resolved.count = 2;
    return true;
}

/* None if the edges lie so thick in the box that they must cross a great deal. */
static size_t first_allowance(const EdgeScratch *scratch, Box box)
{
    size_t edges = 0;
    uint64_t height = 0;
    for (size_t i = 0; i < scratch->chains.count; i++) {
        const Run *const chain = &scratch->chains.items[i];
        edges += chain->length;
        height += (uint64_t)(chain->y1 - chain->y0);
    }
    if (edges <= SMALL_PATH_EDGES)
        return SMALL_PATH_STEPS;
    return height / FIXED_ONE > HOPELESS_EDGES_PER_PIXEL * box_area(box)
               ? 0
               : LARGE_PATH_STEPS + edges / 8;
}

bool sweep_resolve(Task *task, EdgeScratch *scratch, Box box, bool evenodd)
{
    const size_t count = scratch->chains.count;
    scratch->resolved.count = scratch->crossings.count = 0;
    if (count == 2 && resolve_simple_pair(task, scratch))
        return true;
    Sweep sweep = {
        .task = task,
        .scratch = scratch,
        .ring = {.left = &sweep.ring, .right = &sweep.ring, .end = INT32_MIN, .active = true},
        .x0 = INT32_MAX,
        .inside_mask = evenodd ? 1 : -1,
        .allowed_steps = first_allowance(scratch, box)};
    const Event *event = sweep.allowed_steps ? prepare(&sweep, count) : NULL;
    if (!event)
        return false;
    size_t next_poll = STEPS_PER_POLL;
    for (const Event *const end = event + count; event < end; sweep.steps++) {
        if (scratch->crossings.count && scratch->crossings.items[0].y < event_y(*event)) {
            cross(&sweep, crossing_pop(scratch));
        } else {
            sweep.y = event_y(*event);
            if (event_is_top(*event))
                start_pair(&sweep, event_chain(*event));
            else
                end_pair(&sweep, event_chain(*event));
            event++;
        }
        if (UNLIKELY(sweep.steps > next_poll)) {
            if (sweep.steps > sweep.allowed_steps || !task_poll(task))
                return false;
            next_poll = sweep.steps + STEPS_PER_POLL;
        }
    }
    return !task_failed(task);
}
