/* The first steps of Huffman's method: the table is brought to normal form, in which each entry
 * names a stable state; outputs that are to stay are held in between; compatible rows are merged,
 * as the states of any incomplete machine are; and the rows get their codes. */
#include "encode/asynchronous/flow_coding.h"

#include "encode/asynchronous/race_free.h"

static void require_rest(Pool *pool, const FlowTable *table, state_id row, uint32_t column,
                         Place place) {
    if (flow_cell(table, row, column)->next == NO_STATE ||
        resting_row(table, row, column) != NO_STATE)
        return;
    const char *name = name_of(&table->rows, row),
               *input = bits_string(pool, column, ports_width(table->inputs));
    const char *under = *input ? format_string(pool, " under the input %s", input) : "";
    for (uint32_t steps = 0; steps < table->rows.count; steps++) {
        row = flow_cell(table, row, column)->next;
        if (flow_cell(table, row, column)->next == NO_STATE)
            fail_at(pool, place, "%s leads to %s%s, which has a dash there and no stable state",
                    name, name_of(&table->rows, row), under);
    }
    fail_at(pool, place,
            "from %s the machine never comes to rest%s, so it is no flow table and needs a clock",
            name, under);
}

static void require_fundamental_mode(Pool *pool, const FlowTable *table, Place place) {
    for (state_id row = 0; row < table->rows.count; row++)
        for (uint32_t column = 0; column < flow_columns(table); column++)
            require_rest(pool, table, row, column, place);
    if (!has_stable_state(table, table->reset))
        fail_at(pool, place, "the circuit is to start in %s, which has no stable state",
                name_of(&table->rows, table->reset));
}

static void require_flow_machine(Pool *pool, void *context) {
    const Machine *const *machine = context;
    require_fundamental_mode(pool, flow_table_of(pool, *machine, NOWHERE), NOWHERE);
}

bool is_flow_table(Pool *pool, const Machine *machine) {
    Pool *scratch = pool_new(pool);
    Diagnostic error;
    const bool is_one = attempt(scratch, require_flow_machine, &machine, &error);
    pool_free(scratch);
    if (!is_one && error.status != STATUS_BAD_INPUT && error.reason != REASON_LIMIT)
        fail_with(pool, &error);
    return is_one;
}

/* The cell's output, with the open bits fixed that are the same before and after the transition. */
static FlowOutput held_output(const FlowTable *table, state_id row, uint32_t column) {
    FlowOutput output = flow_cell(table, row, column)->output;
    const state_id end = resting_row(table, row, column);
    if (end == NO_STATE)
        return output;
    const FlowOutput after = flow_cell(table, end, column)->output;
    for (uint32_t from = 0; from < flow_columns(table); from++) {
        if (!is_stable(table, row, from))
            continue;
        const FlowOutput before = flow_cell(table, row, from)->output;
        const uint32_t held =
            before.given & after.given & ~(before.ones ^ after.ones) & ~output.given;
        output = (FlowOutput){output.given | held, output.ones | (after.ones & held)};
    }
    return output;
}

/* If `is_normal`, entries lead straight to rest, and the rows that were only on the way are gone.
 */
static FlowTable *prepared_table(Pool *pool, const FlowTable *table, bool is_normal,
                                 state_id *homes) {
    FlowTable *prepared = flow_table_new(pool, table->inputs, table->outputs);
    prepared->kind = table->kind;
    for (state_id row = 0; row < table->rows.count; row++) {
        const bool stays = !is_normal || row == table->reset || has_stable_state(table, row);
        homes[row] = stays ? add_flow_row(prepared, name_of(&table->rows, row)) : NO_STATE;
    }
    prepared->reset = homes[table->reset];

    for (state_id row = 0; row < table->rows.count; row++) {
        for (uint32_t column = 0; homes[row] != NO_STATE && column < flow_columns(table);
             column++) {
            const state_id next =
                is_normal ? resting_row(table, row, column) : flow_cell(table, row, column)->next;
            *flow_cell(prepared, homes[row], column) = (FlowCell){
                next == NO_STATE ? NO_STATE : homes[next], held_output(table, row, column)};
        }
    }
    return prepared;
}

/* Where a stable state lies in several merged rows, the minimizer may send them to each other in a
 * ring. Each of them holds all that the ring stands for, so any may be the stable one. */
static void break_rings(FlowTable *table) {
    for (uint32_t column = 0; column < flow_columns(table); column++) {
        for (state_id row = 0; row < table->rows.count; row++) {
            state_id at = flow_cell(table, row, column)->next;
            for (uint32_t steps = 0; steps < table->rows.count && at != NO_STATE && at != row;
                 steps++)
                at = flow_cell(table, at, column)->next;
            if (at == row)
                flow_cell(table, row, column)->next = row;
        }
    }
}

/* The minimizer leaves out an entry after which no output matters, but the circuit must rest. */
static void keep_stable_states(FlowTable *merged, const FlowTable *table, const Classes *classes) {
    for (state_id row = 0; row < table->rows.count; row++) {
        const class_id home = home_of(classes, row);
        for (uint32_t column = 0; home != NO_CLASS && column < flow_columns(table); column++)
            if (is_stable(table, row, column) && flow_cell(merged, home, column)->next == NO_STATE)
                flow_cell(merged, home, column)->next = home;
    }
}

/* Merging leaves time for the search for codes, which without any may find none. */
static Effort with_half_the_time(const Effort *effort) {
    Effort half = *effort;
    if (half.deadline > 0)
        half.deadline = MIN(half.deadline, (seconds_now() + half.deadline) / 2);
    return half;
}

static void merge_rows(Pool *pool, FlowCoding *coding, state_id *homes, const Effort *effort) {
    const MinimizeOptions options = {.all_states = coding->machine->reset_is_assumed};
    const Minimization minimization =
        minimize_machine(pool, machine_of_flow_table(pool, coding->reduced), &options, effort);
    coding->minimization = COPY_ARRAY(pool, &minimization, 1);

    FlowTable *merged = flow_table_of(pool, coding->minimization->flat, NOWHERE);
    keep_stable_states(merged, coding->reduced, &minimization.classes);
    break_rings(merged);
    state_id *kept = NEW_ARRAY(pool, state_id, merged->rows.count);
    coding->reduced = prepared_table(pool, merged, true, kept);
    for (state_id row = 0; row < coding->given->rows.count; row++) {
        const class_id home =
            homes[row] == NO_STATE ? NO_CLASS : home_of(&minimization.classes, homes[row]);
        homes[row] = home == NO_CLASS ? NO_STATE : kept[home];
    }
}

static bool names_method(const EncodingOptions *options, const char *name) {
    return options->name && span_is_keyword(span_of(options->name), name);
}

static bool asks_for_search(const EncodingOptions *options) {
    return names_method(options, "race-free") || names_method(options, "best");
}

static bool has_fixed_codes(const Machine *machine, const EncodingOptions *options) {
    return options->codes || (options->name ? !asks_for_search(options) : machine->codes.count > 0);
}

static Cover fixed_codes(Pool *pool, const FlowCoding *coding, EncodingOptions options,
                         const Effort *effort) {
    const Machine *machine =
        coding->minimization ? machine_of_flow_table(pool, coding->reduced) : coding->machine;
    if (asks_for_search(&options))
        options.name = "best";
    return encode_machine(pool, machine, &options, effort).assignment.states;
}

FlowCoding code_flow_table(Pool *pool, const Machine *machine, const EncodingOptions *options,
                           bool minimize, Place place, const Effort *effort) {
    FlowCoding coding = {machine, .given = flow_table_of(pool, machine, place)};
    require_fundamental_mode(pool, coding.given, place);
    const bool loses_codes = minimize && !options->codes && !options->name;
    coding.by_search = loses_codes || !has_fixed_codes(machine, options);

    state_id *homes = NEW_ARRAY(pool, state_id, state_count(machine));
    coding.homes = homes;
    coding.reduced = prepared_table(pool, coding.given, minimize || coding.by_search, homes);
    if (minimize) {
        const Effort of_merging = with_half_the_time(effort);
        merge_rows(pool, &coding, homes, &of_merging);
    }
    coding.essential_hazards = find_essential_hazards(pool, coding.reduced);

    const Cover codes =
        coding.by_search ? (Cover){0} : fixed_codes(pool, &coding, *options, effort);
    if (coding.by_search || codes.layout->binary == 0)
        coding.coded = assign_race_free(pool, coding.reduced, options->bits, effort);
    else
        coding.coded = route_with_codes(pool, coding.reduced, &codes, place);
    return coding;
}
