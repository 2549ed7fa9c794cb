/* Cells between commas, semicolons or tabs. */
#include "formats/draft/spellings.h"
#include "formats/table/grid.h"
#include "formats/table/headings.h"
#include "formats/table/parts.h"
#include "formats/table/table.h"

/* A heading with more cells is believed alone, since the sample may hold no row after it. */
enum { CELLS_THAT_FILL_A_SAMPLE = 1000 };

/* Returns whether the row goes on. */
static bool take_separated(Span *rest, char separator, Span *cell) {
    const char separators[] = {separator, '\0'};
    return take_cell(rest, (CellSyntax){separators, QUOTING_CSV}, cell) != '\0';
}

static Span unwrapped(Pool *pool, Span cell) {
    if (cell.length > 3 && cell.at[0] == '=' && cell.at[1] == '"') /* ="01" keeps zeros too */
        cell = (Span){cell.at + 1, cell.length - 1};
    return is_csv_quoted(cell) ? csv_content(pool, cell) : cell;
}

static Field read_cell(Grid *grid, Field cell) {
    const Span text = unwrapped(grid->pool, cell.text);
    const bool in_source = text.at >= cell.text.at && text.at <= span_end(cell.text);
    cell = in_source ? field_part(cell, text) : field_at(field_place(grid->source, cell), text);
    if (cell.text.length > 1 && *cell.text.at == '\'') {
        grid->guarded = true;
        return field_from(cell, cell.text.at + 1);
    }

    /* Data frames write whole numbers as 1.0. */
    const char *point = span_find(cell.text, ".0");
    if (point && point + 2 == span_end(cell.text) &&
        span_consists_of(span_between(cell.text.at, point), "0123456789"))
        return field_before(cell, point);
    return cell;
}

static bool is_comment(Span line, char separator) {
    line = span_trim(line);
    return span_take(&line, "sep=") || span_take(&line, "// ") ||
           (span_take(&line, "#") && *line.at != separator);
}

void read_separated_grid(Grid *grid, char separator) {
    Place place = NOWHERE;
    grid->delimited = grid->is_separated = true;
    for (Span rest = source_span(grid->source); rest.length > 0; end_grid_row(grid)) {
        Span after = rest, line, cell;
        if (next_line(&after, &line) && is_comment(line, separator)) {
            rest = after;
            continue;
        }
        for (bool more = true; more;) {
            more = take_separated(&rest, separator, &cell);
            place = source_place_after(grid->source, place, cell.at);
            const Field field = read_cell(grid, field_at(place, cell));
            PUSH(grid->pool, grid->cells, field);
        }
    }
}

/* The one that stands in the most lines, and of those the most often. */
static char likeliest_separator(const Source *source) {
    Span rest = source_sample(source), line;
    if (span_take(&rest, "sep=") && rest.length > 0)
        return *rest.at;

    char best = ',';
    size_t best_lines = 0, best_count = 0;
    for (const char *separator = "\t;,"; *separator; separator++) {
        size_t lines = 0, count = 0;
        for (rest = source_sample(source); next_line(&rest, &line);) {
            const size_t before = count;
            for (Span cell;
                 !is_comment(line, *separator) && take_separated(&line, *separator, &cell);)
                count++;
            lines += count > before;
        }
        if (lines > best_lines || (lines == best_lines && count > best_count)) {
            best = *separator;
            best_lines = lines;
            best_count = count;
        }
    }
    return best;
}

void read_csv_grid(Grid *grid) {
    read_separated_grid(grid, likeliest_separator(grid->source));
}

typedef struct {
    size_t cells;
    bool is_heading, starts_with_word;
} RowFeatures;

/* "a  (a)", before the comma of a stable state's output. */
static bool opens_flow_row(Span cell) {
    Field head, inside;
    return split_bracketed((Field){.text = span_trim(cell)}, &head, &inside) &&
           spans_equal(head.text, inside.text);
}

static RowFeatures row_features(Span *rest, char separator) {
    RowFeatures features = {0};
    size_t assigned = 0;
    Span first = {0};
    bool present = false, next = false, declares = false, quotes_inside = false;
    for (bool more = true; more; features.cells++) {
        Span cell;
        more = take_separated(rest, separator, &cell);
        const bool wrapped = is_csv_quoted(cell);
        quotes_inside = quotes_inside || (span_find(cell, "\"") && !wrapped && *cell.at != '=');
        if (wrapped)
            cell = inside_csv_quotes(cell);

        const Heading heading = read_heading((Field){.text = cell});
        if (features.cells == 0) {
            first = cell;
            const char *sign = find_unquoted(cell, "=");
            const bool is_input =
                sign && is_bits(span_trim(span_between(sign + 1, span_end(cell))));
            features.starts_with_word =
                is_input || (!find_unquoted(likely_state((Field){.text = cell}), " \t=(") &&
                             !opens_flow_row(cell));
            declares = !features.starts_with_word && !is_corner(heading);
        }
        present = present || (heading.role == ROLE_PRESENT && heading.label.text.length == 0) ||
                  (heading.role == ROLE_PRESENT && *cell.at != 's' && heading.is_certain);
        next = next || heading.role == ROLE_NEXT || is_next_value_of(cell, first);
        present = present || is_next_value_of(cell, first);
        assigned += features.cells > 0 && find_unquoted(cell, "=");
    }
    features.starts_with_word = features.starts_with_word && !quotes_inside;
    features.is_heading = !quotes_inside && ((present && (next || !declares)) ||
                                             (features.starts_with_word && assigned > 1));
    return features;
}

/* Whether two rows running have as many cells, the first being a heading if that is asked. */
static bool has_rows(const Source *source, bool under_heading) {
    const Span first = span_trim(source_sample(source));
    if (first.length == 0 || *first.at == '.')
        return false;

    const char separator = likeliest_separator(source);
    RowFeatures above = {0};
    for (Span rest = source_sample(source), line; separator != '\t' && rest.length > 0;) {
        Span after = rest;
        if (next_line(&after, &line) && (is_comment(line, separator) || !span_trim(line).length)) {
            rest = after;
            continue;
        }
        const RowFeatures row = row_features(&rest, separator);
        const bool is_headed = above.is_heading && row.cells > 1;
        const bool are_alike =
            above.starts_with_word && row.starts_with_word && row.cells == above.cells;
        if (above.cells > 1 && (under_heading ? is_headed : are_alike))
            return true;
        above = row;
    }
    return (above.is_heading || !under_heading) && above.cells > CELLS_THAT_FILL_A_SAMPLE;
}

bool looks_like_csv(const Source *source) {
    Span start = source_sample(source);
    const bool says_so = span_take(&start, "sep=") && strchr(",;", *start.at);
    return has_rows(source, !says_so);
}

bool may_be_csv(const Source *source) {
    return has_rows(source, false);
}
