#include "draw/asm/chart.h"
#include "support/harness.h"
#include "support/plain.h"

/* Of any tree for the inputs with these values in the bits of `fixed`. */
static int fewest_decisions(const Plain *plain, int state, int fixed, int values) {
    const PlainCell *first = &plain->cell[state][values];
    bool are_alike = true;
    for (int input = 0; input < plain_inputs(plain); input++)
        are_alike &= (input & fixed) != values ||
                     (plain->cell[state][input].next == first->next &&
                      strcmp(plain->cell[state][input].output, first->output) == 0);
    int fewest = are_alike ? 0 : PLAIN_INPUTS;
    for (int bit = 1; bit < plain_inputs(plain) && !are_alike; bit *= 2) {
        if (fixed & bit)
            continue;
        const int own = 1 + fewest_decisions(plain, state, fixed | bit, values) +
                        fewest_decisions(plain, state, fixed | bit, values | bit);
        fewest = MIN(fewest, own);
    }
    return fewest;
}

TEST(a_chart_has_no_more_decisions_than_the_least_tree) {
    Random random = {1};
    for (int round = 0; round < 200; round++) {
        Pool *scratch = pool_new(pool);
        const Plain plain = random_plain(&random, 1 + round % 3, 3, 1, round % 2 * 20);
        const AsmChart chart =
            asm_chart(scratch, machine_from(scratch, plain_as_kiss(scratch, &plain, &random)));
        int fewest = 0;
        for (int state = 0; state < plain.states; state++)
            fewest += fewest_decisions(&plain, state, 0, 0);
        expect((int)chart.decisions <= fewest, "round %d", round);
        assert_true(draw_asm_chart(scratch, &chart)->width > 0);
        pool_free(scratch);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chart_has_no_more_decisions_than_the_least_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
