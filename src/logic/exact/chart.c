/* A row with few primes says much and costs little. So a row's point is chosen, within the cube of
 * points that call for one, as close to the OFF-set as it can be. A few hundred such rows settle
 * functions that have more primes than could ever be listed. The signatures are those of McGeer,
 * Sanghavi, Brayton and Sangiovanni-Vincentelli. */
#include "logic/exact/chart.h"

enum {
    FIRST_LONGEST_ROW = 2000,
    MOST_ENTRIES = 12000000,
    MOST_PRIME_WORDS = 12000000,
    MISSED_POINTS_PER_CUBE = 4,
};

Chart chart_new(Workspace *workspace) {
    Space *space = workspace->space;
    Chart chart = {.workspace = workspace, .longest_row = FIRST_LONGEST_ROW};
    chart.finder = primes_new(&workspace->problem);
    chart.all_primes = chart.signatures = index_new(space);
    chart.gap = cube_new(space->pool, space->layout);
    chart.point = cube_new(space->pool, space->layout);
    chart.signature = cube_new(space->pool, space->layout);
    PUSH(space->pool, chart.row_starts, 0);
    if (suits_tabulation(space->layout)) {
        Cover primes = cover_new(space->pool, space->layout);
        chart.tabulated = true;
        tabulate_primes(&workspace->problem, &primes);
        index_add_all(&chart.all_primes, &primes);
        cover_release(&primes);
    }
    return chart;
}

bool chart_is_full(const Chart *chart) {
    return chart->row_primes.count > MOST_ENTRIES ||
           chart->finder.primes.words.count +
                   chart->signatures.cubes.count * chart->finder.primes.width >
               MOST_PRIME_WORDS;
}

static bool may_grow(const Chart *chart) {
    return !chart->workspace->space->budget.exhausted && !chart_is_full(chart);
}

/* Asks about each value next to the region, so that the OFF cubes there become known. */
static void look_around(Chart *chart, word *region) {
    Problem *problem = &chart->workspace->problem;
    const Space *space = problem->space;
    word *reach = chart->signature;
    index_reach(&problem->off, region, reach);
    for (uint32_t w = 0; w < space->words; w++) {
        for (word rest = reach[w] & ~region[w]; rest; rest &= rest - 1) {
            const uint32_t bit = w * WORD_BITS + word_lowest(rest);
            cube_copy(space->layout, chart->workspace->trial, region);
            fix_value(space, chart->workspace->trial, bit);
            is_implicant(problem, chart->workspace->trial);
        }
    }
}

/* After the adjacent OFF cubes, moves towards those further away that still bound a prime. */
static void approach_far_walls(Chart *chart, word *region) {
    Workspace *workspace = chart->workspace;
    Space *space = workspace->space;
    CubeIndex *off = &workspace->problem.off;
    const IndexVec *walls = &workspace->candidates;
    WordVec *order = &workspace->order;
    index_reach(off, region, workspace->reach);
    index_find_meeting(off, workspace->reach, &workspace->candidates);
    order->count = 0;
    for (size_t i = 0; i < walls->count; i++) {
        const word *wall = index_at(off, walls->at[i]);
        PUSH(space->pool, *order,
             pair_key(values_apart(space, region, wall, workspace->apart), walls->at[i]));
    }
    sort_words(order->at, order->count);
    for (size_t i = 0; i < order->count; i++) {
        const word *wall = index_at(off, pair_second(order->at[i]));
        if (values_apart(space, region, wall, workspace->apart) == pair_first(order->at[i]))
            narrow_towards(space, region, wall);
    }
    budget_spend(&space->budget, order->count * (40 + 8 * space->words));
}

static bool is_point(const Space *space, const word *cube) {
    return bits_count(cube, space->words) == space->layout->variables;
}

static void choose_point(Chart *chart) {
    Workspace *workspace = chart->workspace;
    const Space *space = workspace->space;
    cube_copy(space->layout, chart->point, chart->gap);
    if (is_point(space, chart->point))
        return;
    if (!workspace->problem.off_is_complete)
        look_around(chart, chart->point);
    corner(workspace, chart->point);
    if (!is_point(space, chart->point))
        approach_far_walls(chart, chart->point);
    cube_pick_point(space->layout, chart->point);
}

/* Lists in the finder the primes through a point of `gap`. */
static bool list_row(Chart *chart) {
    PrimesOutcome outcome = PRIMES_MISLED;
    while (outcome == PRIMES_MISLED) {
        choose_point(chart);
        if (chart->tabulated) {
            index_find_meeting(&chart->all_primes, chart->point, &chart->finder.found);
            return true;
        }
        outcome = list_primes(&chart->finder, chart->point, chart->longest_row);
    }
    return outcome == PRIMES_LISTED;
}

/* Adds a row for a point of `gap`, unless it would be too long. */
static bool add_row(Chart *chart) {
    Space *space = chart->workspace->space;
    const IndexVec *primes = &chart->finder.found;
    if (!list_row(chart)) {
        chart->rows_refused += !space->budget.exhausted;
        return false;
    }
    cube_copy(space->layout, chart->signature, space->layout->full);
    for (size_t i = 0; i < primes->count; i++) {
        PUSH(space->pool, chart->row_primes, primes->at[i]);
        cube_intersect(space->layout, chart->signature, chart->signature,
                       chart_prime(chart, primes->at[i]));
    }
    PUSH(space->pool, chart->row_starts, (uint32_t)chart->row_primes.count);
    index_add(&chart->signatures, chart->signature);
    budget_spend(&space->budget, primes->count * (4 + space->words));
    return true;
}

/* Adds a row for a point of the cube that neither the listed cubes nor the signatures cover. */
static bool add_row_within(Chart *chart, const word *cube) {
    Problem *problem = &chart->workspace->problem;
    gaps_add_meeting(&problem->gaps, &chart->signatures, cube, NULL);
    return find_uncovered(problem, cube, chart->gap) && may_grow(chart) && add_row(chart);
}

void add_own_points(Chart *chart) {
    Workspace *workspace = chart->workspace;
    for (size_t i = 0; i < workspace->states.count && may_grow(chart); i++) {
        const word *cube = index_at(&workspace->cover, i);
        if (!index_holds(&workspace->cover, i))
            continue;
        list_covering(&workspace->problem, &workspace->cover, cube, cube);
        add_row_within(chart, cube);
    }
}

bool add_missed_points(Chart *chart, const Cover *cover) {
    Workspace *workspace = chart->workspace;
    const Budget *budget = &workspace->space->budget;
    bool missed = false;
    for (size_t i = 0; i < cover->count && !budget->exhausted; i++) {
        const word *cube = cover_at(cover, i);
        list_covering(&workspace->problem, &workspace->cover, cube, NULL);
        if (!find_uncovered(&workspace->problem, cube, NULL))
            continue;
        missed = true;
        for (unsigned added = 0; added < MISSED_POINTS_PER_CUBE && add_row_within(chart, cube);
             added++)
            list_covering(&workspace->problem, &workspace->cover, cube, NULL);
    }
    return missed || budget->exhausted;
}

void complete_chart(Chart *chart, const Cover *cover) {
    Problem *problem = &chart->workspace->problem;
    while (chart->cubes_done < cover->count) {
        const word *cube = cover_at(cover, chart->cubes_done);
        list_covering(problem, &chart->signatures, cube, NULL);
        if (!find_uncovered(problem, cube, chart->gap))
            chart->cubes_done++;
        else if (!may_grow(chart) || !add_row(chart))
            return;
    }
    chart->is_complete = true;
}

Matrix chart_matrix(Pool *pool, const Chart *chart, cost_t per_term, bool with_literals) {
    Space *space = chart->workspace->space;
    const Lists rows = {(uint32_t)chart_rows(chart), chart->row_starts.at, chart->row_primes.at};
    const uint32_t primes =
        chart->tabulated ? (uint32_t)chart->all_primes.cubes.count : chart->finder.primes.count;
    Matrix matrix = matrix_new(pool, &rows, primes, NULL);
    for (uint32_t prime = 0; prime < primes; prime++)
        matrix.cost[prime] =
            per_term +
            (with_literals ? term_literals(space->layout, chart_prime(chart, prime)) : 0);
    budget_spend(&space->budget, 4 * (matrix_entries(&matrix) + primes));
    return matrix;
}
