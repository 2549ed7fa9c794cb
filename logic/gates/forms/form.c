#include "logic/gates/forms/form.h"

#include <assert.h>

#include "logic/gates/expressions.h"
#include "logic/gates/forms/arrays.h"
#include "logic/gates/forms/optimized.h"
#include "logic/gates/forms/polarity.h"
#include "logic/gates/forms/read_back.h"
#include "logic/gates/verify.h"

const char *const gate_form_names[] = {"and-or", "nand", "nor", "aoi", "factored", "mux", "decoder",
                                       "rom",    "pla",  "pal", "aig", "any",      "lut", NULL};

const char *const goal_names[] = {"none", "area", "depth", "power", NULL};

typedef enum { NO_TERMS, ANY_TERMS, SUMS_UNLESS_ASKED, PRODUCTS } TermsNeeded;

typedef struct {
    Netlist *(*build)(const FormJob *job); /* without a goal; NULL if it needs one */
    TermsNeeded terms;
    bool takes_fan_in, can_keep_terms;
    Naming naming; /* without a limit on the fan-in */
} FormRow;

static const FormRow forms[] = {
    [FORM_AND_OR] = {build_in_basis, ANY_TERMS, true, true, NAME_EVERY_GATE},
    [FORM_NAND] = {build_in_basis, SUMS_UNLESS_ASKED, true, true, NAME_EVERY_GATE},
    [FORM_NOR] = {build_in_basis, PRODUCTS, true, true, NAME_EVERY_GATE},
    [FORM_AOI] = {build_in_basis, PRODUCTS, true, true, NAME_SHARED_GATES},
    [FORM_FACTORED] = {build_factored, ANY_TERMS, true, false, NAME_SHARED_GATES},
    [FORM_MUX] = {build_multiplexers, NO_TERMS, true, false, NAME_SHARED_GATES},
    [FORM_DECODER] = {build_on_decoder, NO_TERMS, true, false, NAME_SHARED_GATES},
    [FORM_ROM] = {build_on_decoder, NO_TERMS, false, false, NAME_SHARED_GATES},
    [FORM_PLA] = {build_array, ANY_TERMS, false, true, NAME_SHARED_GATES},
    [FORM_PAL] = {build_array, ANY_TERMS, true, true, NAME_SHARED_GATES},
    [FORM_AIG] = {NULL, NO_TERMS, true, false, NAME_ALL_BUT_INVERTERS},
    [FORM_ANY] = {NULL, NO_TERMS, true, false, NAME_ALL_BUT_INVERTERS},
    [FORM_LUT] = {NULL, NO_TERMS, true, false, NAME_EVERY_GATE},
    [FORM_LIBRARY] = {build_from_library, ANY_TERMS, true, false, NAME_EVERY_GATE},
};

bool form_uses_terms(Form form) {
    return forms[form].terms != NO_TERMS;
}

bool form_wants_products(const FormOptions *options) {
    return forms[options->form].terms == PRODUCTS || options->request.phases == PHASES_INVERTED;
}

static bool has_free_inverters(Form form) {
    return forms[form].naming == NAME_ALL_BUT_INVERTERS;
}

static void check_goal_options(Pool *pool, const FormOptions *options, bool keep_terms) {
    if (keep_terms && options->goal != GOAL_NONE)
        fail(pool, STATUS_BAD_INPUT,
             "--hazard-free needs two levels, so it does not go with --optimize or --max-levels");
    if (has_free_inverters(options->form) && options->fan_in > 2)
        fail(pool, STATUS_BAD_INPUT, "the gates of --form %s have two inputs, not %u",
             gate_form_names[options->form], options->fan_in);
    if (options->form == FORM_LUT && options->fan_in > MOST_FANINS)
        fail(pool, STATUS_LIMIT, "a look-up table has at most %d inputs", MOST_FANINS);
}

void check_form_options(Pool *pool, const FormOptions *options, bool keep_terms) {
    const FormRow *row = &forms[options->form];
    const PhaseChoice phases = options->request.phases;
    const char *refused = NULL;
    if (options->fan_in > 0 && !row->takes_fan_in)
        refused = "--fan-in";
    else if (options->selects && options->form != FORM_MUX)
        refused = "--select";
    else if (phases == PHASES_INVERTED && row->terms == NO_TERMS)
        refused = "--pos";
    else if (phases == PHASES_BEST && row->terms != ANY_TERMS)
        refused = "--best-phases";
    else if (keep_terms && !row->can_keep_terms)
        refused = "--hazard-free";

    if (refused && options->library)
        fail(pool, STATUS_BAD_INPUT, "%s does not apply to --library", refused);
    if (refused)
        fail(pool, STATUS_BAD_INPUT, "%s does not apply to --form %s", refused,
             gate_form_names[options->form]);
    check_goal_options(pool, options, keep_terms);
}

static bool phases_suit(const FormJob *job) {
    const FormOptions *options = job->options;
    if (forms[options->form].terms == ANY_TERMS && options->request.phases != PHASES_INVERTED)
        return options->request.phases == PHASES_AS_ASKED;
    return !memchr(job->terms.inverted, !form_wants_products(options), job->terms.outputs.count);
}

static const Minimized *find_form_terms(Pool *pool, FormJob *job) {
    LogicRequest request = job->options->request;
    Pla wanted = job->function;
    request.may_keep_phases = request.phases != PHASES_INVERTED;
    if (form_wants_products(job->options))
        request.phases = PHASES_INVERTED;
    else if (forms[job->options->form].terms == SUMS_UNLESS_ASKED)
        wanted.wanted_inverted = NEW_ARRAY(pool, bool, wanted.outputs.count);

    const LogicResult result = minimize_pla(pool, &wanted, request, job->effort);
    job->terms = result.pla;
    return pool_copy(pool, &result.summary, 1, sizeof result.summary);
}

/* Whether the terms that came with the function will do. */
static bool takes_given_terms(const FormInput *input, const FormJob *job) {
    return input->terms && (input->keep_terms || phases_suit(job));
}

static void add_expressions(Pool *pool, Realization *r) {
    const uint32_t outputs = r->netlist->terminals->outputs.count;
    r->signals = exprs_of_netlist(&r->exprs, r->netlist);
    expr_id *roots = NEW_ARRAY(pool, expr_id, outputs);
    for (uint32_t output = 0; output < outputs; output++)
        roots[output] = r->signals[r->netlist->outputs[output]];
    r->roots = roots;
}

/* "7400 U1: 1 2 -> 3" */
static void remark_on_sockets(Pool *pool, const Board *board, Listing *listing) {
    for (ListedGate *line = listing->lines.at; line < VEC_END(listing->lines); line++) {
        const Socket socket = board->sockets[line->gate];
        if (!line->remark)
            continue;
        Text text = text_new(pool);
        put_format(&text, "%s U%u:", line->remark, socket.chip);
        for (uint32_t pin = 0; pin < gate_at(board->netlist, line->gate)->count; pin++)
            put_format(&text, " %u", socket.pins[pin + 1]);
        put_format(&text, " -> %u", socket.pins[0]);
        line->remark = text_string(&text);
    }
}

/* Each shape in which the gates can be written, against the function as it was given. */
static void check_realization(Pool *pool, const Pla *function, const Realization *r) {
    Pool *scratch = pool_new(pool);
    const Terminals *terminals = r->netlist->terminals;
    Rendering renderings[3] = {{"the gates", r->exprs, r->roots},
                               read_listing_back(scratch, &r->listing, terminals)};
    size_t count = 2;
    if (form_is_array(r->form)) {
        const LogicArray array = array_of(scratch, r);
        renderings[count++] = read_array_back(scratch, &array, terminals);
    }

    const Terminals signals = {.inputs = function->inputs, .outputs = function->outputs};
    verify_gates(scratch, function, renamed_ports(scratch, &signals, terminals), renderings, count);
    pool_free(scratch);
}

static bool is_optimized(const FormOptions *options) {
    return options->goal != GOAL_NONE &&
           (form_is_searched(options->form) || options->form == FORM_MUX);
}

Effort effort_before_optimizer(const FormOptions *options, const Effort *effort, bool hurries) {
    enum { HURRIED_SHARE = 4 }; /* of the time that is left */
    Effort own = *effort;
    if (is_optimized(options) && own.level == EFFORT_EXACT)
        own.level = EFFORT_DEFAULT;
    if (is_optimized(options) && hurries && own.deadline > 0) {
        const double now = seconds_now();
        own.deadline = MIN(own.deadline, now + (own.deadline - now) / HURRIED_SHARE);
    }
    return own;
}

static void build_gates_of_form(const FormJob *job, const FormHints *hints, const Effort *effort,
                                Realization *r) {
    const FormOptions *options = job->options;
    Netlist *netlist = forms[r->form].build ? forms[r->form].build(job) : NULL;
    if (is_optimized(options) && r->form != FORM_MUX)
        netlist = build_optimized(job, hints, netlist, effort, &r->search);
    else if (is_optimized(options))
        netlist = optimize_data_inputs(job, hints, netlist, effort, &r->search);
    assert(netlist && netlist_is_valid(netlist));
    r->netlist = netlist;

    if (options->library && options->library->packages) {
        const Board board = pack_gates(job->pool, netlist, options->library);
        r->board = COPY_ARRAY(job->pool, &board, 1);
        r->netlist = board.netlist;
    }
    r->cost =
        has_free_inverters(r->form) ? cost_without_inverters(r->netlist) : netlist_cost(r->netlist);
    if (r->board)
        r->cost.area = 0; /* that of the cells only guides the search */
    if (options->max_levels > 0 && r->cost.levels > options->max_levels)
        fail(job->pool, STATUS_NO, "found no network of at most %s; the least depth found is %zu",
             counted(job->pool, options->max_levels, "level"), r->cost.levels);
}

Realization realize_form(Pool *pool, const FormInput *input, const FormOptions *options,
                         const Effort *effort) {
    const Pla *pla = input->function;
    const FormRow *row = &forms[options->form];
    check_form_options(pool, options, input->keep_terms);
    if (!pla_is_binary(pla) || pla->pairs.count > 0)
        fail(pool, STATUS_BAD_INPUT, "gates have no multi-valued variables or pairs");

    Realization r = {.form = options->form, .exprs = exprs_new(pool)};
    r.active_low = find_active_low(pool, input, options->active_low);
    const Effort of_terms = effort_before_optimizer(options, effort, true);
    FormJob job = {.pool = pool,
                   .options = options,
                   .effort = &of_terms,
                   .terminals = terminals_with_polarity(pool, input, r.active_low),
                   .function = pla_with_polarity(pool, pla, r.active_low),
                   .active_low = r.active_low,
                   .keep_terms = input->keep_terms};
    if (input->terms)
        job.terms = pla_with_polarity(pool, input->terms, r.active_low);
    if (row->terms != NO_TERMS && !takes_given_terms(input, &job))
        r.minimized = find_form_terms(pool, &job);
    if (options->with_steps) {
        r.steps = job.steps = NEW(pool, FormSteps);
        *job.steps = (FormSteps){.given = *pla, .function = job.function, .terms = job.terms};
    }

    build_gates_of_form(&job, &input->hints, effort, &r);
    const bool names_all = options->fan_in > 0 && !has_free_inverters(r.form);
    r.listing = list_netlist(pool, r.netlist, names_all ? NAME_EVERY_GATE : row->naming);
    if (r.board)
        remark_on_sockets(pool, r.board, &r.listing);
    add_expressions(pool, &r);

    check_realization(pool, pla, &r);
    return r;
}

bool has_fewest_gates(const Realization *realization) {
    const GateCost cost = realization->cost;
    const size_t counted_gates = cost.gates + (realization->form == FORM_LUT ? 0 : cost.inverters);
    return realization->search.goal != GOAL_NONE &&
           counted_gates <= realization->search.lower_bound;
}

const char *describe_realization(Pool *pool, const Realization *realization) {
    const char *cost = describe_gate_cost(pool, realization->cost);
    if (has_fewest_gates(realization))
        cost = format_string(pool, "%s (the fewest gates, proved)", cost);
    if (realization->board)
        return format_string(pool, "%s, in %s", cost,
                             counted(pool, realization->board->chips.count, "package"));
    if (realization->form != FORM_FACTORED)
        return cost;
    return format_string(pool, "%s, %s", counted(pool, realization->listing.literals, "literal"),
                         cost);
}
