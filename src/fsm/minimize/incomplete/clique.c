/* A large clique of the incompatibility graph, by local search: add the state with the most rivals
 * among those that fit; when none fits, force in an outsider and drop the members it can live with.
 */
#include "base/random.h"
#include "fsm/minimize/incomplete/compatible.h"

enum { FRUITLESS_ROUNDS = 300 };

typedef struct {
    Pool *pool;
    const Incompatibility *relation;
    uint32_t *degree;
    word *candidates; /* the rivals of every member */
    IndexVec members;
    Random random;
} Clique;

static void add_member(Clique *clique, state_id state) {
    const word *rivals = rivals_of(clique->relation, state);
    for (size_t w = 0; w < clique->relation->words; w++)
        clique->candidates[w] =
            clique->members.count == 0 ? rivals[w] : clique->candidates[w] & rivals[w];
    PUSH(clique->pool, clique->members, state);
}

/* Returns the steps taken. Noise on the degrees varies the rounds. */
static uint64_t grow(Clique *clique, bool noisy) {
    for (uint64_t steps = 0;;) {
        state_id best = NO_STATE;
        uint64_t best_score = 0;
        FOR_EACH_BIT (state, clique->candidates, clique->relation->words) {
            const uint64_t score = (uint64_t)clique->degree[state] *
                                   (noisy ? 64 + random_below(&clique->random, 64) : 1);
            steps++;
            if (score > best_score) {
                best_score = score;
                best = state;
            }
        }
        if (best == NO_STATE)
            return steps;
        add_member(clique, best);
    }
}

static void force_in(Clique *clique, state_id outsider) {
    const size_t count = clique->members.count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (incompatible(clique->relation, outsider, clique->members.at[i]))
            clique->members.at[kept++] = clique->members.at[i];
    for (clique->members.count = 0; clique->members.count < kept;)
        add_member(clique, clique->members.at[clique->members.count]);
    add_member(clique, outsider);
}

IndexVec find_clique(Pool *pool, const Incompatibility *relation, uint32_t enough, Budget *budget) {
    Clique clique = {
        .pool = pool_new(pool), .relation = relation, .random = {budget->effort->seed}};
    clique.degree = NEW_ARRAY(clique.pool, uint32_t, relation->states);
    clique.candidates = NEW_ARRAY(clique.pool, word, relation->words);
    state_id busiest = 0;
    for (state_id state = 0; state < relation->states; state++) {
        clique.degree[state] = (uint32_t)bits_count(rivals_of(relation, state), relation->words);
        busiest = clique.degree[state] > clique.degree[busiest] ? state : busiest;
    }
    IndexVec best = {0};
    for (uint32_t round = 0, fruitless = 0; fruitless < FRUITLESS_ROUNDS && best.count < enough;
         round++, fruitless++) {
        force_in(&clique, round == 0 ? busiest : random_below(&clique.random, relation->states));
        const uint64_t steps = grow(&clique, round > 0) + clique.members.count * relation->words;
        if (clique.members.count > best.count) {
            fruitless = 0;
            for (best.count = 0; best.count < clique.members.count;)
                PUSH(pool, best, clique.members.at[best.count]);
        }
        if (!budget_spend(budget, steps))
            break;
    }
    pool_free(clique.pool);
    return best;
}
