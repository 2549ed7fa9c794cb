#include "formats/eqn/declarations.h"

#include "formats/eqn/letters.h"

const char *const declaration_keywords[DECLARATION_KINDS + 1] = {
    "input", "output",     "state",       "wire",       "code",
    "reset", "input_code", "output_code", "clock none", NULL};

/* Other words for the same. They count only before a colon, or before the bits of a reset. */
static const struct {
    const char *words;
    Declaration kind;
} phrases[] = {
    {"the initial state", DECLARE_RESET},
    {"initial state", DECLARE_RESET},
    {"start state", DECLARE_RESET},
    {"starting state", DECLARE_RESET},
    {"reset state", DECLARE_RESET},
    {"initially", DECLARE_RESET},
    {"initial", DECLARE_RESET},
    {"init", DECLARE_RESET},
    {"start", DECLARE_RESET},
    {"reset", DECLARE_RESET},
    {"state variables", DECLARE_STATE},
    {"flip-flops", DECLARE_STATE},
    {"input variables", DECLARE_INPUT},
    {"variables", DECLARE_INPUT},
    {"state assignment", DECLARE_CODE},
};

static const DeclarationLine no_declaration = {.kind = DECLARATION_KINDS};

static DeclarationLine phrase_in(Span line) {
    for (size_t i = 0; i < COUNT_OF(phrases); i++) {
        Span rest = line;
        if (!span_take(&rest, phrases[i].words) || rest.length == 0 ||
            !is_among(*rest.at, " \t:=,"))
            continue;

        rest = span_trim(rest);
        const bool is_adverb = strcmp(phrases[i].words, "initially") == 0;
        const bool has_colon = span_take(&rest, ":") || (is_adverb && span_take(&rest, ",")) ||
                               (is_adverb && find_unquoted(rest, "=") && *rest.at != '=');
        const bool has_sign = span_take(&rest, "=") || span_take(&rest, "is ");
        span_take_last(&rest, ".");
        rest = span_trim(rest);
        /* reset = 0 is the equation of an output. */
        const bool has_code = phrases[i].kind == DECLARE_RESET && span_consists_of(rest, "01 ") &&
                              (!has_sign || rest.length > 1 || strchr(phrases[i].words, ' '));
        if (has_code || (has_colon && !has_sign && rest.length > 0))
            return (DeclarationLine){.kind = phrases[i].kind, .words = rest};
    }
    return no_declaration;
}

static DeclarationLine order_in(Span line) {
    const bool of_inputs = span_take(&line, "INORDER");
    if (!of_inputs && !span_take(&line, "OUTORDER"))
        return no_declaration;
    line = span_trim(line);
    if (!span_take(&line, "="))
        return no_declaration;
    return (DeclarationLine){of_inputs ? DECLARE_INPUT : DECLARE_OUTPUT, line, true};
}

static bool denies_clock(Span line) {
    if (!span_take(&line, "clock") || line.length == 0 || !is_among(*line.at, " \t:"))
        return false;
    line = span_trim(line);
    span_take(&line, ":");
    return span_is_keyword(span_trim(line), "none");
}

/* "State equations" and "output logic:" head what follows. */
static bool is_heading(Span line, Span words) {
    static const char *const nouns[] = {"equation", "function",   "expression", "logic",
                                        "table",    "machine",    "diagram",    "transition",
                                        "decoder",  "assignment", "and ",       NULL};
    if (span_end(line)[-1] == ':' || (span_take(&words, "equations") && is_capital(*line.at)))
        return true;
    for (size_t i = 0; nouns[i] && is_capital(*line.at); i++) {
        Span rest = words;
        if (span_take(&rest, nouns[i]) && (rest.length == 0 || is_among(*rest.at, "s :")))
            return true;
    }
    return false;
}

DeclarationLine declaration_line(Span line) {
    if (line.length < 4 || !is_latin(line.at[1]) || !is_latin(line.at[2]))
        return no_declaration; /* at a glance, as for most lines */

    if (denies_clock(line))
        return (DeclarationLine){.kind = DECLARE_NO_CLOCK, .words = line};
    DeclarationLine found = phrase_in(line);
    if (found.kind == DECLARATION_KINDS)
        found = order_in(line);
    if (found.kind != DECLARATION_KINDS)
        return found;

    const char *blank = find_unquoted(line, " \t:");
    Span first = span_between(line.at, blank ? blank : span_end(line));
    found.words = span_trim(span_after(line, first.length + (blank != NULL)));
    span_take_last(&first, "s");
    found.kind = DECLARE_INPUT;
    while (found.kind < DECLARATION_KINDS &&
           !span_is_keyword(first, declaration_keywords[found.kind]))
        found.kind++;

    /* A signal may have a keyword for a name, and an equation may have one for a label. */
    const bool is_equation = (found.words.length > 0 && is_among(*found.words.at, "=(")) ||
                             (found.kind <= DECLARE_WIRE && find_unquoted(found.words, "="));
    return found.kind == DECLARATION_KINDS || is_equation || is_heading(line, found.words)
               ? no_declaration
               : found;
}
