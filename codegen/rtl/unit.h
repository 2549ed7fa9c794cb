/* The intermediate form of generated code: a unit at the register-transfer level.
 *
 * A unit is what Verilog calls a module and VHDL an entity. It has signals, and four things that
 * drive them: continuous assignments, one combinational process, registers, and instances of other
 * units. Its identifiers are already legal in the language that it is made for. */
#ifndef CODEGEN_RTL_UNIT_H
#define CODEGEN_RTL_UNIT_H

#include <inttypes.h>

#include "base/identifiers.h"
#include "codegen/rtl/clocking.h"
#include "encode/circuit.h"
#include "fsm/machine.h"
#include "logic/expr/amount.h"

/* What the form of a unit depends on in a language. */
typedef struct {
    Spelling spelling;
    const char *const *own_names; /* the writer's, which only ports may have too; ended by NULL */
    bool has_cells;               /* flip-flops and components are instances */
    bool has_pins;                /* a flip-flop's pins take equations, and need no wires */
    bool has_vectors;             /* else each bit of a vector is a port */
    bool is_software;             /* a symbol is one port, and all constants share one scope */
    bool reads_outputs;
    bool slices_names; /* a number can be cut to a width only if it has a name */
} Dialect;

typedef enum { NET_INTERNAL, NET_CONTROL, NET_INPUT, NET_OUTPUT } NetRole;
typedef enum { DRIVEN_CONTINUOUSLY, DRIVEN_BY_PROCESS, DRIVEN_BY_CLOCK } Driver;
typedef enum { SHAPE_BIT, SHAPE_VECTOR, SHAPE_STATE, SHAPE_COUNTER } NetShape;

typedef struct Term Term;
typedef struct ValueTerms ValueTerms;

/* A signal. Its bits are counted from the left. */
typedef struct {
    const char *name;
    const char *note; /* a comment, or NULL */
    NetRole role;
    Driver driver;
    NetShape shape;
    uint32_t width;
    int64_t left, right; /* the indices of a vector; for a counter, `left` is its largest value */
    const Term *initial; /* of a register */
    bool *is_read;       /* for each bit */
    const Term *whole;   /* which all readers share */
    /* Of a counter that parameters size: how many values it has. `width` and `left` are then those
     * of the parameters' present values. */
    const Amount *length;
    bool wraps;    /* a counter that may be told to count on from its largest value */
    bool is_early; /* an output field that is made from the next state, and not by the process */
} Net;

typedef VEC(Net *) Nets;

/* A name for the code of a state or of a symbol. */
typedef struct {
    const char *name;
    const char *note;
    const char *bits;
    const Net *net;   /* one that can have this value */
    const Term *term; /* which all readers share */
    bool is_used;
} Constant;

typedef VEC(Constant *) Constants;

/* The sign of an operation that the amounts of units have besides. */
enum { LARGER_OF = 'M' };
enum { INTEGER_BITS = 32 }; /* in an HDL, with the sign */

/* A name for a number. */
typedef struct {
    const char *name, *note;
    const Amount *amount; /* of the parameters before it */
    bool is_local;        /* the unit's own, which nobody may override */
    bool is_used;
    bool meets_wide; /* alone, a vector whose values an integer cannot all hold */
    bool is_integer; /* it is a time, or takes part in arithmetic */
} UnitParameter;

/* Names of what a writer declares, if the unit's terms need it. Each is NULL until then. */
typedef struct {
    const char *larger;                   /* a function, for LARGER_OF */
    const char *as_bit;                   /* a function, for a comparison that is a value */
    const char *as_number;                /* a function, for the amounts of a moot comparison */
    const char *first, *second;           /* their arguments */
    const char *timer_bits, *timer_value; /* of a counter with a `length`, and it in 32 bits */
} Helpers;

typedef struct {
    bool larger, as_number;
} HelperCalls;

typedef enum {
    TERM_BITS,      /* `bits`, as a value of `net`, or if that is NULL as one bit */
    TERM_COUNT,     /* `number`, as a value of the counter `net` */
    TERM_CONSTANT,  /* `constant` */
    TERM_PARAMETER, /* the unit's */
    TERM_NET,       /* all of `net` */
    TERM_BIT,       /* the bit `number` of `net` */
    TERM_SUCCESSOR, /* the counter `net`, plus one */
    TERM_SLICE,     /* `count` bits of `net`, from the bit `number` on */
    TERM_JOINED,    /* the operands, which are nets, bits and slices, side by side */
    /* `amount`. With a `net`, as a value of that: the bits above the lowest `number` of `count`. */
    TERM_AMOUNT,
    TERM_NOT,
    TERM_AND,
    TERM_OR,
    TERM_XOR,
    TERM_EQUAL,
    TERM_UNEQUAL,
    TERM_LESS,
    TERM_AT_MOST,
    TERM_GREATER,
    TERM_AT_LEAST,
    /* Tests, each followed by its value, and last the value if none holds. Only as all of the value
     * of a continuous assignment. */
    TERM_CHOICE,
} TermKind;

typedef VEC(const Term *) TermVec;

struct Term {
    TermKind kind;
    uint32_t number, count;
    bool is_numeric; /* a comparison of unsigned numbers, whose widths may differ */
    bool is_moot;    /* one that the parameters' present values decide */
    const Net *net;
    const char *bits;
    Constant *constant;
    const Amount *amount;
    TermVec operands;
};

/* The target is a TERM_NET or a TERM_BIT. */
typedef struct {
    const Term *target, *value;
} Transfer;

typedef VEC(Transfer) Transfers;
typedef struct Arm Arm;

/* Transfers, then at most one choice, and then perhaps more. Without a subject, the choice is an
 * if/else chain. With one, it is a case statement, and its arms' tests are values. A last arm may
 * have no test. */
typedef struct Body {
    const char *remark; /* on a last choice that is none, or NULL */
    Transfers transfers;
    const Term *subject;
    VEC(Arm) arms;
    const struct Body *then; /* or NULL */
} Body;

struct Arm {
    const Term *test;
    const char *note;
    Body body;
};

/* On reset it takes its net's initial value. */
typedef struct {
    const Net *net;
    const Term *next;
    const FlipFlop *type; /* NULL, or the flip-flop whose pins make `next` */
    const Term *pins[MOST_PINS];
} Register;

typedef struct Unit Unit;

typedef struct {
    const char *name;
    const Unit *unit;
    const Term *parameter; /* or NULL */
    TermVec actuals;       /* for each of the unit's ports */
} Instance;

/* The inputs or the outputs, as the logic inside a unit sees them. */
typedef struct {
    Ports ports;         /* bits with names; the symbols, if any, have their final codes */
    Nets outer;          /* the ports of the unit; their bits in turn are those of `ports` */
    Nets fields;         /* the same bits, as the nets that the logic reads or writes */
    TermVec literals[2]; /* of the inputs of a behavioural unit: that each bit is 0, and is 1 */
    ValueTerms *values;  /* those that have been made, which all readers share */
    Constants symbols;   /* if there are some, there is one field */
} Side;

struct Unit {
    Pool *pool;
    const Dialect *dialect;
    Identifiers scope;
    const char *name;
    VEC(const char *) remarks; /* the paragraphs of its opening comment */
    bool has_parameter;        /* one bit, called INIT */
    VEC(UnitParameter) parameters;
    Helpers helpers;
    HelperCalls *calls; /* marked along with the reads */
    bool has_numbers;   /* some vector is taken for a number, or a number for a vector */
    Clocking clocking;
    Net *clock, *reset, *enable, *state_port; /* any may be NULL */
    Side inputs, outputs;
    Nets ports, internals;
    Constants states;
    Transfers before, after; /* continuous, each after those that it reads; see `process` */
    Body process;            /* reads `before`, and is read by `after` */
    bool has_feedback;       /* then `after` closes the loops, each with a delay */
    VEC(Register) registers;
    VEC(Instance) instances;
    const Circuit *circuit; /* that a structural unit was made from, or NULL */
    bool has_shell;         /* that circuit is only its core: see shell.c */
    bool guards_outputs;    /* the shell gives them their defaults in a code that is no state */
    const Net *timer, *next_timer; /* or NULL */

    /* Of a behavioural unit, and else NULL: */
    const Machine *machine;
    const Net *state, *next_state;
};

typedef VEC(const Unit *) Units;

/* `name` must be legal. */
Unit *unit_new(Pool *pool, const Dialect *dialect, const char *name);
/* Adds a copy of `model` to the ports or the internals. Its name must have been claimed. */
Net *add_net(Unit *unit, Net model);
/* An internal net of the same shape as `model`, or one bit if that is NULL. It claims the name. */
Net *add_internal(Unit *unit, const char *name, const Net *model, Driver driver);
/* `initial` is the value at power-up and after reset. */
void add_register(Unit *unit, Net *net, const Term *initial, const Term *next);
void prepend_remark(Unit *unit, const char *remark);
/* "\"a b\"", for a comment; NULL if the identifier is the name itself. */
const char *note_of_origin(Pool *pool, const char *identifier, const char *name);

Term *term_new(Pool *pool, Term model);
const Term *term_of_net(Pool *pool, const Net *net);
/* The whole net if it is not a vector. */
const Term *term_of_bit(Pool *pool, const Net *net, uint32_t bit);
/* A bit or the whole net, if it comes to that. */
const Term *term_of_slice(Pool *pool, const Net *net, uint32_t first, uint32_t count);
const Term *term_of_truth(Pool *pool, bool value);
/* `second` is NULL for NOT. */
const Term *term_of(Pool *pool, TermKind kind, const Term *first, const Term *second);
/* A gate of one operand or more. */
const Term *term_of_gate(Pool *pool, TermKind kind, TermVec operands);
/* NOT, AND, OR or XOR, with no constant left in it unless it is one. */
const Term *term_of_opposite(Pool *pool, const Term *term);
const Term *term_of_folded(Pool *pool, TermKind kind, TermVec operands);
const Term *term_of_both(Pool *pool, TermKind kind, const Term *first, const Term *second);
/* The bits of all the nets in turn. */
TermVec bit_terms(Pool *pool, const Nets *nets);

static inline bool is_truth(const Term *term, bool value) {
    return term->kind == TERM_BITS && !term->net && (*term->bits == '1') == value;
}

static inline bool is_comparison_term(const Term *term) {
    return term->kind >= TERM_EQUAL && term->kind <= TERM_AT_LEAST;
}

/* Whether it is a comparison, or a gate with one below it. */
bool has_comparison(const Term *term);
/* Of a net, a bit, a slice, or several joined. */
uint32_t term_width(const Term *term);
/* Notes that the amount is compared with a vector of that width, or is its value. */
void note_amount(Unit *unit, const Amount *amount, size_t width);
/* Notes that its parameters cannot pass LARGEST_IN_ARITHMETIC. */
void note_integer(Unit *unit, const Amount *amount);
/* Once all is noted: whether it needs 64 bits, for some values of the parameters. */
bool is_long_amount(const Unit *unit, const Amount *amount);
bool is_long_parameter(const Unit *unit, const UnitParameter *parameter);
/* Claims a name for one of the unit's `helpers`, unless it has one. */
void need_helper(Unit *unit, const char **helper, const char *name);
/* The term, as the value of a transfer. */
const Term *as_value(Unit *unit, const Term *term);

static inline int64_t index_of_bit(const Net *net, uint32_t bit) {
    return net->left < net->right ? net->left + (int64_t)bit : net->left - (int64_t)bit;
}

/* Sets `is_read` in the nets that the body reads, `is_used` in the parameters, and `calls`. */
void mark_body_reads(const Unit *unit, const Body *body);
/* The same for all that is in the unit. */
void mark_unit_reads(const Unit *unit);
/* Of `before`. Compilers remark on them. */
void drop_unread_wires(Unit *unit);
/* How many of the net's bits are marked. */
uint32_t bits_read(const Net *net);

#endif
