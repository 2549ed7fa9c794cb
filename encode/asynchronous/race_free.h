/* Race-free state assignment: codes with which every transition changes one variable at a time. */
#ifndef ENCODE_ASYNCHRONOUS_RACE_FREE_H
#define ENCODE_ASYNCHRONOUS_RACE_FREE_H

#include "base/effort.h"
#include "encode/asynchronous/flow_table.h"

enum { MAX_CODED_ROWS = 64, MAX_RACE_FREE_BITS = 12 };

/* Both give the table with its codes, as routing.h describes it, and borrow its ports. */

/* With as few bits as the search finds, or with `bits` unless that is 0. Reset is all zeros. */
FlowTable *assign_race_free(Pool *pool, const FlowTable *table, uint32_t bits,
                            const Effort *effort);
/* Fails as bad input if some transition has no safe way with these codes. */
FlowTable *route_with_codes(Pool *pool, const FlowTable *table, const Cover *codes, Place place);

#endif
