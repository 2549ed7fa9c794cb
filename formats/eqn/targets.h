/* The left side of an equation, and what its spelling alone says. */
#ifndef FORMATS_EQN_TARGETS_H
#define FORMATS_EQN_TARGETS_H

#include "base/words.h"

typedef enum {
    TARGET_PLAIN,  /* z, and JA too: only the other names tell whether that is a pin */
    TARGET_DOTTED, /* y1.J */
    TARGET_NEXT,   /* Q+, Q*, Q(t+1), next(Q) */
    TARGET_PRIMED, /* S1': a next state, or a complement */
} TargetForm;

typedef struct {
    Span text;   /* where it stands */
    Span signal; /* what it is called as an output */
    TargetForm form;
    Span stem;      /* the name without its mark or attribute */
    Span attribute; /* the J of y1.J */
    bool has_arguments;
    bool has_ellipsis; /* so that some of them are not in the text */
    SpanVec arguments; /* of f(a, b) */
} Target;

/* What a message about the argument points at. */
static inline Span argument_as_typed(const Target *target, size_t index) {
    return target->has_ellipsis ? target->text : target->arguments.at[index];
}

Target read_target(Pool *pool, Span text);
/* Takes the !, ~, / or ¬ off the front of a name, and tells whether it had one. */
bool take_complement_sign(Span *name);
/* The Q of Q', /Q or a barred Q; or else nothing. */
Span complemented_name(const Target *target);
/* What could be a target at the end of the text; perhaps nothing. */
Span target_at_end(Span text);

/* Beside the pins of encode/flip_flop.h. */
enum {
    PIN_NEXT = '+',           /* the next state itself */
    PIN_CLOCK = 'C',          /* CLK1 */
    PIN_CLOCK_OR_CARRY = 'c', /* C1 */
};

/* A way to read a name as a pin: JA is the J of something that A stands for. */
typedef struct {
    char pin;
    Span index;
    bool is_loose; /* it is spelled as many outputs are too: in small letters, or with J last */
} PinReading;

enum { MOST_PIN_READINGS = 6 };

typedef struct {
    PinReading at[MOST_PIN_READINGS];
    size_t count;
} PinReadings;

PinReadings pin_readings(Span name);
/* Whether flip-flops are commonly told apart by it: 1, [1], A, Q1, QA, y_1. */
bool is_usual_index(Span index);
/* Whether flip-flops are commonly called so: Q, Q1, QA, y_1. */
bool is_usual_flip_flop(Span name);
/* The first reading that has a usual index; its pin is NUL if there is none. */
PinReading usual_pin_reading(Span name);
/* Whether it is CLK, clock, CK or CP. */
bool is_clock_name(Span name);

#endif
