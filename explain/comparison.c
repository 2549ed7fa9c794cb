/* Every encoding against every type of flip-flop. */
#include "explain/comparison.h"

#include "base/cutoff.h"
#include "encode/methods.h"
#include "formats/eqn/circuit.h"

/* More flip-flops take long to synthesize four times, and more bytes of equations fill a page. */
enum { MOST_BITS_COMPARED = 256, LONGEST_EQUATIONS_COMPARED = 1600 };

typedef struct {
    Pool *pool;
    const Machine *machine;
    const Effort *effort;
    Table *table;
    const char *winner;
    word least; /* its terms and literals */
} CostTable;

/* Terms and literals. Without sharing, a term counts for each function that has it. */
static word cost_of(const Cover *cover, Sharing sharing) {
    word cost = 0;
    for (size_t i = 0; i < cover->count; i++) {
        uint32_t uses = 0;
        for (uint32_t output = 0; output < output_count(cover->layout); output++)
            uses += bit_test(cover_at(cover, i), output_bit(cover->layout, output));
        cost += pair_key(1, cube_binary_literals(cover->layout, cover_at(cover, i))) *
                (sharing == SHARE_TERMS ? 1 : uses);
    }
    return cost;
}

typedef struct {
    const CostTable *table;
    const SynthesisOptions *options;
    word cost;
    uint32_t flip_flops;
} CostCell;

static void find_cell_cost(Pool *pool, void *context) {
    CostCell *cell = context;
    const Synthesis s = synthesize(pool, cell->table->machine, cell->options, cell->table->effort);
    cell->cost = cost_of(&s.logic.cover, cell->options->encoding.sharing);
    cell->flip_flops = flip_flop_count(s.circuit);
}

static void add_cost_line(CostTable *c, const char *name, SynthesisOptions options) {
    add_cell(c->table, name);
    for (const FlipFlop *type = flip_flops; type->name; type++) {
        Pool *scratch = pool_new(c->pool);
        options.encoding.flip_flops = type->name;
        CostCell cell = {c, .options = &options};
        bool is_found = true;
        if (c->winner)
            is_found = try_while_time_lasts(scratch, find_cell_cost, &cell);
        else
            find_cell_cost(scratch, &cell);
        pool_free(scratch);

        if (type == flip_flops)
            add_cell(c->table, is_found ? format_string(c->pool, "%u", cell.flip_flops) : "?");
        add_cell(c->table, is_found ? format_string(c->pool, "%u / %u", pair_first(cell.cost),
                                                    pair_second(cell.cost))
                                    : "?");
        if (is_found && (!c->winner || cell.cost < c->least)) {
            c->least = cell.cost;
            c->winner = format_string(c->pool, "%s codes in %s flip-flops", name, type->pins);
        }
    }
}

/* Returns why the method is left out, if it is. */
static const char *add_method(CostTable *c, const Method *method, SynthesisOptions options) {
    options.encoding.codes = NULL;
    options.encoding.name = method->name;
    if (method->grows_with_states && state_count(c->machine) > MOST_BITS_COMPARED)
        return "it needs very many flip-flops";
    const Effort spare = spare_effort(c->pool);
    if (c->winner && effort_cut_short(&spare))
        return "the time was up";
    const char *objection =
        method->propose ? method->propose(c->pool, c->machine, 0, c->effort).objection : NULL;
    if (!objection)
        add_cost_line(c, method->name, options);
    return objection;
}

Document *compare_encodings(Pool *pool, const Machine *machine, const SynthesisOptions *options,
                            const Effort *effort) {
    Document *document = document_new(pool, "Encodings and flip-flops compared");
    CostTable c = {.pool = pool, .machine = machine, .effort = effort, .table = table_new(pool, 1)};
    add_cell(c.table, "encoding");
    add_cell(c.table, "flip-flops");
    for (const FlipFlop *type = flip_flops; type->name; type++)
        add_cell(c.table, type->pins);
    c.table->columns = c.table->cells.count;

    add_paragraph(document, "Each cell has the product terms and their literals, %s.",
                  options->encoding.sharing == SHARE_TERMS
                      ? "with terms shared between the functions"
                      : "summed over the functions, each minimized alone");
    add_table(document, c.table);

    if (options->encoding.codes || machine->codes.count > 0)
        add_cost_line(&c, "given", *options);
    for (const Method *method = encoding_methods; method->name; method++) {
        const char *objection = add_method(&c, method, *options);
        if (objection)
            add_paragraph(document, "The %s encoding is left out, since %s.", method->name,
                          objection);
    }
    if (effort_cut_short(effort))
        add_text(document,
                 "The time was up before the table was done, so it may do some an injustice.");
    add_paragraph(document, "The least logic is that of %s.", c.winner ? c.winner : "none");
    return document;
}

static const FlipFlop *only_type(const Circuit *circuit) {
    for (uint32_t bit = 1; bit < flip_flop_count(circuit); bit++)
        if (circuit->bits[bit].type != circuit->bits[0].type)
            return NULL;
    return flip_flop_count(circuit) > 0 ? circuit->bits[0].type : NULL;
}

/* The pins' equations alone, since the outputs' are the same with every type. */
static void put_pins(Text *text, const Circuit *circuit) {
    Circuit pins = *circuit;
    pins.outputs = ports_unnamed(text->pool, "z", 0);
    put(text, text->length > 0 ? "\n" : "");
    put_circuit_equations(text, &pins);
}

static void add_cheapest(Document *document, const word *costs) {
    word least = UINT64_MAX;
    for (size_t i = 0; flip_flops[i].name; i++)
        least = MIN(least, costs[i]);

    VEC(const char *) winners = {0};
    for (size_t i = 0; flip_flops[i].name; i++)
        if (costs[i] == least)
            PUSH(document->pool, winners, flip_flops[i].pins);
    PUSH(document->pool, winners, NULL);
    add_paragraph(document, "With these codes, %s flip-flops need the least logic.",
                  list_words(document->pool, winners.at));
}

void add_flip_flop_comparison(Document *document, const Synthesis *design,
                              const SynthesisOptions *options, const Effort *effort) {
    Pool *pool = document->pool;
    const Machine *machine = with_codes(pool, design->machine, &design->encoding.assignment);
    SynthesisOptions same_codes = *options;
    same_codes.encoding = (EncodingOptions){.sharing = options->encoding.sharing,
                                            .product_of_sums = options->encoding.product_of_sums};

    Table *table = table_new(pool, 4);
    for (size_t i = 0; i < table->columns; i++)
        add_cell(table,
                 (const char *const[]){"flip-flop", "pins", "distinct terms", "literals"}[i]);

    VEC(word) costs = {0};
    RESERVE(pool, costs, 1);
    Text equations = text_new(pool);
    for (const FlipFlop *type = flip_flops; type->name; type++) {
        Pool *scratch = pool_new(pool);
        same_codes.encoding.flip_flops = type->name;
        const Synthesis s = type == only_type(design->circuit)
                                ? *design
                                : synthesize(scratch, machine, &same_codes, effort);
        PUSH(pool, costs, cost_of(&s.logic.cover, SHARE_TERMS));
        add_cell(table, type->pins);
        add_cell(table, format_string(pool, "%u", pin_count(type) * flip_flop_count(s.circuit)));
        add_cell(table, format_string(pool, "%u", pair_first(LAST(costs))));
        add_cell(table, format_string(pool, "%u", pair_second(LAST(costs))));
        put_pins(&equations, s.circuit);
        pool_free(scratch);
    }

    add_text(document, "The same codes, with each type of flip-flop. As above, the pins and the "
                       "outputs are counted together, and a term that comes twice counts once.");
    add_table(document, table);
    add_cheapest(document, costs.at);
    if (equations.length <= LONGEST_EQUATIONS_COMPARED)
        add_formulas(document, text_string(&equations));
}
