/* The expression of a net: the logic cone behind it, back to the ports and the latches. */
#ifndef FORMATS_NETLIST_CONES_H
#define FORMATS_NETLIST_CONES_H

#include "formats/netlist/clocked.h"
#include "formats/netlist/flatten.h"
#include "logic/expr/expr.h"

typedef struct {
    Pool *pool;
    const Source *source;
    const FlatModel *flat;
    Exprs *exprs;
    expr_id *of_net;     /* NO_EXPR until it is made. The caller gives those of the variables */
    bool *is_open;       /* the net's cone is being walked */
    IndexVec wires;      /* the nets whose tables made a gate, each after its operands */
    ClockedLogic *logic; /* that gets the loops, or NULL if they are refused */
    IndexVec loop_nets;  /* for each of those */
} Cones;

Cones cones_new(Pool *pool, const Source *source, const FlatModel *flat, Exprs *exprs);
/* Refuses a net without a driver, and a port that is no variable: the clock. */
expr_id net_expr(Cones *cones, uint32_t net);

/* The net from which nothing but buffers and inverters lead to this one. */
uint32_t net_behind_buffers(const FlatModel *flat, uint32_t net);

#endif
