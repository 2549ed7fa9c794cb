/* Ranking states by demand is a heuristic of our own. It takes a pass over the rows for each clock
 * of the horizon; the rest is linear. */
#include "fsm/minimize/incomplete/profile.h"

#include <assert.h>

#include "base/sort.h"
#include "fsm/graph.h"

enum {
    HORIZON = 16,            /* clocks: a longer one ranks deep states better, at a pass for each */
    SHARED_IN_NEAR_TREE = 4, /* at most one state in so many is entered twice */
};

/* The output bits on all paths from each state, up to the horizon. Sums alone round alike on every
 * processor. */
static double *count_bits_ahead(Pool *pool, const Machine *machine) {
    const uint32_t states = state_count(machine);
    uint32_t *bits = NEW_ARRAY(pool, uint32_t, machine->output_cubes.count);
    for (cube_id output = 0; output < machine->output_cubes.count; output++)
        bits[output] = cube_binary_literals(machine->outputs.layout, output_cube(machine, output));
    double *ahead[] = {NEW_ARRAY(pool, double, states), NEW_ARRAY(pool, double, states)};
    for (int clock = 1; clock <= HORIZON; clock++) {
        const double *later = ahead[(clock - 1) % 2];
        for (state_id state = 0; state < states; state++) {
            double sum = 0;
            FOR_EACH_ROW (row, machine, state)
                sum += bits[row->output] + (row->next == NO_STATE ? 0 : later[row->next]);
            ahead[clock % 2][state] = sum;
        }
    }
    return ahead[HORIZON % 2];
}

static int compare_words(const void *a, const void *b) {
    const word x = *(const word *)a, y = *(const word *)b;
    return (x > y) - (x < y);
}

static void rank_states(Pool *pool, MachineProfile *profile, const bool *kept) {
    const uint32_t states = state_count(profile->machine);
    Pool *scratch = pool_new(pool);
    const double *ahead = count_bits_ahead(scratch, profile->machine);
    double total = 1;
    for (state_id state = 0; state < states; state++)
        total += ahead[state];
    uint32_t *demand = NEW_ARRAY(pool, uint32_t, states);
    word *keys = NEW_ARRAY(scratch, word, states);
    for (state_id state = 0; state < states; state++) {
        demand[state] = 1 + (uint32_t)(ahead[state] / total * INT32_MAX);
        keys[state] = pair_key(~demand[state], state);
    }
    sort_stably(keys, states, sizeof *keys, compare_words);
    for (uint32_t i = 0; i < states; i++)
        if (!kept || kept[pair_second(keys[i])])
            PUSH(pool, profile->by_demand, pair_second(keys[i]));
    profile->demand = demand;
    pool_free(scratch);
}

/* For each state, how many rows of kept states enter it. */
static uint32_t *count_entries(Pool *pool, const MachineProfile *profile) {
    uint32_t *entries = NEW_ARRAY(pool, uint32_t, state_count(profile->machine));
    for (size_t i = 0; i < profile->by_demand.count; i++)
        FOR_EACH_ROW (row, profile->machine, profile->by_demand.at[i])
            if (demanding_next(profile, row) != NO_STATE)
                entries[row->next]++;
    return entries;
}

/* Whether no state lies on a cycle, given that none is entered twice. */
static bool is_acyclic(Pool *pool, const MachineProfile *profile, const uint32_t *entries) {
    const IndexVec *kept = &profile->by_demand;
    IndexVec found = {0};
    for (size_t i = 0; i < kept->count; i++)
        if (entries[kept->at[i]] == 0)
            PUSH(pool, found, kept->at[i]);
    for (size_t i = 0; i < found.count; i++)
        FOR_EACH_ROW (row, profile->machine, found.at[i])
            if (demanding_next(profile, row) != NO_STATE)
                PUSH(pool, found, row->next);
    return found.count == kept->count;
}

static void find_shape(Pool *pool, MachineProfile *profile, bool moves_on_letters) {
    const IndexVec *kept = &profile->by_demand;
    const state_id reset = profile->machine->reset;
    Pool *scratch = pool_new(pool);
    const uint32_t *entries = count_entries(scratch, profile);
    size_t shared = 0;
    PUSH(pool, profile->roots, reset);
    for (size_t i = 0; i < kept->count; i++) {
        shared += entries[kept->at[i]] > 1;
        if (entries[kept->at[i]] == 0 && kept->at[i] != reset)
            PUSH(pool, profile->roots, kept->at[i]);
    }
    profile->is_near_tree = shared <= kept->count / SHARED_IN_NEAR_TREE;
    profile->is_forest = shared == 0 && moves_on_letters && is_acyclic(scratch, profile, entries);
    pool_free(scratch);
}

/* Whether each state's rows all give one output, and those that give any have an input in common.
 * Then two states clash just if those outputs do, in whatever cubes they are written. */
static bool has_state_outputs(Pool *pool, const Machine *machine) {
    const Layout *layout = machine->inputs.layout;
    word *common = NULL;
    bool holds = true;
    for (state_id state = 0; holds && state < state_count(machine); state++) {
        if (row_count(machine, state) == 0)
            continue;
        const Row *first = &machine->rows.at[machine->first_row.at[state]];
        if (!common && first->output != FULL_CUBE) {
            common = COPY_ARRAY(pool, input_cube(machine, first->input), layout->words);
            cube_pick_point(layout, common);
        }
        bool has_common = first->output == FULL_CUBE;
        FOR_EACH_ROW (row, machine, state) {
            holds = holds && row->output == first->output;
            has_common = has_common || cubes_meet(layout, common, input_cube(machine, row->input));
        }
        holds = holds && has_common;
    }
    pool_release(common);
    return holds;
}

/* The letter for outputs is the full cube, so this returns NULL if a transition has that. */
static const Machine *view_outputs_apart(Pool *pool, const MachineProfile *profile) {
    const Machine *machine = profile->machine;
    for (const Row *row = machine->rows.at; row < VEC_END(machine->rows); row++)
        if (row->input == FULL_CUBE && demanding_next(profile, row) != NO_STATE)
            return NULL;

    Machine *view = COPY_ARRAY(pool, machine, 1);
    memset(&view->rows, 0, sizeof view->rows);
    view->first_row = (IndexVec){0};
    for (state_id state = 0; state < state_count(machine); state++) {
        PUSH(pool, view->first_row, (row_id)view->rows.count);
        cube_id output = FULL_CUBE;
        FOR_EACH_ROW (row, machine, state) {
            output = row->output;
            if (demanding_next(profile, row) != NO_STATE)
                PUSH(pool, view->rows, (Row){row->input, row->next, FULL_CUBE});
        }
        if (output != FULL_CUBE)
            PUSH(pool, view->rows, (Row){FULL_CUBE, NO_STATE, output});
    }
    PUSH(pool, view->first_row, (row_id)view->rows.count);
    RESERVE(pool, view->rows, 1);
    return view;
}

MachineProfile profile_machine(Pool *pool, const Machine *machine, const bool *kept) {
    assert(!machine->timers && (!kept || kept[machine->reset]));

    MachineProfile profile = {.machine = machine, .demanding = demanding_states(pool, machine)};
    const bool moves_on_letters = rows_fix_the_same_bits(machine, profile.demanding);
    const Machine *view = moves_on_letters && has_state_outputs(pool, machine)
                              ? view_outputs_apart(pool, &profile)
                              : NULL;
    profile.machine = view ? view : machine;
    profile.inputs_are_letters = view || rows_fix_the_same_bits(machine, NULL);
    rank_states(pool, &profile, kept);
    find_shape(pool, &profile, moves_on_letters);
    return profile;
}
