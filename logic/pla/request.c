/* A request goes through copies of the function: one with its pairs decoded, and one in the phases
 * that are wanted. So the result is checked last, as it will be written, against the function that
 * was given. What needs a copy to be checked (that terms are prime, or free of hazards) is checked
 * against one that is shown to be the same function. */
#include "logic/pla/request.h"

#include <assert.h>

#include "base/cutoff.h"
#include "logic/check.h"
#include "logic/check_primes.h"
#include "logic/exact/all_primes.h"
#include "logic/hazards/hazard_free.h"
#include "logic/kernels/space.h"
#include "logic/pla/pairs.h"
#include "logic/pla/phases.h"

/* To check it, and to make gates of it. Too little loses a result to the time limit, and too much
 * some terms. */
#define SECONDS_OF_A_TERM 60e-6

/* The outputs that the two have in different phases. */
static bool *flipped_between(Pool *pool, const bool *a, const bool *b, uint32_t outputs) {
    bool *flipped = NEW_ARRAY(pool, bool, outputs);
    for (uint32_t output = 0; output < outputs; output++)
        flipped[output] = a[output] != b[output];
    return flipped;
}

/* The function of `decoded`, in those phases. */
static Function function_in_phases(Pool *pool, const Pla *decoded, const bool *inverted) {
    return invert_outputs(
        pool, &decoded->function,
        flipped_between(pool, decoded->inverted, inverted, decoded->outputs.count));
}

/* As flipped_between(), for the checks, which share no step with what they check. NULL for none. */
static const bool *complemented_in(Pool *pool, const Pla *copy, const Pla *given) {
    if (given->outputs.count == 0 ||
        memcmp(copy->inverted, given->inverted, given->outputs.count) == 0)
        return NULL;
    bool *complemented = COPY_ARRAY(pool, copy->inverted, given->outputs.count);
    for (uint32_t output = 0; output < given->outputs.count; output++)
        if (given->inverted[output])
            complemented[output] = !complemented[output];
    return complemented;
}

static void check_result(Pool *pool, const Pla *given, const Pla *result) {
    const Cover terms = given->pairs.count > 0 ? undo_pairs(pool, given, &result->function.on)
                                               : result->function.on;
    check_cover(pool, &given->function, &terms, complemented_in(pool, result, given));
}

Pla pla_in_phases(Pool *pool, const Pla *pla, const bool *inverted) {
    assert(pla_is_valid(pla));
    const Pla decoded = decode_pairs(pool, pla);
    Pla result = decoded;
    result.function = function_in_phases(pool, &decoded, inverted);
    result.inverted = result.wanted_inverted = COPY_ARRAY(pool, inverted, pla->outputs.count);
    assert(pla_is_valid(&result));

    const bool *complemented = complemented_in(pool, &result, pla);
    const bool is_untouched =
        !complemented && result.function.on.words == decoded.function.on.words;
    if (!is_untouched)
        check_same_function(pool, &decoded.function, &result.function, complemented);
    return result;
}

static bool *asked_phases(Pool *pool, const Pla *pla, PhaseChoice choice) {
    bool *inverted = COPY_ARRAY(pool, pla->wanted_inverted, pla->outputs.count);
    if (choice == PHASES_INVERTED)
        memset(inverted, true, pla->outputs.count);
    return inverted;
}

/* Stores the phases that it chooses in `inverted`. */
static Minimized minimize_with_phases(Pool *pool, const Pla *decoded, Sharing sharing,
                                      const Effort *effort, bool *inverted) {
    bool *flipped = NEW_ARRAY(pool, bool, decoded->outputs.count);
    const Minimized best =
        minimize_in_best_phases(pool, &decoded->function, sharing, effort, flipped);
    for (uint32_t output = 0; output < decoded->outputs.count; output++)
        inverted[output] = decoded->inverted[output] != flipped[output];
    return best;
}

typedef struct {
    const Pla *decoded;
    const bool *inverted;
    Function result;
} PhaseChange;

static void change_phases(Pool *pool, void *context) {
    PhaseChange *change = context;
    change->result = function_in_phases(pool, change->decoded, change->inverted);
}

/* Stores the phases that it comes to in `inverted`. */
static Function in_possible_phases(Pool *pool, const Pla *decoded, LogicRequest request,
                                   bool *inverted) {
    PhaseChange change = {decoded, inverted, .result = decoded->function};
    Diagnostic error;
    if (attempt(pool, change_phases, &change, &error))
        return change.result;
    if (error.reason != REASON_LIMIT || !request.may_keep_phases)
        fail_with(pool, &error);
    warn_at(pool, NOWHERE,
            "%s; the result is made from the function's own terms, by De Morgan's laws",
            error.message);
    memcpy(inverted, decoded->inverted, decoded->outputs.count);
    return decoded->function;
}

/* `covered` receives the function that the terms are primes of, or are free of hazards in. */
static Minimized find_terms(Pool *pool, const Pla *decoded, LogicRequest request,
                            const Effort *effort, bool *inverted, Function *covered) {
    if (request.phases == PHASES_BEST) {
        const Minimized best =
            minimize_with_phases(pool, decoded, request.sharing, effort, inverted);
        if (!request.all_primes)
            return best;
    }
    if (!request.all_primes && !request.hazard_free) {
        const Function wanted = in_possible_phases(pool, decoded, request, inverted);
        const Effort own = reserve_time(pool, effort, SECONDS_OF_A_TERM * (double)wanted.on.count);
        return find_minimum_cover(pool, &wanted, NULL, request.sharing, &own);
    }

    *covered = pla_in_phases(pool, decoded, inverted).function;
    if (!request.all_primes)
        return minimize_hazard_free(pool, covered, request.sharing, effort);
    const Cover primes = all_primes(pool, covered, request.sharing, effort);
    return (Minimized){.cover = primes, .literals = cover_literals(&primes)};
}

LogicResult minimize_pla(Pool *pool, const Pla *pla, LogicRequest request, const Effort *effort) {
    assert(pla_is_valid(pla));
    const Pla decoded = decode_pairs(pool, pla);
    bool *inverted = asked_phases(pool, pla, request.phases);
    Pool *scratch = pool_new(pool);
    Function covered = {0};
    const Minimized found = find_terms(scratch, &decoded, request, effort, inverted, &covered);

    LogicResult result = {decoded, found};
    result.summary.cover = cover_sorted(pool, &found.cover);
    result.pla.function = function_new(pool, decoded.function.layout, false);
    result.pla.function.on = result.summary.cover;
    result.pla.inverted = inverted;
    result.pla.wanted_inverted = COPY_ARRAY(pool, inverted, pla->outputs.count);
    assert(pla_is_valid(&result.pla));

    check_result(scratch, pla, &result.pla);
    if (request.all_primes)
        check_primes(scratch, &covered, &result.pla.function.on,
                     request.sharing == SEPARATE_OUTPUTS);
    else if (covered.layout)
        check_hazard_free(scratch, &covered, &result.pla.function.on);
    pool_free(scratch);
    return result;
}
