#include "fsm/formats/table/grid.h"

#include "logic/cube.h"

const char *const table_keywords[TABLE_DECLARATIONS + 1] = {
    "name",        "type",  "input", "output",     "input_symbols", "output_symbols",
    "unspecified", "reset", "code",  "input_code", "output_code",   NULL};

bool is_dash(Span cell) {
    return cube_text_width(cell) > 0 && !find_unquoted(cell, "012xX");
}

bool means_next_state(Span heading) {
    return span_is_keyword(heading, "next") || span_is_keyword(heading, "NS") ||
           (heading.length > 1 && strchr("+*", span_end(heading)[-1]));
}

/* "Present state" and "Next state" are one cell each. */
static void join_headings(SpanVec *cells) {
    for (size_t i = 0; i < 2 && i + 1 < cells->count; i++) {
        const bool present = i == 0 && (span_is_keyword(cells->at[0], "present") ||
                                        span_is_keyword(cells->at[0], "current"));
        if (!span_is_keyword(cells->at[i + 1], "state") ||
            !(present || (i == 1 && span_is_keyword(cells->at[1], "next"))))
            continue;
        const size_t dropped = present ? 0 : 2;
        memmove(cells->at + dropped, cells->at + dropped + 1,
                (--cells->count - dropped) * sizeof *cells->at);
    }
}

/* Cells are words, apart from bars between them and blanks around a '/' or '='. */
static void split_cells(Pool *pool, Span line, SpanVec *cells) {
    cells->count = 0;
    for (line = span_trim(line); line.length > 0;) {
        const char *gap = find_unquoted(line, " \t|");
        const Span part = span_between(line.at, gap ? gap : span_end(line));
        if (part.length > 0 && cells->count > 0 &&
            (strchr("/=", *part.at) || strchr("/=", span_end(LAST(*cells))[-1])))
            LAST(*cells) = span_between(LAST(*cells).at, span_end(part));
        else if (part.length > 0)
            PUSH(pool, *cells, part);
        line = span_trim(span_between(span_end(part) + (gap != NULL), span_end(line)));
    }
    join_headings(cells);
}

static TableDeclaration keyword_of(Span first) {
    if (first.length > 1 && span_end(first)[-1] == ':')
        first.length--;
    TableDeclaration kind = TABLE_NAME;
    while (kind < TABLE_DECLARATIONS && !span_is_keyword(first, table_keywords[kind]))
        kind++;
    return kind;
}

static bool names_state(const Grid *grid, Span name) {
    for (size_t i = grid->columns; i < grid->cells.count; i++)
        if (spans_equal(grid->cells.at[i], name))
            return true;
    return false;
}

/* Inside the table, a line that begins with a keyword is the row of a state if it has that shape.
 */
static bool is_row_after_all(const Grid *grid, const SpanVec *cells) {
    if (grid->columns == 0 || cells->count != grid->columns || find_unquoted(cells->at[1], "="))
        return false;
    return cells->count > 2 || find_unquoted(cells->at[1], "/") || names_state(grid, cells->at[0]);
}

static bool is_corner(Span cell) {
    return span_is_keyword(cell, "state") || span_is_keyword(cell, "PS");
}

static void add_grid_row(Pool *pool, Grid *grid, const SpanVec *cells, Place place) {
    /* What was taken for the heading was a title. */
    if (grid->lines.count == 1 && is_corner(cells->at[0]) && !is_corner(grid->cells.at[0]))
        grid->lines.count = grid->cells.count = 0;
    if (grid->lines.count == 0)
        grid->columns = cells->count;
    if (cells->count != grid->columns) {
        place.position =
            cells->count > grid->columns ? cells->at[grid->columns].at : span_end(LAST(*cells));
        fail_at(pool, place, "this row has %s, but the heading on line %u has %zu%s",
                counted(pool, cells->count, "cell"), grid->lines.at[0].line, grid->columns,
                cells->count < grid->columns ? "; write - where a cell is open" : "");
    }
    for (size_t i = 0; i < cells->count; i++)
        PUSH(pool, grid->cells, cells->at[i]);
    PUSH(pool, grid->lines, place);
}

Grid read_grid(Pool *pool, const Source *source) {
    Grid grid = {.source = source};
    Place place = {.file = source->name};
    SpanVec cells = {0};
    for (Span rest = source_span(source), line; next_line(&rest, &line);) {
        place.line++;
        place.text = line.at;
        line = span_trim(strip_comment(line));
        split_cells(pool, line, &cells);
        if (cells.count == 0 || span_consists_of(line, "-=+|: \t"))
            continue;
        place.position = line.at;
        const TableDeclaration kind = keyword_of(cells.at[0]);
        const char *equals = cells.count == 1 ? find_unquoted(line, "=") : NULL;
        if (equals && keyword_of(span_trim(span_between(line.at, equals))) == TABLE_RESET)
            split_list(pool, span_between(equals + 1, span_end(line)), &grid.declared[TABLE_RESET]);
        else if (kind == TABLE_DECLARATIONS || cells.count == 1 || is_row_after_all(&grid, &cells))
            add_grid_row(pool, &grid, &cells, place);
        else
            split_list(pool, span_between(cells.at[1].at, span_end(line)), &grid.declared[kind]);
    }
    if (grid.lines.count < 2 || grid.columns < 2)
        fail_at(pool, grid.lines.count > 0 ? grid.lines.at[0] : place,
                "expected KISS2, JSON, or a state table: a heading such as 'state 0 1', then a row "
                "for each state");
    return grid;
}
