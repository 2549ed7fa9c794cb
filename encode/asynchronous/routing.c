/* The shared-row method. In each column, the transitions into a stable state grow a tree in the
 * cube of codes: each takes a shortest path, by breadth-first search, to a cell that leads there
 * already. A path may pass through unused codes, dashes, and cells with the same destination. An
 * unused code serves other transitions in other columns, and so is a shared row. */
#include "encode/asynchronous/routing.h"

#define NO_CODE UINT32_MAX

/* What is known of a code in the column in hand. */
typedef struct {
    state_id row;       /* or NO_STATE */
    state_id end;       /* the row in which it comes to rest, or NO_STATE while it is free */
    uint32_t step;      /* the next code on the way there, or NO_CODE until it has a way */
    uint32_t came_from; /* in the search in hand, or NO_CODE */
} Junction;

struct Router {
    Pool *pool;
    const FlowTable *table;
    uint32_t bits;
    const uint32_t *codes;
    state_id *ends; /* for each cell */
    Junction *junctions;
    IndexVec queue, borrowed; /* the second has the unused codes that the column has taken */
    uint32_t column;
    uint64_t work;
};

static const Junction free_junction = {NO_STATE, NO_STATE, NO_CODE, NO_CODE};

Router *router_new(Pool *pool, const FlowTable *table, uint32_t bits) {
    Router *r = NEW(pool, Router);
    *r = (Router){pool, table, bits, .ends = NEW_ARRAY(pool, state_id, table->cells.count),
                  .junctions = NEW_ARRAY(pool, Junction, (size_t)1 << bits)};
    for (uint32_t code = 0; code >> bits == 0; code++)
        r->junctions[code] = free_junction;
    for (state_id row = 0; row < table->rows.count; row++)
        for (uint32_t column = 0; column < flow_columns(table); column++)
            r->ends[row * flow_columns(table) + column] = resting_row(table, row, column);
    return r;
}

/* A cell of the same destination will do only if no output would glitch in it. */
static bool can_pass(const Router *r, uint32_t code, state_id end) {
    const Junction *junction = &r->junctions[code];
    if (junction->end == NO_STATE)
        return true;
    if (junction->end != end)
        return false;
    if (junction->row == NO_STATE ||
        flow_cell(r->table, junction->row, r->column)->next == NO_STATE)
        return true;
    const FlowOutput own = flow_cell(r->table, junction->row, r->column)->output,
                     due = flow_cell(r->table, end, r->column)->output;
    return ((own.ones ^ due.ones) & own.given & due.given) == 0;
}

/* The entries that are single steps stay as they are written. */
static void keep_single_steps(Router *r) {
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (state_id row = 0; row < r->table->rows.count; row++) {
            Junction *own = &r->junctions[r->codes[row]];
            if (own->end == NO_STATE || own->step != NO_CODE)
                continue;
            const uint32_t next = r->codes[flow_cell(r->table, row, r->column)->next];
            if (word_count(next ^ r->codes[row]) == 1 && r->junctions[next].step != NO_CODE &&
                can_pass(r, next, own->end)) {
                own->step = next;
                has_grown = true;
            }
        }
        r->work += r->table->rows.count;
    }
}

/* The nearest code that has a way to `end` already, or NO_CODE. */
static uint32_t search_from(Router *r, uint32_t start, state_id end) {
    PUSH(r->pool, r->queue, start);
    r->junctions[start].came_from = start;
    for (size_t i = 0; i < r->queue.count; i++) {
        r->work += r->bits;
        for (uint32_t bit = 0; bit < r->bits; bit++) {
            const uint32_t next = r->queue.at[i] ^ 1U << bit;
            if (r->junctions[next].came_from != NO_CODE || !can_pass(r, next, end))
                continue;
            r->junctions[next].came_from = r->queue.at[i];
            PUSH(r->pool, r->queue, next);
            if (r->junctions[next].step != NO_CODE)
                return next;
        }
    }
    return NO_CODE;
}

static void route_transition(Router *r, state_id row, RoutingCost *cost) {
    const uint32_t start = r->codes[row];
    const state_id end = r->junctions[start].end;
    const uint32_t reached = search_from(r, start, end);
    if (reached == NO_CODE && cost->blocked++ == 0) {
        cost->row = row;
        cost->column = r->column;
    }
    for (uint32_t code = reached; code != NO_CODE && code != start;) {
        cost->detours += code != r->codes[end];
        const uint32_t before = r->junctions[code].came_from;
        if (r->junctions[before].row == NO_STATE)
            PUSH(r->pool, r->borrowed, before);
        r->junctions[before].end = end;
        r->junctions[before].step = code;
        code = before;
    }
    while (r->queue.count > 0)
        r->junctions[POP(r->queue)].came_from = NO_CODE;
}

static void route_column(Router *r, uint32_t column, RoutingCost *cost) {
    const FlowTable *table = r->table;
    r->column = column;
    for (state_id row = 0; row < table->rows.count; row++) {
        const state_id end = r->ends[row * flow_columns(table) + column];
        r->junctions[r->codes[row]] =
            (Junction){row, end, end == row ? r->codes[row] : NO_CODE, NO_CODE};
    }
    keep_single_steps(r);
    for (state_id row = 0; row < table->rows.count; row++) {
        const Junction *own = &r->junctions[r->codes[row]];
        if (own->end != NO_STATE && own->step == NO_CODE)
            route_transition(r, row, cost);
    }
}

static void clear_column(Router *r) {
    while (r->borrowed.count > 0)
        r->junctions[POP(r->borrowed)] = free_junction;
    for (state_id row = 0; row < r->table->rows.count; row++)
        r->junctions[r->codes[row]] = free_junction;
}

RoutingCost cost_of_routing(Router *router, const uint32_t *codes, Budget *budget) {
    RoutingCost cost = {0};
    router->codes = codes;
    router->work = 0;
    for (uint32_t column = 0; column < flow_columns(router->table); column++) {
        route_column(router, column, &cost);
        clear_column(router);
    }
    budget_spend(budget, router->work + 2 * router->table->cells.count);
    return cost;
}

/* After rows called by letters comes the next letter, and after any others p1, p2 and so on. */
static const char *name_of_added_row(const FlowTable *table, uint32_t added) {
    const char *last = name_of(&table->rows, table->rows.count - 1);
    const bool is_letter = strlen(last) == 1 && (*last | ' ') >= 'a' && (*last | ' ') < 'z';
    const char next[] = {(char)(*last + 1), '\0'};
    if (is_letter && names_find(&table->rows, span_of(next)) == NO_NAME)
        return span_copy(table->pool, span_of(next));
    return format_string(table->pool, "p%u", added + 1);
}

static void copy_column(const Router *r, FlowTable *routed, state_id *row_of_code) {
    const uint32_t given_rows = r->table->rows.count;
    for (const uint32_t *code = r->borrowed.at; code < VEC_END(r->borrowed); code++) {
        if (row_of_code[*code] != NO_STATE)
            continue;
        row_of_code[*code] =
            add_flow_row(routed, name_of_added_row(routed, routed->rows.count - given_rows));
        PUSH(routed->pool, routed->codes, *code);
    }
    for (state_id row = 0; row < given_rows; row++)
        flow_cell(routed, row, r->column)->output = flow_cell(r->table, row, r->column)->output;

    for (state_id row = 0; row < routed->rows.count; row++) {
        const Junction *own = &r->junctions[routed->codes.at[row]];
        if (own->step == NO_CODE)
            continue;
        const state_id next = flow_cell(routed, row, r->column)->next = row_of_code[own->step];
        const FlowOutput due = flow_cell(r->table, own->end, r->column)->output;
        FlowOutput *passed = &flow_cell(routed, next, r->column)->output;
        *passed = (FlowOutput){passed->given | due.given, (passed->ones & ~due.given) | due.ones};
    }
}

FlowTable *routed_table(Pool *pool, Router *router, const uint32_t *codes) {
    const FlowTable *table = router->table;
    FlowTable *routed = flow_table_new(pool, table->inputs, table->outputs);
    routed->reset = table->reset;
    routed->bits = router->bits;
    state_id *row_of_code = no_indices(pool, (size_t)1 << router->bits);
    for (state_id row = 0; row < table->rows.count; row++) {
        row_of_code[codes[row]] = add_flow_row(routed, name_of(&table->rows, row));
        PUSH(pool, routed->codes, codes[row]);
    }

    router->codes = codes;
    for (uint32_t position = 0; position < flow_columns(table); position++) {
        RoutingCost cost = {0};
        route_column(router, in_gray_order(position), &cost);
        assert(cost.blocked == 0);
        copy_column(router, routed, row_of_code);
        clear_column(router);
    }
    pool_release(row_of_code);
    return routed;
}
