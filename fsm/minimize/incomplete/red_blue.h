/* A machine whose states are being merged. Merging two classes merges their next states on every
 * input that both specify, and fails if outputs clash on the way. All can be taken back.
 *
 * A class is red once a search has promoted it to a state of the result, and blue if it is not red
 * but a red one leads to it. */
#ifndef FSM_MINIMIZE_INCOMPLETE_RED_BLUE_H
#define FSM_MINIMIZE_INCOMPLETE_RED_BLUE_H

#include "base/effort.h"
#include "fsm/minimize/classes.h"
#include "fsm/minimize/incomplete/profile.h"

typedef struct RedBlue RedBlue;

/* What a merge found to fit. */
typedef struct {
    uint32_t output_bits; /* that both sides specified */
    uint32_t next_states; /* that both sides specified, and that were in one class already */
} Evidence;

/* Each state in a class of its own, those of the clique red. It borrows the profile, and charges
 * the budget. */
RedBlue *red_blue_new(Pool *pool, const MachineProfile *profile, const IndexVec *clique,
                      Budget *budget);

/* Returns false if outputs clash, and perhaps if the budget has ended. Either way, what it has done
 * stays until it is undone. */
bool try_merge(RedBlue *red_blue, state_id a, state_id b, Evidence *evidence);
/* Merges the state's class into one that it was found to fit, or with NO_STATE promotes it. */
void merge_or_promote(RedBlue *red_blue, state_id state, state_id into);
size_t red_blue_mark(const RedBlue *red_blue);
void red_blue_undo(RedBlue *red_blue, size_t mark);

uint32_t merged_count(const RedBlue *red_blue);
bool is_red(const RedBlue *red_blue, state_id state);
uint32_t red_count(const RedBlue *red_blue);
/* Replaces `states` by one of each red class. */
void list_red(const RedBlue *red_blue, Pool *pool, IndexVec *states);
/* The same for the classes to decide on next: the most demanding blue ones, up to `most`;
 * else one other; none if all are red. */
void list_blue(RedBlue *red_blue, Pool *pool, size_t most, IndexVec *states);
/* The same with all the blue ones, by their red parents' promotion and then by input. */
void list_fringe(RedBlue *red_blue, Pool *pool, IndexVec *states);

/* Once all are red: for each kept state, the place of its class in list_red. */
void number_red_classes(const RedBlue *red_blue, class_id *class_of);
Classes merged_classes(Pool *pool, const RedBlue *red_blue);

#endif
