/* A chart as a textbook draws it, by a layout of our own.
 *
 * The stops stand in one column: the states, depth first from reset, and after each the decisions
 * that several of its paths share. The path from a stop to the next goes straight down. Any other
 * leaves a diamond sideways, and ends on a lane, which runs beside the column to its stop. Branches
 * on one side lie each below the last, so only lanes are ever crossed. The side that each stop
 * prefers for its lane is chosen by hill climbing, for the fewest crossings. */
#include "draw/asm/chart.h"

#include <math.h>

#include "base/sort.h"
#include "base/source.h"
#include "draw/graph/sizes.h"

/* In points. */
enum { MARGIN = 10, GAP = 18, ENTRY = 24, LANE_GAP = 12, SIDE_GAP = 24, HEAD = 6, LEAST_BOX = 84 };
/* Each trial lays the whole chart out. The work is in characters, and a shape counts as some. */
enum { MOST_STOPS_CLIMBED = 48, MOST_CLIMBING_WORK = 2000000, WORK_OF_SHAPE = 20 };
enum { LEFT, RIGHT, MIDDLE };

#define NO_STOP UINT32_MAX

static const Pen line_pen = {.width = 1}, head_pen = {.width = 0.6, .opacity = 1};
static const Pen state_pen = {1.2, BLACK, LINE_SOLID, 1, 0xf2f6fb},
                 shape_pen = {1, BLACK, LINE_SOLID, 1, WHITE};
static const Font name_font = {12, ALIGN_RIGHT, BLACK, true},
                  note_font = {9, ALIGN_LEFT, 0x59636e, false};

typedef struct {
    state_id state;
    uint32_t node; /* NO_STOP for the state's box */
    int side;
    double y; /* where lanes join it */
    bool is_entered_from_above;
} ChartStop;

/* A line from a path's end to a lane. */
typedef struct {
    uint32_t lane; /* twice its stop, plus its side */
    Point from;
} LaneFeed;

typedef struct {
    double top, bottom, offset; /* from the middle; 0 if it is not used */
} ChartLane;

typedef struct {
    Pool *pool;
    const AsmChart *chart;
    VEC(ChartStop) stops;
    uint32_t *stop_of_state, **stop_of_node;

    Canvas *canvas; /* of the layout in hand, with the column at x = 0 */
    uint32_t stop;
    double clear[2];  /* on each side, the height from which a line may run outwards */
    double *reach[2]; /* for each stop, how far its shapes go out */
    VEC(LaneFeed) feeds;
    ChartLane *lanes;
} ChartLayout;

static const AsmNode *node_at(const ChartLayout *l, uint32_t index) {
    return &l->chart->blocks[l->stops.at[l->stop].state].nodes.at[index];
}

static void add_stops(ChartLayout *l, state_id state, IndexVec *pending) {
    const AsmBlock *block = &l->chart->blocks[state];
    uint32_t *entries = NEW_ARRAY(l->pool, uint32_t, block->nodes.count);
    l->stop_of_state[state] = (uint32_t)l->stops.count;
    l->stop_of_node[state] = NEW_ARRAY(l->pool, uint32_t, block->nodes.count);
    PUSH(l->pool, l->stops, (ChartStop){state, .node = NO_STOP});
    const size_t first = pending->count;
    for (uint32_t i = (uint32_t)block->nodes.count; i-- > 0;) {
        const AsmNode *node = &block->nodes.at[i];
        const bool is_shared = node->condition && entries[i] > 1;
        l->stop_of_node[state][i] = is_shared ? (uint32_t)l->stops.count : NO_STOP;
        if (is_shared)
            PUSH(l->pool, l->stops, (ChartStop){state, .node = i});
        for (int value = 0; node->condition && value <= 1; value++)
            entries[node->branches[value]]++;
        if (node->condition || node->next == NO_STATE)
            continue;

        size_t place = pending->count; /* the author's first state is taken first */
        while (place > first && pending->at[place - 1] < node->next)
            place--;
        INSERT(l->pool, *pending, place, node->next);
    }
}

static void order_stops(ChartLayout *l) {
    const Machine *machine = l->chart->machine;
    IndexVec pending = {0};
    for (state_id state = state_count(machine); state-- > 0;)
        PUSH(l->pool, pending, state);
    PUSH(l->pool, pending, machine->reset);
    while (pending.count > 0) {
        const state_id state = POP(pending);
        if (!l->stop_of_node[state])
            add_stops(l, state, &pending);
    }
}

/* Whether the node is drawn as a diamond where a path of the stop in hand comes to it. */
static bool is_inner(const ChartLayout *l, uint32_t index) {
    const uint32_t own = l->stop_of_node[l->stops.at[l->stop].state][index];
    return node_at(l, index)->condition && (own == NO_STOP || own == l->stop);
}

static uint32_t stop_after(const ChartLayout *l, uint32_t index) {
    const AsmNode *node = node_at(l, index);
    if (node->condition)
        return l->stop_of_node[l->stops.at[l->stop].state][index];
    return node->next == NO_STATE ? NO_STOP : l->stop_of_state[node->next];
}

typedef struct {
    uint32_t shapes;
    int lean;     /* to the right */
    bool goes_on; /* to the next stop */
} BranchSurvey;

static BranchSurvey survey_branch(const ChartLayout *l, uint32_t index) {
    const AsmNode *node = node_at(l, index);
    if (is_inner(l, index)) {
        const BranchSurvey a = survey_branch(l, node->branches[0]),
                           b = survey_branch(l, node->branches[1]);
        return (BranchSurvey){a.shapes + b.shapes + 2, a.lean + b.lean, a.goes_on || b.goes_on};
    }
    const uint32_t stop = stop_after(l, index);
    const int lean = stop != NO_STOP && l->stops.at[stop].side == LEFT ? -1 : 1;
    return (BranchSurvey){node->shown != NULL, lean, stop == l->stop + 1};
}

static int downward_value(const ChartLayout *l, const AsmNode *decision, int side) {
    const BranchSurvey no = survey_branch(l, decision->branches[0]),
                       yes = survey_branch(l, decision->branches[1]);
    if (side == MIDDLE && no.goes_on != yes.goes_on)
        return yes.goes_on;
    return yes.shapes >= no.shapes;
}

static Box shape_size(const ChartLayout *l, uint32_t index) {
    Pool *pool = l->canvas->pool;
    const AsmNode *node = node_at(l, index);
    if (is_inner(l, index)) {
        const Box words = measure_words(pool, label_font, decision_words(pool, node));
        const double height = 1.9 * words.height + 12;
        return (Box){.width = MAX(60, (words.width + 6) / (1 - words.height / height)),
                     .height = height};
    }
    if (node->condition || (!node->shown && node->next != NO_STATE))
        return (Box){0};
    const Box words = measure_words(pool, label_font, node->shown);
    return (Box){.width = MAX(words.width + 24, node->next == NO_STATE ? 64 : 48),
                 .height = words.height + 10};
}

/* Of the shapes that stand under one another from here. */
static double column_width(const ChartLayout *l, uint32_t index, int side) {
    double width = shape_size(l, index).width;
    while (is_inner(l, index)) {
        index = node_at(l, index)->branches[downward_value(l, node_at(l, index), side)];
        const double own = shape_size(l, index).width;
        width = MAX(width, own);
    }
    return width;
}

static void draw_lines(Canvas *canvas, Font font, Point centre, const char *lines) {
    centre.y -= (measure_words(canvas->pool, font, lines).height - line_height(font)) / 2;
    for (Span rest = span_of(lines), line; next_line(&rest, &line); centre.y += line_height(font))
        draw_text(canvas, font, centre, span_copy(canvas->pool, line));
}

/* The direction is one of the four. */
static void draw_arrowhead(Canvas *canvas, Point tip, double right, double down) {
    const double half = 0.4 * HEAD;
    begin_path(canvas, head_pen, tip);
    line_to(canvas,
            (Point){tip.x - HEAD * right + half * down, tip.y - HEAD * down + half * right});
    line_to(canvas,
            (Point){tip.x - HEAD * right - half * down, tip.y - HEAD * down - half * right});
    close_path(canvas);
}

static void draw_drop(Canvas *canvas, Point from, double y) {
    draw_line(canvas, line_pen, from, (Point){from.x, y});
    draw_arrowhead(canvas, (Point){from.x, y}, 0, 1);
}

static void take_room(ChartLayout *l, double x, double width, double bottom, int side) {
    l->reach[LEFT][l->stop] = MAX(l->reach[LEFT][l->stop], width / 2 - x);
    l->reach[RIGHT][l->stop] = MAX(l->reach[RIGHT][l->stop], width / 2 + x);
    if (side != MIDDLE)
        l->clear[side] = MAX(l->clear[side], bottom + LANE_GAP);
}

static void feed_lane(ChartLayout *l, uint32_t stop, int side, Point from) {
    PUSH(l->canvas->pool, l->feeds, (LaneFeed){2 * stop + (uint32_t)side, from});
    take_room(l, from.x, 0, from.y, side);
}

/* Returns the height at which it ends. */
static double draw_end(ChartLayout *l, uint32_t index, Point at, int side) {
    const AsmNode *node = node_at(l, index);
    const Box size = shape_size(l, index);
    if (node->shown) {
        draw_drop(l->canvas, at, at.y + GAP);
        at.y += GAP + size.height;
        draw_box(l->canvas, shape_pen, (Point){at.x - size.width / 2, at.y - size.height},
                 (Point){at.x + size.width / 2, at.y}, MIN(size.height / 2, 14));
        draw_lines(l->canvas, label_font, (Point){at.x, at.y - size.height / 2}, node->shown);
    }
    take_room(l, at.x, size.width, at.y, MIDDLE);

    const uint32_t stop = stop_after(l, index);
    if (stop == NO_STOP) {
        draw_drop(l->canvas, at, at.y + GAP);
        draw_text(l->canvas, caption_font, (Point){at.x, at.y + GAP + 8}, "unspecified");
        take_room(l, at.x, size.width, at.y + GAP + 12, side);
        return at.y + GAP + 12;
    }
    if (side == MIDDLE && stop == l->stop + 1) {
        l->stops.at[stop].is_entered_from_above = true;
        return at.y;
    }
    side = side == MIDDLE ? l->stops.at[stop].side : side;
    const Point turn = {at.x, MAX(at.y + GAP, l->clear[side])};
    draw_line(l->canvas, line_pen, at, turn);
    feed_lane(l, stop, side, turn);
    return turn.y;
}

static void draw_diamond(ChartLayout *l, const AsmNode *node, Box box, int down, double outwards) {
    const Point c = box.centre;
    begin_path(l->canvas, shape_pen, (Point){c.x, c.y - box.height / 2});
    line_to(l->canvas, (Point){c.x + box.width / 2, c.y});
    line_to(l->canvas, (Point){c.x, c.y + box.height / 2});
    line_to(l->canvas, (Point){c.x - box.width / 2, c.y});
    close_path(l->canvas);
    draw_lines(l->canvas, label_font, c, decision_words(l->canvas->pool, node));
    draw_text(l->canvas, caption_font, (Point){c.x + 8, c.y + box.height / 2 + 6},
              down ? "1" : "0");
    draw_text(l->canvas, caption_font, (Point){c.x + outwards * (box.width / 2 + 6), c.y - 7},
              down ? "0" : "1");
    take_room(l, c.x, box.width + 2 * HEAD, 0, MIDDLE);
}

/* A column of shapes down from `at`. Returns the height at which it ends. */
static double draw_column(ChartLayout *l, uint32_t index, Point at, int side, double width) {
    while (is_inner(l, index)) {
        const AsmNode *node = node_at(l, index);
        const int down = downward_value(l, node, side);
        const uint32_t other = node->branches[!down];
        const int way = side == MIDDLE ? survey_branch(l, other).lean >= 0 : side;
        const double outwards = way == RIGHT ? 1 : -1, beside = column_width(l, other, way);
        Box box = shape_size(l, index);
        box.centre = (Point){at.x, MAX(at.y + GAP + box.height / 2, l->clear[way])};
        draw_drop(l->canvas, at, box.centre.y - box.height / 2);
        draw_diamond(l, node, box, down, outwards);

        const Point corner = {at.x + outwards * box.width / 2, box.centre.y},
                    turn = {at.x + outwards * ((width + beside) / 2 + SIDE_GAP / 2.0), corner.y};
        if (beside == 0) {
            feed_lane(l, stop_after(l, other), way, corner);
        } else {
            draw_line(l->canvas, line_pen, corner, turn);
            draw_column(l, other, turn, way, beside);
        }
        at.y = box.centre.y + box.height / 2;
        index = node->branches[down];
    }
    return draw_end(l, index, at, side);
}

static double draw_state_box(ChartLayout *l, state_id state, double top) {
    const Machine *machine = l->chart->machine;
    const char *name = state_name(machine, state), *shown = l->chart->blocks[state].shown;
    const Box words = measure_words(l->canvas->pool, label_font, shown);
    const double width = MAX(LEAST_BOX, words.width + 20), height = MAX(28, words.height + 12),
                 name_width = text_width(name_font, name),
                 end = MIN(name_width - width / 2, -LANE_GAP);
    draw_box(l->canvas, state_pen, (Point){-width / 2, top}, (Point){width / 2, top + height}, 0);
    draw_lines(l->canvas, label_font, (Point){0, top + height / 2}, shown);
    draw_text(l->canvas, name_font, (Point){end, top - 9}, name);
    take_room(l, 0, width, 0, MIDDLE);
    take_room(l, end - name_width, 0, 0, MIDDLE);
    if (state_code(machine, state)) {
        const char *code =
            cube_string(l->canvas->pool, machine->codes.layout, state_code(machine, state));
        const double code_width = text_width(note_font, code),
                     start = MAX(width / 2 - code_width, LANE_GAP);
        draw_text(l->canvas, note_font, (Point){start, top - 8}, code);
        take_room(l, start + code_width, 0, 0, MIDDLE);
    }
    return top + height;
}

/* Returns the height of all. */
static double draw_stops(ChartLayout *l) {
    assert(l->stops.count > 0);

    double y = MARGIN + 12;
    draw_text(l->canvas, caption_font, (Point){0, y - 7}, "reset");
    l->stops.at[0].is_entered_from_above = true;
    for (l->stop = 0; l->stop < l->stops.count; l->stop++) {
        ChartStop *stop = &l->stops.at[l->stop];
        stop->y = MAX(y + GAP, MAX(l->clear[LEFT], l->clear[RIGHT]) + HEAD);
        if (stop->is_entered_from_above)
            draw_line(l->canvas, line_pen, (Point){0, y}, (Point){0, stop->y});
        y = stop->y;

        uint32_t first = stop->node;
        if (first == NO_STOP) {
            draw_drop(l->canvas, (Point){0, y}, y + ENTRY);
            y = draw_state_box(l, stop->state, y + ENTRY);
            first = (uint32_t)l->chart->blocks[stop->state].nodes.count - 1;
        }
        y = draw_column(l, first, (Point){0, y}, MIDDLE, column_width(l, first, MIDDLE));
    }
    return MAX(y, MAX(l->clear[LEFT], l->clear[RIGHT]));
}

/* The shorter a lane, the further in. */
static void place_lanes(ChartLayout *l) {
    VEC(word) order = {0};
    for (const LaneFeed *feed = l->feeds.at; feed < VEC_END(l->feeds); feed++) {
        ChartLane *lane = &l->lanes[feed->lane];
        const double y = l->stops.at[feed->lane / 2].y;
        if (lane->bottom == 0)
            PUSH(l->canvas->pool, order, feed->lane);
        lane->top = MIN(lane->bottom == 0 ? y : lane->top, feed->from.y);
        lane->bottom = MAX(MAX(lane->bottom, y), feed->from.y);
    }
    for (word *key = order.at; key < VEC_END(order); key++)
        *key = pair_key((uint32_t)(l->lanes[*key].bottom - l->lanes[*key].top), (uint32_t)*key);
    sort_words(order.at, order.count);

    for (size_t i = 0; i < order.count; i++) {
        const uint32_t side = pair_second(order.at[i]) % 2;
        ChartLane *lane = &l->lanes[pair_second(order.at[i])];
        for (size_t stop = 0; stop < l->stops.count && l->stops.at[stop].y < lane->bottom; stop++)
            if (stop + 1 == l->stops.count || l->stops.at[stop + 1].y > lane->top)
                lane->offset = MAX(lane->offset, l->reach[side][stop] + LANE_GAP);
        for (size_t j = 0; j < i; j++) {
            const ChartLane *inner = &l->lanes[pair_second(order.at[j])];
            if (pair_second(order.at[j]) % 2 == side && inner->top <= lane->bottom &&
                lane->top <= inner->bottom)
                lane->offset = MAX(lane->offset, inner->offset + LANE_GAP);
        }
    }
}

static void draw_lanes(ChartLayout *l) {
    for (uint32_t i = 0; i < 2 * l->stops.count; i++) {
        const ChartLane *lane = &l->lanes[i];
        const double outwards = i % 2 == RIGHT ? 1 : -1, x = outwards * lane->offset,
                     y = l->stops.at[i / 2].y;
        if (lane->offset == 0)
            continue;
        draw_line(l->canvas, line_pen, (Point){x, lane->top}, (Point){x, lane->bottom});
        draw_line(l->canvas, line_pen, (Point){x, y}, (Point){0, y});
        if (l->stops.at[i / 2].is_entered_from_above || l->lanes[i ^ 1].offset > 0)
            draw_arrowhead(l->canvas, (Point){0, y}, -outwards, 0);
        if (lane->top < y && y < lane->bottom)
            draw_circle(l->canvas, head_pen, (Point){x, y}, 1.8);
    }
    for (const LaneFeed *feed = l->feeds.at; feed < VEC_END(l->feeds); feed++) {
        const ChartLane *lane = &l->lanes[feed->lane];
        const Point joint = {feed->lane % 2 == RIGHT ? lane->offset : -lane->offset, feed->from.y};
        draw_line(l->canvas, line_pen, feed->from, joint);
        if (lane->top < joint.y && joint.y < lane->bottom)
            draw_circle(l->canvas, head_pen, joint, 1.8);
    }
}

static void lay_out(Pool *pool, ChartLayout *l) {
    l->canvas = canvas_new(pool, 0, 0);
    l->feeds.at = NULL;
    l->feeds.count = l->feeds.capacity = 0;
    l->lanes = NEW_ARRAY(pool, ChartLane, 2 * l->stops.count);
    for (int side = LEFT; side <= RIGHT; side++) {
        l->clear[side] = 0;
        l->reach[side] = NEW_ARRAY(pool, double, l->stops.count);
    }
    l->canvas->height = draw_stops(l) + HEAD;
    place_lanes(l);
}

static uint32_t lanes_crossed(const ChartLayout *l, uint32_t own, double y) {
    uint32_t count = 0;
    for (uint32_t i = own % 2; i < 2 * l->stops.count; i += 2)
        count += l->lanes[i].offset < l->lanes[own].offset && l->lanes[i].top < y &&
                 y < l->lanes[i].bottom;
    return count;
}

/* In points of height, with a price for each crossing and for the lanes' lengths. */
static double ugliness(ChartLayout *l) {
    enum { CROSSING = 80, LANE_SHARE = 16 };
    Pool *scratch = pool_new(l->pool);
    lay_out(scratch, l);
    double cost = l->canvas->height;
    for (const LaneFeed *feed = l->feeds.at; feed < VEC_END(l->feeds); feed++)
        cost += CROSSING * lanes_crossed(l, feed->lane, feed->from.y);
    for (uint32_t i = 0; i < 2 * l->stops.count; i++)
        cost += CROSSING * lanes_crossed(l, i, l->stops.at[i / 2].y) +
                (l->lanes[i].bottom - l->lanes[i].top + l->lanes[i].offset) / LANE_SHARE;
    pool_free(scratch);
    return floor(cost);
}

static uint64_t work_of_layout(const AsmChart *chart) {
    uint64_t work = 1;
    for (state_id state = 0; state < state_count(chart->machine); state++) {
        const AsmBlock *block = &chart->blocks[state];
        work += strlen(block->shown);
        for (const AsmNode *node = block->nodes.at; node < VEC_END(block->nodes); node++)
            work += WORK_OF_SHAPE + (node->shown ? strlen(node->shown) : 0) +
                    (node->condition ? strlen(node->condition) : 0);
    }
    return work;
}

static void choose_sides(ChartLayout *l) {
    uint64_t trials = MOST_CLIMBING_WORK / work_of_layout(l->chart);
    const bool climbs = l->stops.count <= MOST_STOPS_CLIMBED && trials >= l->stops.count;
    for (size_t i = 0; !climbs && i < l->stops.count; i++)
        l->stops.at[i].side = i % 2 ? RIGHT : LEFT;
    if (!climbs)
        return;

    double best = ugliness(l);
    for (size_t i = 0, idle = 0; idle < l->stops.count && trials > 0;
         i = (i + 1) % l->stops.count, idle++, trials--) {
        l->stops.at[i].side ^= 1;
        const double cost = ugliness(l);
        if (cost < best) {
            best = cost;
            idle = 0;
        } else {
            l->stops.at[i].side ^= 1;
        }
    }
}

Canvas *draw_asm_chart(Pool *pool, const AsmChart *chart) {
    const uint32_t states = state_count(chart->machine);
    ChartLayout l = {.pool = pool_new(pool), .chart = chart};
    l.stop_of_state = NEW_ARRAY(l.pool, uint32_t, states);
    l.stop_of_node = NEW_ARRAY(l.pool, uint32_t *, states);
    order_stops(&l);
    choose_sides(&l);
    lay_out(l.pool, &l);
    draw_lanes(&l);

    double reach[2] = {0, 0};
    for (uint32_t i = 0; i < 2 * l.stops.count; i++)
        reach[i % 2] = MAX(reach[i % 2], MAX(l.reach[i % 2][i / 2], l.lanes[i].offset));
    const Box legend = measure_words(l.pool, note_font, chart->legend);
    const double width = MAX(reach[LEFT] + reach[RIGHT], legend.width) + 2 * MARGIN;
    Canvas *canvas = canvas_new(pool, width, l.canvas->height + legend.height + MARGIN);
    draw_canvas(canvas, l.canvas, (Point){(width + reach[LEFT] - reach[RIGHT]) / 2, 0});
    draw_lines(canvas, note_font,
               (Point){(width - legend.width) / 2, l.canvas->height + legend.height / 2},
               chart->legend);
    pool_free(l.pool);
    return canvas;
}
