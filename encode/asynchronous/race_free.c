/* Codes for the shared-row method, by threshold accepting: a row takes another code, or two swap
 * theirs, unless that costs more than a threshold, which falls to 0. A first round brings the rows
 * that have transitions between them close together. A second is judged by routing them. If some
 * transition stays blocked, the search begins again with one more bit. */
#include "encode/asynchronous/race_free.h"

#include "base/random.h"
#include "encode/asynchronous/routing.h"

enum {
    MOVES_PER_ROW = 1500, /* in a round */
    FIRST_THRESHOLD = 4,
    BLOCKED_WEIGHT = 4, /* in detours */
};

/* For a round, by the level of effort. */
static const uint64_t ROUND_STEPS[] = {
    [EFFORT_DEFAULT] = 20000000, [EFFORT_FAST] = 1000000, [EFFORT_EXACT] = 500000000};

typedef struct {
    const FlowTable *table;
    const Effort *effort;
    Random random;
    VEC(word) neighbours; /* the pairs of rows that have a transition between them */
    uint32_t bits;
    Router *router;
    uint32_t codes[MAX_CODED_ROWS], best[MAX_CODED_ROWS];
} RaceFreeSearch;

typedef RoutingCost CodeJudge(RaceFreeSearch *s, Budget *budget);

static RoutingCost judge_by_distance(RaceFreeSearch *s, Budget *budget) {
    RoutingCost cost = {0};
    for (const word *pair = s->neighbours.at; pair < VEC_END(s->neighbours); pair++)
        cost.detours += word_count(s->codes[pair_first(*pair)] ^ s->codes[pair_second(*pair)]) - 1;
    budget_spend(budget, s->neighbours.count + s->table->rows.count);
    return cost;
}

static RoutingCost judge_by_routing(RaceFreeSearch *s, Budget *budget) {
    return cost_of_routing(s->router, s->codes, budget);
}

static uint32_t weight_of(RoutingCost cost) {
    return BLOCKED_WEIGHT * cost.blocked + cost.detours;
}

/* A row that has the code already gets this one's. */
static void give_code(RaceFreeSearch *s, state_id row, uint32_t code) {
    for (state_id other = 0; other < s->table->rows.count; other++)
        if (s->codes[other] == code)
            s->codes[other] = s->codes[row];
    s->codes[row] = code;
}

/* Mostly one next to a row's own, since in many bits nearly all others are far from everything. */
static uint32_t code_to_try(RaceFreeSearch *s) {
    if (random_below(&s->random, 4) == 0)
        return random_below(&s->random, 1U << s->bits);
    const uint32_t near = s->codes[random_below(&s->random, s->table->rows.count)];
    return near ^ 1U << random_below(&s->random, s->bits);
}

/* Leaves the best codes that it has met, and returns their cost. */
static RoutingCost improve_codes(RaceFreeSearch *s, CodeJudge *judge) {
    const uint64_t steps = ROUND_STEPS[s->effort->level];
    const uint64_t moves = (uint64_t)MOVES_PER_ROW * s->table->rows.count *
                           (s->effort->level == EFFORT_EXACT ? 25 : 1);
    Budget budget = budget_of(s->effort, steps);
    RoutingCost now = judge(s, &budget), best = now;
    memcpy(s->best, s->codes, sizeof s->best);
    for (uint64_t move = 0; move < moves && weight_of(best) > 0 && !budget.exhausted; move++) {
        const uint64_t cooled =
            MAX((FIRST_THRESHOLD + 1) * move / moves, (FIRST_THRESHOLD + 1) * budget.spent / steps);
        const state_id row = random_below(&s->random, s->table->rows.count);
        const uint32_t old = s->codes[row];
        give_code(s, row, code_to_try(s));
        const RoutingCost tried = judge(s, &budget);
        if (pair_key(tried.blocked, tried.detours) < pair_key(best.blocked, best.detours)) {
            best = tried;
            memcpy(s->best, s->codes, sizeof s->best);
        }
        if (weight_of(tried) + cooled <= weight_of(now) + FIRST_THRESHOLD)
            now = tried;
        else
            give_code(s, row, old);
    }
    memcpy(s->codes, s->best, sizeof s->codes);
    return best;
}

static void list_neighbours(Pool *pool, RaceFreeSearch *s) {
    const FlowTable *table = s->table;
    Keys seen = keys_new(pool, 1);
    for (state_id row = 0; row < table->rows.count; row++) {
        for (uint32_t column = 0; column < flow_columns(table); column++) {
            const state_id end = resting_row(table, row, column);
            const word pair = pair_key(MIN(row, end), MAX(row, end));
            if (end != NO_STATE && end != row && keys_intern(&seen, &pair) == s->neighbours.count)
                PUSH(pool, s->neighbours, pair);
        }
    }
}

static bool find_codes(Pool *pool, RaceFreeSearch *s) {
    s->router = router_new(pool, s->table, s->bits);
    for (state_id row = 0; row < s->table->rows.count; row++)
        s->codes[row] = in_gray_order(row);
    improve_codes(s, judge_by_distance);
    if (improve_codes(s, judge_by_routing).blocked > 0)
        return false;

    /* Complementing a bit in all codes changes no distance, and no step of the routing. */
    const uint32_t reset = s->codes[s->table->reset];
    for (state_id row = 0; row < s->table->rows.count; row++)
        s->codes[row] ^= reset;
    return true;
}

static uint32_t most_bits(const FlowTable *table) {
    return MIN(MAX_RACE_FREE_BITS, MAX_FLOW_VARIABLES - ports_width(table->inputs));
}

static void require_few_bits(Pool *pool, const FlowTable *table, uint32_t bits) {
    if (bits > most_bits(table))
        fail(pool, STATUS_LIMIT, "without a clock, these inputs allow at most %u state variables",
             most_bits(table));
}

FlowTable *assign_race_free(Pool *pool, const FlowTable *table, uint32_t bits,
                            const Effort *effort) {
    const uint32_t fewest = MAX(1, bits_to_number(table->rows.count));
    if (table->rows.count > MAX_CODED_ROWS)
        fail(pool, STATUS_LIMIT, "race-free codes are found for at most %d rows, and this has %u",
             MAX_CODED_ROWS, table->rows.count);
    if (bits > 0 && bits < fewest)
        fail(pool, STATUS_BAD_INPUT, "%u rows need at least %u state variables", table->rows.count,
             fewest);
    require_few_bits(pool, table, bits);

    Pool *scratch = pool_new(pool);
    RaceFreeSearch s = {table, effort, .random = {effort->seed}};
    list_neighbours(scratch, &s);
    const uint32_t last = bits > 0 ? bits : most_bits(table);
    for (s.bits = MAX(bits, fewest); !find_codes(scratch, &s); s.bits++)
        if (s.bits == last)
            fail(pool, bits > 0 ? STATUS_NO : STATUS_LIMIT, "found no race-free codes of %s%s",
                 counted(pool, last, "bit"), effort_cut_short(effort) ? " in the time given" : "");
    FlowTable *routed = routed_table(pool, s.router, s.codes);
    pool_free(scratch);
    return routed;
}

FlowTable *route_with_codes(Pool *pool, const FlowTable *table, const Cover *codes, Place place) {
    const uint32_t bits = codes->layout->binary;
    assert(codes->count == table->rows.count);
    require_few_bits(pool, table, bits);
    Pool *scratch = pool_new(pool);
    uint32_t *numbers = NEW_ARRAY(scratch, uint32_t, codes->count);
    for (size_t row = 0; row < codes->count; row++)
        numbers[row] = bits_of_cube(codes->layout, cover_at(codes, row)).ones;

    Router *router = router_new(scratch, table, bits);
    Budget budget = budget_of(&(Effort){0}, UNLIMITED_STEPS);
    const RoutingCost cost = cost_of_routing(router, numbers, &budget);
    if (cost.blocked > 0) {
        const state_id end = resting_row(table, cost.row, cost.column);
        fail_at(pool, place,
                "with these codes, %s (%s) races to %s (%s) under the input %s, and no way round "
                "is free; --encoding race-free alone chooses others",
                name_of(&table->rows, cost.row), bits_string(pool, numbers[cost.row], bits),
                name_of(&table->rows, end), bits_string(pool, numbers[end], bits),
                bits_string(pool, cost.column, ports_width(table->inputs)));
    }
    FlowTable *routed = routed_table(pool, router, numbers);
    pool_free(scratch);
    return routed;
}
