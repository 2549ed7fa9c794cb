/* Timing diagrams: a column for each clock, or for a long run of clocks that are alike, and a lane
 * for each signal. A diagram that is too wide goes on in further bands below. */
#ifndef CODEGEN_TIMING_TIMING_H
#define CODEGEN_TIMING_TIMING_H

#include "base/document/canvas.h"
#include "fsm/behaviour/history.h"

enum { MOST_TIMING_COLUMNS = 2000 };

typedef enum { LANE_INPUT, LANE_STATE, LANE_OUTPUT } LaneRole;

typedef struct {
    const char *name;
    LaneRole role;
    bool is_bus;
    const char **values; /* in each column: "0" or "1", or a bus's text; NULL if unspecified */
} Lane;

typedef struct {
    uint64_t first_clock, clocks;
    size_t stretch;
} TimingColumn;

typedef struct {
    VEC(TimingColumn) columns;
    VEC(Lane) lanes;
} Timing;

/* If `flip_flops` is not NULL, each gets a lane, from the `codes` of the history's states. Fails
 * past MOST_TIMING_COLUMNS. */
Timing timing_of(Pool *pool, const History *history, const Names *flip_flops, const Cover *codes);
/* Whether the lane's value in a column is not that of the column before. */
bool lane_changes(const Lane *lane, size_t column);

/* With `blank`, only the inputs are drawn in. */
Canvas *draw_timing(Pool *pool, const Timing *timing, bool blank);
/* The same in characters. */
void put_timing(Text *text, const Timing *timing);

#endif
