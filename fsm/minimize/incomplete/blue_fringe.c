/* The blue-fringe algorithm with evidence-driven state merging (Lang, Pearlmutter and Price, 1998).
 *
 * Every blue class is tried against every red one. A blue class that fits none is promoted;
 * otherwise the merge that confirms the most is made. Unlike the beam of edsm.c, which must decide
 * on the next class however little is known of it, this leaves the doubtful ones for later.
 *
 * Classes only grow, so a merge that has failed is not tried again. A decision costs a trial for
 * each pair that still fits. */
#include "fsm/minimize/incomplete/blue_fringe.h"

#include <assert.h>

enum {
    /* A score is the evidence, times a factor from the first of these up to their sum. More noise
     * varies the passes more, and makes each worse. */
    PLAIN_FACTOR = 1024,
    NOISE = 512,
    STEPS_PER_TRIAL = 8, /* beside its unions */
};

/* The red classes that a blue one may still fit. */
typedef struct {
    state_id blue;
    uint32_t seen; /* so many of the red ones have been listed */
    IndexVec red;
} OpenMerges;

typedef struct {
    state_id blue, red; /* NO_STATE as the red one promotes the blue */
    uint64_t score;
} FringeDecision;

struct BlueFringe {
    Pool *pool;
    RedBlue *red_blue;
    Budget *budget;
    IndexVec red, blue;
    VEC(OpenMerges) open;
    uint32_t open_count; /* that this pass uses; the others only keep their memory */
    uint32_t *open_of;   /* for each state: an index, which holds if that entry names the state */
};

BlueFringe *blue_fringe_new(Pool *pool, const MachineProfile *profile, RedBlue *red_blue,
                            Budget *budget) {
    BlueFringe *f = NEW(pool, BlueFringe);
    *f = (BlueFringe){pool, red_blue, budget,
                      .open_of = NEW_ARRAY(pool, uint32_t, state_count(profile->machine))};
    return f;
}

static IndexVec *open_merges(BlueFringe *f, state_id blue) {
    if (f->open_of[blue] >= f->open_count || f->open.at[f->open_of[blue]].blue != blue) {
        if (f->open_count == f->open.count)
            PUSH(f->pool, f->open, (OpenMerges){0});
        f->open_of[blue] = f->open_count++;
        OpenMerges *fresh = &f->open.at[f->open_of[blue]];
        fresh->blue = blue;
        fresh->seen = 0;
        fresh->red.count = 0;
    }

    OpenMerges *open = &f->open.at[f->open_of[blue]];
    for (; open->seen < f->red.count; open->seen++)
        PUSH(f->pool, open->red, f->red.at[open->seen]);
    return &open->red;
}

static uint64_t score_of(Evidence evidence, Random *noise) {
    const uint64_t confirmed = (uint64_t)evidence.output_bits + evidence.next_states;
    return (confirmed + 1) * (PLAIN_FACTOR + (noise ? random_below(noise, NOISE) : 0));
}

/* Replaces `best` by any better merge of this class. Returns whether it fits a red one. */
static bool try_red_classes(BlueFringe *f, state_id blue, Random *noise, FringeDecision *best) {
    IndexVec *red = open_merges(f, blue);
    const size_t mark = red_blue_mark(f->red_blue);
    size_t kept = 0;
    for (size_t i = 0; i < red->count && budget_spend(f->budget, STEPS_PER_TRIAL); i++) {
        Evidence evidence;
        if (try_merge(f->red_blue, red->at[i], blue, &evidence)) {
            const uint64_t score = score_of(evidence, noise);
            if (score > best->score)
                *best = (FringeDecision){blue, red->at[i], score};
            red->at[kept++] = red->at[i];
        }
        red_blue_undo(f->red_blue, mark);
    }
    red->count = kept;
    return kept > 0;
}

static FringeDecision decide(BlueFringe *f, Random *noise) {
    assert(f->blue.count > 0);

    FringeDecision best = {0};
    for (size_t i = 0; i < f->blue.count; i++)
        if (!try_red_classes(f, f->blue.at[i], noise, &best))
            return (FringeDecision){f->blue.at[i], NO_STATE, 0};
    return best;
}

bool merge_blue_fringe(BlueFringe *fringe, FringePlan plan) {
    BlueFringe *f = fringe;
    f->open_count = 0;
    list_red(f->red_blue, f->pool, &f->red);
    for (const uint64_t start = f->budget->spent; f->budget->spent - start < plan.most_steps;) {
        if (plan.window == WHOLE_FRINGE)
            list_fringe(f->red_blue, f->pool, &f->blue);
        else
            list_blue(f->red_blue, f->pool, plan.window, &f->blue);
        if (f->blue.count == 0)
            return true;

        const FringeDecision decision = decide(f, plan.noise);
        const bool promotes = decision.red == NO_STATE;
        if (f->budget->exhausted || (promotes && red_count(f->red_blue) >= plan.most_red))
            return false;
        merge_or_promote(f->red_blue, decision.blue, decision.red);
        if (promotes)
            PUSH(f->pool, f->red, decision.blue);
    }
    return false;
}
