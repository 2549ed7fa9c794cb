/* Questions about the analysis of a clockless circuit, once it is made. */
#include "encode/asynchronous/races.h"

static void search_logic(Pool *pool, void *context) {
    FlowAnalysis *analysis = context;
    const Formulas formulas = circuit_formulas(pool, analysis->circuit);
    const Hazards hazards = find_hazards(pool, COPY_ARRAY(pool, &formulas, 1));
    analysis->hazards = COPY_ARRAY(pool, &hazards, 1);
}

void add_logic_hazards(Pool *pool, FlowAnalysis *analysis) {
    Diagnostic error;
    if (!attempt(pool, search_logic, analysis, &error) && error.reason != REASON_LIMIT)
        fail_with(pool, &error);
}

FindingCounts count_findings(const FlowAnalysis *analysis) {
    FindingCounts counts = {0};
    for (const Settling *at = analysis->findings.at; at < VEC_END(analysis->findings); at++) {
        counts.races += at->racing != 0;
        counts.critical_races += at->racing != 0 && !is_determinate(at);
        counts.oscillations += at->cycle.count > 0;
    }
    for (size_t i = 0; analysis->hazards && i < analysis->hazards->found.count; i++)
        counts.static_hazards += analysis->hazards->found.at[i].kind != HAZARD_DYNAMIC;
    return counts;
}

/* By breadth-first search. */
IndexVec shortest_way(Pool *pool, const FlowAnalysis *analysis, const Settling *finding,
                      uint32_t end) {
    const TransitionTable *transitions = &analysis->transitions;
    Pool *scratch = pool_new(pool);
    uint32_t *before = NEW_ARRAY(scratch, uint32_t, (size_t)1 << transitions->state_bits); /* + 1 */
    IndexVec queue = {0}, way = {0};
    PUSH(scratch, queue, finding->state);
    before[finding->state] = finding->state + 1;
    for (size_t i = 0; i < queue.count && before[end] == 0; i++) {
        const uint32_t state = queue.at[i],
                       excited = excited_in(transitions, state, finding->input);
        for (uint32_t winners = excited; winners != 0; winners = (winners - 1) & excited) {
            if (before[state ^ winners] != 0)
                continue;
            before[state ^ winners] = state + 1;
            PUSH(scratch, queue, state ^ winners);
        }
    }

    assert(before[end] != 0);
    PUSH(pool, way, end);
    while (way.at[0] != finding->state) {
        const uint32_t earlier = before[way.at[0]] - 1;
        INSERT(pool, way, 0, earlier);
    }
    pool_free(scratch);
    return way;
}

IndexVec inputs_before(Pool *pool, const FlowAnalysis *analysis, const Settling *finding) {
    const bool is_single = follows_single_change(analysis, finding);
    IndexVec inputs = {0};
    for (uint32_t input = 0; input >> analysis->transitions.input_bits == 0; input++)
        if (excited_in(&analysis->transitions, finding->state, input) == 0 &&
            (!is_single || word_count(input ^ finding->input) == 1))
            PUSH(pool, inputs, input);
    return inputs;
}

bool follows_single_change(const FlowAnalysis *analysis, const Settling *finding) {
    for (uint32_t bit = 0; bit < analysis->transitions.input_bits; bit++)
        if (excited_in(&analysis->transitions, finding->state, finding->input ^ 1U << bit) == 0)
            return true;
    return false;
}
