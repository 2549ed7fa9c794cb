/* The lines of an `eqn` file, as circuits and functions share them: declarations and equations. */
#ifndef FORMATS_EQN_SHEET_H
#define FORMATS_EQN_SHEET_H

#include "formats/eqn/declarations.h"
#include "formats/eqn/plain_text.h"
#include "formats/eqn/targets.h"
#include "logic/expr/lexer.h"

/* One right side. A simplification has several. */
typedef struct {
    Span text;
    bool is_restated; /* it repeats the left side, which may be a slip for another */
} EquationStep;

typedef enum { EDGE_UNSTATED, EDGE_RISING, EDGE_FALLING } ClockEdge;

typedef struct {
    Target target;
    VEC(EquationStep) steps; /* at least one */
    Span dont_cares;         /* a list that has a line of its own; else empty */
    Span label;              /* the "FF1" of "FF1: J = x"; else empty */
    bool has_arrow;          /* <=, := or ← stands for its '=' */
    ClockEdge edge;
    Place place;
} Equation;

/* It borrows the source. */
typedef struct {
    Pool *pool;
    PlainText plain;
    SpanVec declared[DECLARATION_KINDS]; /* the words of all lines of each kind */
    Names ports[DECLARE_WIRE + 1]; /* the names that those declare, with vectors spelled out */
    Names vectors;                 /* the stems of those */
    VEC(Equation) equations;
    Names targets; /* of the first equations, noted on demand while they are being read */
    size_t targets_noted;
    bool has_implied_wires; /* as in SIS, a target that is no output is one */
    bool is_clockless;      /* by a line of its own, or by the hints */
    bool speaks;            /* it tells what it assumes: it is being read, not just weighed */
} Sheet;

static inline Place sheet_place(const Sheet *sheet, Span span) {
    return plain_text_place(&sheet->plain, span.at);
}

static inline bool sheet_declares(const Sheet *sheet, Declaration kind) {
    return sheet->declared[kind].count > 0;
}

static inline bool is_declared_as(const Sheet *sheet, Declaration kind, Span name) {
    return names_find(&sheet->ports[kind], name) != NO_NAME;
}

#define SHEET_ASSUMES(sheet, doubt, place, ...)                                                    \
    ((sheet)->speaks ? assume_at((sheet)->pool, doubt, place, __VA_ARGS__) : (void)0)

/* Whether the text has a token of those kinds, such as a list of minterms. */
bool text_has_token(Pool *pool, Span text, TokenKind first, TokenKind last);
/* The same, for any right side. */
bool sheet_has_token(const Sheet *sheet, TokenKind first, TokenKind last);
/* "a b c", cut short if there are many. */
const char *names_in_a_row(Pool *pool, const Names *names);

#endif
