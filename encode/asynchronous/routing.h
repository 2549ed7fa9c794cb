/* Making each transition of a flow table a chain of steps in which one state variable changes. */
#ifndef ENCODE_ASYNCHRONOUS_ROUTING_H
#define ENCODE_ASYNCHRONOUS_ROUTING_H

#include "base/effort.h"
#include "encode/asynchronous/flow_table.h"

typedef struct Router Router;

typedef struct {
    uint32_t blocked; /* the transitions that found no way */
    uint32_t detours; /* the cells that the others pass through */
    state_id row;     /* of the first that is blocked */
    uint32_t column;
} RoutingCost;

/* For codes of that many bits. It borrows the table, whose entries must all come to rest. */
Router *router_new(Pool *pool, const FlowTable *table, uint32_t bits);
/* `codes` has one for each row. The work is charged to the budget, but is always finished. */
RoutingCost cost_of_routing(Router *router, const uint32_t *codes, Budget *budget);
/* The table with those codes, for which nothing is blocked, and with rows added for the unused
 * codes that are passed through. A cell that is passed through has the output of where it leads. */
FlowTable *routed_table(Pool *pool, Router *router, const uint32_t *codes);

#endif
