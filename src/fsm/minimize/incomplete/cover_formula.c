/* in(s, c): state s is in class c. Every state is in some class; incompatible ones in none
 * together. goes(c, a, d): on input a, class c goes to class d. There is such a d, and it holds the
 * next state of each member of c.
 *
 * There may be 2^130 inputs, so the formula starts with no `goes` at all. Each model is checked on
 * cubes, and where a class is not closed, one input that shows it (a letter) joins the formula.
 * Likewise, if incompatible pairs are many, only those that a model has put together are added. */
#include "fsm/minimize/incomplete/cover_formula.h"

#include "fsm/minimize/realize.h"

enum {
    EAGER_PAIR_CLAUSES = 300000,
    STEPS_PER_CLAUSE = 60,
    STEPS_PER_CONFLICT = 8000, /* and more in a large formula */
    CLAUSES_PER_STEP = 8,
};

struct CoverFormula {
    Pool *pool;
    const Machine *machine;
    const Incompatibility *relation;
    Budget *budget;
    Sat *sat;
    uint32_t size;
    uint64_t clauses;
    sat_literal *in; /* 0 where the clique rules it out */
    Keys letters;
    Keys closed; /* pairs of a class and a letter that the formula has */
};

static sat_literal in(const CoverFormula *f, state_id state, class_id class) {
    return f->in[(size_t)state * f->size + class];
}

static void add_clause(CoverFormula *f, sat_literal a, sat_literal b, sat_literal c) {
    sat_clause(f->sat, a, b, c);
    f->clauses++;
    budget_spend(f->budget, STEPS_PER_CLAUSE);
}

static void keep_apart(CoverFormula *f, state_id a, state_id b) {
    for (class_id class = 0; class < f->size; class ++)
        if (in(f, a, class) && in(f, b, class))
            add_clause(f, -in(f, a, class), -in(f, b, class), 0);
}

static void add_pairs_if_few(CoverFormula *f) {
    const Incompatibility *relation = f->relation;
    uint64_t clauses = 0;
    for (class_id class = 0; class < f->size; class ++) {
        uint64_t candidates = 0;
        for (state_id state = 0; state < relation->states; state++)
            candidates += in(f, state, class) != 0;
        clauses += candidates * candidates / 2;
    }
    for (state_id a = 0; clauses <= EAGER_PAIR_CLAUSES && a < relation->states; a++)
        FOR_EACH_BIT (b, rivals_of(relation, a), words_for(a))
            if (b < a)
                keep_apart(f, a, b);
}

CoverFormula *cover_formula_new(Pool *pool, const CoverProblem *problem, uint32_t size,
                                Budget *budget) {
    const uint32_t states = state_count(problem->machine);
    const IndexVec *clique = problem->clique;
    CoverFormula *f = NEW(pool, CoverFormula);
    *f = (CoverFormula){.pool = pool,
                        .machine = problem->machine,
                        .relation = problem->relation,
                        .budget = budget,
                        .size = size};
    f->sat = sat_new(pool, budget->effort);
    f->in = NEW_ARRAY(pool, sat_literal, (size_t)states * size);
    f->letters = keys_new(pool, f->machine->inputs.layout->words);
    f->closed = keys_new(pool, 1);
    for (state_id state = 0;
         state < states && budget_spend(budget, (uint64_t)size * STEPS_PER_CLAUSE); state++) {
        for (class_id class = 0; class < size; class ++)
            if (class >= clique->count || !incompatible(f->relation, state, clique->at[class]))
                sat_add(f->sat, f->in[(size_t)state * size + class] = sat_new_variable(f->sat));
        sat_add(f->sat, 0);
    }
    for (class_id class = 0; class < clique->count && !budget->exhausted; class ++)
        add_clause(f, in(f, clique->at[class], class), 0, 0);
    if (!budget->exhausted)
        add_pairs_if_few(f);
    return f;
}

/* Narrows the cube to a point that as many rows as may be apply to, so that one letter says much.
 */
static void choose_letter(const Machine *machine, word *cube) {
    const Layout *layout = machine->inputs.layout;
    for (size_t i = 0; i < machine->rows.count; i++)
        if (cubes_meet(layout, cube, input_cube(machine, machine->rows.at[i].input)))
            cube_intersect(layout, cube, cube, input_cube(machine, machine->rows.at[i].input));
    cube_pick_point(layout, cube);
}

static state_id successor(const Machine *machine, state_id state, const word *letter) {
    FOR_EACH_ROW (row, machine, state)
        if (cube_contains(machine->inputs.layout, input_cube(machine, row->input), letter))
            return row->next;
    return NO_STATE;
}

static void add_closure(CoverFormula *f, class_id class, const word *letter) {
    const uint32_t known = f->closed.count;
    if (keys_intern_pair(&f->closed, class, keys_intern(&f->letters, letter)) < known)
        return;
    sat_literal *goes = NEW_ARRAY(f->pool, sat_literal, f->size);
    for (class_id target = 0; target < f->size; target++)
        sat_add(f->sat, goes[target] = sat_new_variable(f->sat));
    sat_add(f->sat, 0);
    for (state_id state = 0; state < state_count(f->machine) && !f->budget->exhausted; state++) {
        const state_id next = in(f, state, class) ? successor(f->machine, state, letter) : NO_STATE;
        for (class_id target = 0; next != NO_STATE && target < f->size; target++)
            if (next != state || target != class)
                add_clause(f, -in(f, state, class), -goes[target], in(f, next, target));
    }
    pool_release(goes);
}

static Classes read_model(Pool *pool, const CoverFormula *f, Memberships *memberships) {
    for (state_id state = 0; state < state_count(f->machine); state++)
        for (class_id class = 0; class < f->size; class ++)
            if (in(f, state, class) && sat_value(f->sat, in(f, state, class)))
                PUSH(pool, *memberships, (Membership){state, class});
    return classes_from(pool, memberships, state_count(f->machine), f->size);
}

/* Returns whether the class held no incompatible pair. */
static bool separate_rivals(CoverFormula *f, const Classes *cover, class_id class) {
    bool compatible = true;
    FOR_EACH_MEMBER (a, cover, class) {
        const state_id *b = cover->members + cover->first[class];
        while (b < a && !incompatible(f->relation, *a, *b))
            b++;
        budget_spend(f->budget, class_size(cover, class));
        if (b < a)
            keep_apart(f, *a, *b);
        compatible = compatible && b == a;
    }
    return compatible;
}

/* Returns whether the cover is a closed one. If not, the formula now rules it out. */
static bool refine_formula(Pool *scratch, CoverFormula *f, const Classes *cover) {
    Realizer *realizer =
        realizer_new(scratch, f->machine, cover, NULL, machine_like(scratch, f->machine));
    word *letter = cube_new(scratch, f->machine->inputs.layout);
    bool sound = true;
    for (class_id class = 0;
         class < cover->count && budget_spend(f->budget, f->machine->rows.count); class ++) {
        if (!separate_rivals(f, cover, class)) {
            sound = false;
        } else if (!class_is_closed(realizer, class, letter)) {
            sound = false;
            choose_letter(f->machine, letter);
            for (class_id any = 0; any < f->size; any++)
                add_closure(f, any, letter);
        }
    }
    return sound && !f->budget->exhausted;
}

SatAnswer solve_cover(Pool *pool, CoverFormula *formula, uint64_t conflicts, Classes *cover) {
    const uint64_t start = sat_work(formula->sat);
    while (!formula->budget->exhausted && sat_work(formula->sat) - start < conflicts) {
        const uint64_t before = sat_work(formula->sat);
        const uint64_t price = STEPS_PER_CONFLICT + formula->clauses / CLAUSES_PER_STEP;
        const uint64_t affordable =
            (formula->budget->limit - MIN(formula->budget->spent, formula->budget->limit)) / price +
            1;
        const SatAnswer answer =
            sat_solve(formula->sat, MIN(conflicts - (before - start), affordable));
        budget_spend(formula->budget,
                     (sat_work(formula->sat) - before + 1) * price + formula->clauses);
        if (answer != SAT_SATISFIABLE)
            return answer;
        Pool *scratch = pool_new(formula->pool);
        Memberships memberships = {0};
        const Classes model = read_model(scratch, formula, &memberships);
        const bool sound = refine_formula(scratch, formula, &model);
        if (sound)
            *cover = classes_from(pool, &memberships, state_count(formula->machine), formula->size);
        pool_free(scratch);
        if (sound)
            return SAT_SATISFIABLE;
    }
    return SAT_UNKNOWN;
}
