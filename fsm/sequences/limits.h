/* The stated limits of sequences. docs/limits.md lists them for users; passing one is STATUS_LIMIT.
 */
#ifndef FSM_SEQUENCES_LIMITS_H
#define FSM_SEQUENCES_LIMITS_H

enum {
    MAX_SEQUENCE_STATES = 4096, /* flat; all their pairs are held */
    MAX_LETTERS = 4096,         /* classes of inputs, or points that stand for them */
    MAX_TESTED_VALUES = 256,    /* of the inputs, for a suite to try each in each state */
    MAX_SUITE_CLOCKS = 2000000, /* with a reset as one */
};

#endif
