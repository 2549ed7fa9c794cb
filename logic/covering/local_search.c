/* Row weighting local search, after Gao, Yao, Weise and Li (2015). Judging a swap as a whole, and
 * the guidance of the relaxation, are this project's own.
 *
 * The search holds a set of columns that is cheaper than the best cover, and so leaves some rows
 * uncovered. A move takes a column for a random one of those, and drops a column. Each candidate is
 * judged together with the column that would be missed least once it is taken. When a move gains
 * nothing, an uncovered row gains weight, which pushes the search out of every local minimum.
 *
 * Good covers consist of columns with low reduced costs (see lagrange.c). So a row's candidates are
 * only those, and a reduced cost counts against its column. A move costs the candidates' entries.
 */
#include "logic/covering/local_search.h"

#include <assert.h>

#include "base/random.h"
#include "logic/covering/lagrange.h"

enum {
    FIRST_WEIGHT = 1000,
    /* What a row gains at a time. Much gets out of a minimum soon, and little finds deeper ones, so
     * each run divides it. */
    FIRST_GAIN = 160,
    GAIN_DIVISOR = 4,
    LEAST_GAIN = 10,
    /* After so many gains for each row, every row loses one part in so many of its own. */
    GAINS_TO_FADE = 10,
    FADING = 10,
    /* The penalty for a reduced cost as high as a typical column's cost. More trusts the prices
       more. */
    COLUMN_PENALTY = 1500,
    /* How far a candidate's penalty may exceed the least in its row. More makes each move dearer.
     */
    CANDIDATE_SLACK = 750,
    MOST_CANDIDATES = 64, /* that one move judges */
    SEATS_SAMPLED = 32,   /* in each move, for a column that is missed less */
    ABSENCE = 2,          /* moves at most, for which a column that was dropped is not taken */
    STEPS_PER_MOVE = 200, /* beside its entries */
    STEPS_PER_ENTRY = 3,
};

/* A chosen column has a seat, a small number by which the rows that it covers alone know it. */
enum { UNCOVERED, SHARED, FIRST_SEAT };

#define UNBEARABLE ((int64_t)1 << 60) /* as a loss */

/* A set of numbers that can be listed. Those that are not in it follow its members. */
typedef struct {
    uint32_t *members, *position;
    uint32_t count;
} Bag;

typedef struct {
    uint32_t seat; /* of its only chosen column, or UNCOVERED or SHARED */
    uint32_t weight;
} WeightedRow;

typedef struct {
    uint32_t count; /* of a row's chosen columns */
    uint32_t mixed; /* the exclusive or of their seats, which names the last one left */
} RowCover;

typedef struct {
    int64_t loss;   /* the weight of the rows that the column covers alone, less its penalty */
    int64_t left;   /* of that loss, once a candidate is taken */
    uint64_t trial; /* for which `left` holds */
    uint32_t column;
} Seat;

typedef struct {
    uint32_t column, seat; /* to take and to drop */
    int64_t change;        /* of the uncovered weight and the penalties */
} Swap;

struct LocalSearch {
    const Matrix *matrix;
    Lists candidates; /* of each row */
    WeightedRow *rows;
    RowCover *covers;
    Seat *seats;
    int64_t *penalty; /* of each column, from its reduced cost */
    uint64_t *moved;  /* the last move that took or dropped each column */
    Bag chosen;       /* of seats, less FIRST_SEAT */
    Bag uncovered;
    uint32_t newest, least_missed; /* seats, or SHARED for none */
    uint32_t next_sampled, gain;
    cost_t cost;
    uint64_t moves, trials, gains, steps;
    Random random;
};

static Bag bag_new(Pool *pool, uint32_t size) {
    const Bag bag = {NEW_ARRAY(pool, uint32_t, size), NEW_ARRAY(pool, uint32_t, size), 0};
    for (uint32_t i = 0; i < size; i++)
        bag.members[i] = bag.position[i] = i;
    return bag;
}

static void bag_place(Bag *bag, uint32_t member, uint32_t position) {
    const uint32_t other = bag->members[position];
    bag->members[bag->position[member]] = other;
    bag->position[other] = bag->position[member];
    bag->members[position] = member;
    bag->position[member] = position;
}

static void bag_add(Bag *bag, uint32_t member) {
    assert(bag->position[member] >= bag->count);
    bag_place(bag, member, bag->count++);
}

static void bag_remove(Bag *bag, uint32_t member) {
    assert(bag->position[member] < bag->count);
    bag_place(bag, member, --bag->count);
}

static uint32_t chosen_seat(const LocalSearch *search, uint32_t index) {
    return FIRST_SEAT + search->chosen.members[index];
}

static uint32_t random_uncovered_row(LocalSearch *search) {
    assert(search->uncovered.count > 0);
    return search->uncovered.members[random_below(&search->random, search->uncovered.count)];
}

static void take(LocalSearch *search, uint32_t column) {
    const Lists *columns = &search->matrix->columns;
    const uint32_t seat = chosen_seat(search, search->chosen.count++);
    search->seats[seat] = (Seat){.loss = -search->penalty[column], .column = column};
    for (const uint32_t *at = list_begin(columns, column); at < list_end(columns, column); at++) {
        WeightedRow *row = &search->rows[*at];
        if (row->seat == UNCOVERED) {
            bag_remove(&search->uncovered, *at);
            search->seats[seat].loss += row->weight;
            row->seat = seat;
        } else if (row->seat != SHARED) {
            search->seats[row->seat].loss -= row->weight;
            row->seat = SHARED;
        }
        search->covers[*at].count++;
        search->covers[*at].mixed ^= seat;
    }

    search->newest = seat;
    search->moved[column] = search->moves;
    search->cost += search->matrix->cost[column];
    search->steps += 4 * list_length(columns, column);
}

static void drop(LocalSearch *search, uint32_t seat) {
    const Lists *columns = &search->matrix->columns;
    const uint32_t column = search->seats[seat].column;
    for (const uint32_t *at = list_begin(columns, column); at < list_end(columns, column); at++) {
        RowCover *cover = &search->covers[*at];
        cover->count--;
        cover->mixed ^= seat;
        if (cover->count == 0) {
            bag_add(&search->uncovered, *at);
            search->rows[*at].seat = UNCOVERED;
        } else if (cover->count == 1) {
            search->rows[*at].seat = cover->mixed;
            search->seats[cover->mixed].loss += search->rows[*at].weight;
        }
    }

    if (search->newest == seat)
        search->newest = SHARED;
    if (search->least_missed == seat)
        search->least_missed = SHARED;
    search->moved[column] = search->moves;
    search->cost -= search->matrix->cost[column];
    search->steps += 4 * list_length(columns, column);
    bag_remove(&search->chosen, seat - FIRST_SEAT);
}

/* Looks at the next few seats for one that is missed less. The newest is spared, if it can be. */
static uint32_t sample_seats(LocalSearch *search, uint32_t looks) {
    const Seat *seats = search->seats;
    uint32_t best = search->least_missed == search->newest ? SHARED : search->least_missed;
    looks = MIN(looks, search->chosen.count);
    for (uint32_t i = 0; i < looks; i++) {
        if (++search->next_sampled >= search->chosen.count)
            search->next_sampled = 0;
        const uint32_t seat = chosen_seat(search, search->next_sampled);
        if (seats[seat].loss < seats[best].loss && seat != search->newest)
            best = seat;
    }
    search->steps += looks;
    search->least_missed = best;
    return best != SHARED ? best : search->newest;
}

/* The change if the column were taken, and the one dropped that is then missed least, or else one
 * with `other_loss`. This is the inner loop, so it has no branches. */
static inline int64_t judge(LocalSearch *search, uint32_t column, int64_t other_loss) {
    const Lists *columns = &search->matrix->columns;
    const WeightedRow *rows = search->rows;
    Seat *seats = search->seats;
    const uint64_t trial = ++search->trials;
    int64_t least = other_loss;
    for (const uint32_t *at = list_begin(columns, column), *end = list_end(columns, column);
         at < end; at++) {
        Seat *seat = &seats[rows[*at].seat];
        const int64_t is_begun = -(int64_t)(seat->trial == trial),
                      left =
                          ((seat->left & is_begun) | (seat->loss & ~is_begun)) - rows[*at].weight;
        seat->left = left;
        seat->trial = trial;
        least = MIN(least, left);
    }
    search->steps += STEPS_PER_ENTRY * (list_length(columns, column) + 2);

    assert(seats[UNCOVERED].trial == trial);
    const int64_t gain = UNBEARABLE - seats[UNCOVERED].left;
    return least - gain + search->penalty[column];
}

/* The seat that judging the column finds. */
static uint32_t partner_of(LocalSearch *search, uint32_t column, uint32_t other) {
    const Lists *columns = &search->matrix->columns;
    int64_t least = search->seats[other].loss;
    judge(search, column, least);
    for (const uint32_t *at = list_begin(columns, column); at < list_end(columns, column); at++) {
        const uint32_t seat = search->rows[*at].seat;
        if (seat >= FIRST_SEAT && search->seats[seat].left < least) {
            least = search->seats[seat].left;
            other = seat;
        }
    }
    return other;
}

/* Ties go to the column that has been left alone for longer. One that was dropped a moment ago is
 * taken only if the row has no other. */
static Swap best_swap(LocalSearch *search, uint32_t row) {
    const uint32_t *candidates = list_begin(&search->candidates, row),
                   count = list_length(&search->candidates, row),
                   other = sample_seats(search, SEATS_SAMPLED);
    const uint64_t *moved = search->moved, absence = 1 + random_below(&search->random, ABSENCE);
    uint32_t next = random_below(&search->random, count);
    Swap best = {candidates[next], other, INT64_MAX};

    search->seats[search->newest].loss += UNBEARABLE;
    const int64_t other_loss = search->seats[other].loss;
    for (uint32_t left = MIN(count, MOST_CANDIDATES); left > 0; left--) {
        const uint32_t column = candidates[next];
        const int64_t change = judge(search, column, other_loss);
        if (change <= best.change && moved[column] + absence < search->moves &&
            (change < best.change || moved[column] < moved[best.column]))
            best = (Swap){column, other, change};
        next = next + 1 < count ? next + 1 : 0;
    }
    best.seat = partner_of(search, best.column, other);
    search->seats[search->newest].loss -= UNBEARABLE;
    return best;
}

static void set_weight(LocalSearch *search, uint32_t row, uint32_t weight) {
    WeightedRow *own = &search->rows[row];
    if (own->seat >= FIRST_SEAT)
        search->seats[own->seat].loss += (int64_t)weight - own->weight;
    own->weight = weight;
}

static void add_weight(LocalSearch *search) {
    const uint32_t rows = search->matrix->rows.count, row = random_uncovered_row(search);
    set_weight(search, row, MIN(search->rows[row].weight, UINT32_MAX - FIRST_GAIN) + search->gain);
    if (++search->gains < (uint64_t)GAINS_TO_FADE * rows)
        return;
    search->gains = 0;
    for (uint32_t i = 0; i < rows; i++) {
        const uint32_t weight = search->rows[i].weight;
        set_weight(search, i, weight - (weight - FIRST_WEIGHT) / FADING);
    }
}

static void record(LocalSearch *search, ColumnChoice *best) {
    assert(search->uncovered.count == 0);
    for (uint32_t i = search->chosen.count; i-- > 0;) {
        const Seat *seat = &search->seats[chosen_seat(search, i)];
        if (seat->loss + search->penalty[seat->column] == 0)
            drop(search, chosen_seat(search, i));
    }
    choice_clear(best);
    for (uint32_t i = 0; i < search->chosen.count; i++)
        PUSH(best->pool, best->names,
             search->matrix->name[search->seats[chosen_seat(search, i)].column]);
    best->cost = search->cost;
    search->steps += 4 * search->chosen.count;
}

static bool pay(LocalSearch *search, Budget *budget) {
    const uint64_t steps = search->steps;
    search->steps = 0;
    return budget_spend(budget, STEPS_PER_MOVE + steps);
}

/* Takes for a random row the column with the most uncovered rows for its cost, until none is left.
 */
static void cover_greedily(Pool *pool, LocalSearch *search) {
    const Matrix *matrix = search->matrix;
    const Lists *rows = &matrix->rows, *columns = &matrix->columns;
    uint32_t *gain = NEW_ARRAY(pool, uint32_t, columns->count);
    for (uint32_t column = 0; column < columns->count; column++)
        gain[column] = list_length(columns, column);

    while (search->uncovered.count > 0) {
        const uint32_t row = random_uncovered_row(search);
        assert(list_length(rows, row) > 0);
        uint32_t best = *list_begin(rows, row);
        for (const uint32_t *at = list_begin(rows, row); at < list_end(rows, row); at++)
            if (gain[*at] * matrix->cost[best] > gain[best] * matrix->cost[*at])
                best = *at;

        for (const uint32_t *own = list_begin(columns, best); own < list_end(columns, best); own++)
            if (search->rows[*own].seat == UNCOVERED)
                for (const uint32_t *at = list_begin(rows, *own); at < list_end(rows, *own); at++)
                    gain[*at]--;
        take(search, best);
    }
    search->steps += matrix_entries(matrix);
    pool_release(gain);
}

LocalSearch *local_search_new(Pool *pool, const Matrix *matrix, uint64_t seed, ColumnChoice *best,
                              Budget *budget) {
    const uint32_t rows = matrix->rows.count, columns = matrix->columns.count;
    LocalSearch *search = NEW(pool, LocalSearch);
    *search = (LocalSearch){.matrix = matrix,
                            .candidates = {rows, NEW_ARRAY(pool, uint32_t, rows + 1),
                                           NEW_ARRAY(pool, uint32_t, matrix_entries(matrix))},
                            .rows = NEW_ARRAY(pool, WeightedRow, rows),
                            .covers = NEW_ARRAY(pool, RowCover, rows),
                            .seats = NEW_ARRAY(pool, Seat, FIRST_SEAT + columns),
                            .penalty = NEW_ARRAY(pool, int64_t, columns),
                            .moved = NEW_ARRAY(pool, uint64_t, columns),
                            .chosen = bag_new(pool, columns),
                            .uncovered = bag_new(pool, rows),
                            .newest = SHARED,
                            .least_missed = SHARED,
                            .gain = FIRST_GAIN,
                            .moves = ABSENCE,
                            .random = {seed}};
    search->seats[UNCOVERED].loss = search->seats[SHARED].loss = UNBEARABLE;
    search->uncovered.count = rows;
    for (uint32_t row = 0; row < rows; row++)
        search->rows[row] = (WeightedRow){UNCOVERED, FIRST_WEIGHT};

    cover_greedily(pool, search);
    record(search, best);
    pay(search, budget);
    return search;
}

/* Takes penalties and candidates from the matrix's prices as they are now. */
static void follow_prices(LocalSearch *search, const ColumnChoice *best) {
    const Matrix *matrix = search->matrix;
    const double scale = (double)COLUMN_PENALTY * (double)best->names.count / (double)best->cost;
    int64_t *penalty = search->penalty;
    for (uint32_t i = 0; i < search->chosen.count; i++) {
        Seat *seat = &search->seats[chosen_seat(search, i)];
        seat->loss += penalty[seat->column];
    }
    for (uint32_t column = 0; column < matrix->columns.count; column++)
        penalty[column] = (int64_t)(reduced_cost_of(matrix, column) * scale);
    for (uint32_t i = 0; i < search->chosen.count; i++) {
        Seat *seat = &search->seats[chosen_seat(search, i)];
        seat->loss -= penalty[seat->column];
    }

    const Lists *rows = &matrix->rows;
    for (uint32_t row = 0, count = 0; row < rows->count; row++) {
        int64_t least = INT64_MAX;
        for (const uint32_t *at = list_begin(rows, row); at < list_end(rows, row); at++)
            least = MIN(least, penalty[*at]);
        for (const uint32_t *at = list_begin(rows, row); at < list_end(rows, row); at++)
            if (penalty[*at] <= least + CANDIDATE_SLACK)
                search->candidates.items[count++] = *at;
        search->candidates.start[row + 1] = count;
    }
    search->steps += 3 * (uint64_t)matrix_entries(matrix);
}

/* With unequal costs, a move may drop no column, or several. */
static void make_move(LocalSearch *search, cost_t to_beat) {
    const Swap swap = best_swap(search, random_uncovered_row(search));
    take(search, swap.column);
    if (search->cost >= to_beat && swap.seat != SHARED)
        drop(search, swap.seat);
    while (search->cost >= to_beat)
        drop(search, sample_seats(search, SEATS_SAMPLED));
    if (swap.change >= 0 && search->uncovered.count > 0)
        add_weight(search);
}

void local_search_run(LocalSearch *search, ColumnChoice *best, cost_t enough, Budget *budget) {
    follow_prices(search, best);
    while (best->cost > enough && pay(search, budget)) {
        search->moves++;
        while (search->cost >= best->cost)
            drop(search, sample_seats(search, search->chosen.count));
        make_move(search, best->cost);
        if (search->uncovered.count == 0)
            record(search, best);
    }
    search->gain = MAX(search->gain / GAIN_DIVISOR, LEAST_GAIN);
}
