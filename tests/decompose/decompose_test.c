#include "decompose/decompose.h"
#include "decompose/factors.h"
#include "explain/decomposition.h"
#include "formats/json/network.h"
#include "support/harness.h"
#include "support/plain.h"

enum { MOST_STATES = 7, MOST_PARTITIONS = 877 };

static const Effort default_effort;

typedef struct {
    int block[MOST_STATES], blocks;
} Blocks;

typedef struct {
    Blocks at[MOST_PARTITIONS];
    int count;
} Listing;

/* Whether the next block under `to` follows from the present one under `from` and the input. */
static bool determines(const Plain *plain, const Blocks *from, const Blocks *to) {
    for (int a = 0; a < plain->states; a++) {
        for (int b = 0; b < a; b++) {
            for (int input = 0; from->block[a] == from->block[b] && input < plain_inputs(plain);
                 input++) {
                const int x = plain->cell[a][input].next, y = plain->cell[b][input].next;
                if (x != OPEN && y != OPEN && to->block[x] != to->block[y])
                    return false;
            }
        }
    }
    return true;
}

static void list_all(int states, Blocks partial, int placed, Listing *listing) {
    if (placed == states)
        listing->at[listing->count++] = partial;
    for (int block = 0; placed < states && block <= partial.blocks; block++) {
        Blocks longer = partial;
        longer.block[placed] = block;
        longer.blocks = MAX(partial.blocks, block + 1);
        list_all(states, longer, placed + 1, listing);
    }
}

static bool tell_all_apart(int states, const Blocks *a, const Blocks *b) {
    for (int s = 0; s < states; s++)
        for (int t = 0; t < s; t++)
            if (a->block[s] == a->block[t] && b->block[s] == b->block[t])
                return false;
    return true;
}

/* Flip-flops times 100, plus states; or 0 if there is no decomposition into two. */
static int best_of_two(const Plain *plain, const Listing *all, const bool *closed, bool parallel) {
    int best = 0;
    for (int i = 0; i < all->count; i++) {
        for (int j = 0; closed[i] && all->at[i].blocks < plain->states && j < all->count; j++) {
            const int a = all->at[i].blocks, b = all->at[j].blocks;
            const int cost =
                100 * (int)(bits_to_number((uint64_t)a) + bits_to_number((uint64_t)b)) + a + b;
            if (b < plain->states && (closed[j] || !parallel) && (best == 0 || cost < best) &&
                tell_all_apart(plain->states, &all->at[i], &all->at[j]))
                best = cost;
        }
    }
    return best;
}

/* Few targets for each input make closed partitions likely. */
static Plain structured_plain(Random *random, int round) {
    Plain plain = random_plain(random, 2 + round % 6, round / 6 % 3, 1, round % 5 * 12);
    const int targets = 1 + random_int(random, plain.states + 2);
    for (int state = 0; state < plain.states; state++)
        for (int input = 0; input < plain_inputs(&plain); input++)
            if (plain.cell[state][input].next != OPEN)
                plain.cell[state][input].next =
                    (plain.cell[state][input].next % targets + input) % plain.states;
    return plain;
}

static void expect_lattice(Pool *pool, const Machine *machine, const Listing *all,
                           const bool *closed, const char *text) {
    const Lattice lattice = list_lattice(pool, machine, &default_effort);
    size_t count = 0;
    for (int i = 0; i < all->count; i++) {
        bool listed = false;
        for (size_t j = 0; j < lattice.partitions.count; j++)
            listed = listed || memcmp(lattice.partitions.at[j].block, all->at[i].block,
                                      state_count(machine) * sizeof(int)) == 0;
        expect(listed == closed[i], "partition %d of\n%s", i, text);
        count += listed;
    }
    assert_true(lattice.complete);
    assert_int_equal(lattice.partitions.count, count);
    lattice_document(pool, machine, &lattice, &(Partitions){0},
                     true); /* fails if its closures disagree */
}

static void expect_network(Pool *pool, const Plain *plain, const Network *network) {
    Text text = text_new(pool);
    write_network(&text, network);
    const Source source = source_from_bytes(pool, "network", span_of(text_string(&text)));
    const Plain composed = plain_of(compose_network(pool, read_network(pool, &source)));
    expect(shortest_failure(plain, &composed) == 0, "%s", source.text);
    for (size_t i = 0; i < network->components.count; i++)
        assert_in_range(state_count(network->components.at[i].machine), 2, plain->states - 1);
}

TEST(the_lattice_and_the_best_decomposition_agree_with_trying_every_partition) {
    Random random = {1};
    Listing *all = NEW(pool, Listing);
    int decomposed = 0;
    for (int round = 0; round < 540; round++) {
        Pool *scratch = pool_new(pool);
        const Plain plain = structured_plain(&random, round);
        const char *text = plain_as_kiss(scratch, &plain, &random);
        const Machine *machine = machine_from(scratch, text);
        bool closed[MOST_PARTITIONS];
        all->count = 0;
        list_all(plain.states, (Blocks){{0}, 0}, 0, all);
        for (int i = 0; i < all->count; i++)
            closed[i] = determines(&plain, &all->at[i], &all->at[i]);
        expect_lattice(scratch, machine, all, closed, text);
        for (Shape shape = SHAPE_ANY; shape <= SHAPE_PARALLEL; shape++) {
            const Planning planning = find_plan(scratch, machine, shape, &default_effort);
            const Cost cost = plan_cost(&planning.plan);
            const int best = best_of_two(&plain, all, closed, shape == SHAPE_PARALLEL),
                      found = (int)(100 * cost.flip_flops + cost.states);
            expect(planning.exhaustive &&
                       (best == 0                  ? planning.plan.count == 0
                        : planning.plan.count == 2 ? found == best
                                                   : planning.plan.count > 2 && found < best),
                   "shape %d costs %d, not %d, for\n%s", shape, found, best, text);
            if (best > 0)
                expect_network(scratch, &plain,
                               build_network(scratch, machine, &planning.plan, machine, NULL));
            decomposed += best > 0;
        }
        pool_free(scratch);
    }
    assert_true(decomposed > 500);
}

TEST(split_states_make_a_network_that_behaves_as_the_machine) {
    Random random = {2};
    int split = 0;
    for (int round = 0; round < 30; round++) {
        const Plain plain = random_plain(&random, 4, 1 + round % 2, 1, round % 3 * 5);
        const Decomposition d =
            decompose(pool, machine_from(pool, plain_as_kiss(pool, &plain, &random)),
                      &(DecomposeOptions){.split = true}, &default_effort);
        if (d.network && d.splitting.machine) {
            expect_network(pool, &plain, d.network);
            split++;
        }
    }
    assert_true(split > 3);
}

TEST(product_sum_and_order_obey_their_definitions) {
    Random random = {3};
    for (int round = 0; round < 500; round++) {
        uint32_t labels[2][MOST_STATES];
        for (int i = 0; i < 2 * MOST_STATES; i++)
            labels[i % 2][i / 2] =
                random_below(&random, i % 2 ? 1 + (uint32_t)round % MOST_STATES : MOST_STATES);
        const Partition a = partition_from(pool, labels[0], MOST_STATES),
                        b = partition_from(pool, labels[1], MOST_STATES);
        const Partition product = partition_product(pool, &a, &b),
                        sum = partition_sum(pool, &a, &b);
        bool linked[MOST_STATES][MOST_STATES], below = true;
        for (int i = 0; i < MOST_STATES * MOST_STATES; i++) {
            const int s = i / MOST_STATES, t = i % MOST_STATES;
            const bool in_a = labels[0][s] == labels[0][t], in_b = labels[1][s] == labels[1][t];
            assert_int_equal(product.block[s] == product.block[t], in_a && in_b);
            linked[s][t] = in_a || in_b;
            below = below && (in_b || !in_a);
        }
        for (int i = 0; i < MOST_STATES * MOST_STATES * MOST_STATES; i++) { /* Warshall's closure */
            const int via = i / (MOST_STATES * MOST_STATES), s = i / MOST_STATES % MOST_STATES,
                      t = i % MOST_STATES;
            linked[s][t] = linked[s][t] || (linked[s][via] && linked[via][t]);
        }
        for (int i = 0; i < MOST_STATES * MOST_STATES; i++)
            assert_int_equal(sum.block[i / MOST_STATES] == sum.block[i % MOST_STATES],
                             linked[i / MOST_STATES][i % MOST_STATES]);
        assert_int_equal(partition_at_most(pool, &a, &b), below);
    }
}

/* A head of 8 states and a tail of 12, in shuffled order. The tail reads the head, or does not. */
static const char *two_machines(Pool *pool, Random *random, bool cascade) {
    uint32_t head[8][2], tail[8][12][2], names[96];
    for (uint32_t i = 0; i < 2 * 96; i++) {
        head[i / 24][i % 2] = random_below(random, 8);
        tail[i / 24][i / 2 % 12][i % 2] =
            cascade || i < 24 ? random_below(random, 12) : tail[0][i / 2 % 12][i % 2];
        names[i / 2] = i / 2;
    }
    random_shuffle(random, names, 96);
    Text text = text_new(pool);
    for (uint32_t i = 0; i < 2 * 96; i++) {
        const uint32_t state = names[i / 2], input = i % 2;
        put_format(&text, "%u s%u s%u %u\n", input, state,
                   head[state / 12][input] * 12 + tail[state / 12][state % 12][input],
                   random_below(random, 2));
    }
    return text_string(&text);
}

TEST(products_and_cascades_with_huge_lattices_come_apart_as_they_were_built) {
    Random random = {4};
    for (int round = 0; round < 4; round++) {
        const Machine *machine = machine_from(pool, two_machines(pool, &random, round % 2));
        const DecomposeOptions options = {.shape = round % 2 ? SHAPE_SERIAL : SHAPE_PARALLEL};
        const Decomposition d = decompose(pool, machine, &options, &(Effort){.level = EFFORT_FAST});
        assert_false(d.planning.exhaustive);
        assert_false(
            is_cheaper(cost_of_pair(8, 12), (Cost){plan_cost(&d.planning.plan).flip_flops,
                                                   plan_cost(&d.planning.plan).states, 0}));
    }
}

TEST(most_products_are_factored_at_least_as_well_as_they_were_built) {
    enum { ROUNDS = 30 };
    Random random = {5};
    int factored = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const Machine *machine = machine_from(pool, two_machines(pool, &random, false));
        Budget budget = budget_of(&default_effort, UNLIMITED_STEPS);
        const FactorPair factors = find_factors(pool, machine, &budget);
        if (factors.first.blocks == 0)
            continue;
        ClosureViolation violation;
        assert_true(is_closed(pool, machine, &factors.first, &violation));
        assert_true(is_closed(pool, machine, &factors.second, &violation));
        assert_true(product_is_zero(pool, &factors.first, &factors.second));
        factored += factors.first.blocks + factors.second.blocks <= 8 + 12;
    }
    assert_in_range(factored, ROUNDS * 2 / 3, ROUNDS);
}

static void decompose_serial_case(Pool *pool, void *context) {
    (void)context;
    const Source source = source_read(pool, "examples/serial.txt");
    const Decomposition d = decompose(pool, read_machine(pool, &source, &(ReadOptions){0}, NULL),
                                      &(DecomposeOptions){0}, &default_effort);
    Text text = text_new(pool);
    write_network(&text, d.network);
    network_document(pool, &d, true);
}

TEST(running_out_of_memory_anywhere_is_a_clean_error) {
    (void)pool;
    fail_each_allocation(decompose_serial_case, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lattice_and_the_best_decomposition_agree_with_trying_every_partition),
        cmocka_unit_test(split_states_make_a_network_that_behaves_as_the_machine),
        cmocka_unit_test(product_sum_and_order_obey_their_definitions),
        cmocka_unit_test(products_and_cascades_with_huge_lattices_come_apart_as_they_were_built),
        cmocka_unit_test(most_products_are_factored_at_least_as_well_as_they_were_built),
        cmocka_unit_test(running_out_of_memory_anywhere_is_a_clean_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
