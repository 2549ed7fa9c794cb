/* Expressions and statements. A gate within a gate is always in brackets, so that nobody needs to
 * know a language's precedences. */
#include <assert.h>

#include "codegen/write/listing.h"

/* In columns. A longer equation is broken, and its lines align under its sign up to this depth. */
enum { LONGEST_EQUATION = 92, DEEPEST_ALIGNMENT = 36 };

static const char *operator_of(const CodeListing *listing, const Term *term, bool is_test) {
    assert(term->kind >= TERM_NOT && term->kind <= TERM_AT_LEAST);

    return listing->syntax->operators[is_test][term->kind - TERM_NOT];
}

static int precedence_of(const Amount *amount) {
    if (amount->kind != AMOUNT_OPERATION || amount->sign == LARGER_OF)
        return 2;
    return amount->sign != '+' && amount->sign != '-';
}

static const char *amount_above(const CodeListing *listing, const Amount *amount, int precedence) {
    const char *text = amount_code(listing, amount);
    return precedence_of(amount) < precedence ? format_string(listing->pool, "(%s)", text) : text;
}

/* Whether its code has a cast, or a call, that gives all of it the wider type. */
static bool is_widened(const Amount *amount) {
    return amount->kind == AMOUNT_OPERATION &&
           (!strchr("-/%", amount->sign) || is_widened(amount->left) || is_widened(amount->right));
}

const char *amount_code(const CodeListing *listing, const Amount *amount) {
    Pool *pool = listing->pool;
    if (amount->kind == AMOUNT_LITERAL)
        return listing->syntax->literal(pool, amount);
    if (amount->kind == AMOUNT_PARAMETER)
        return listing->unit->parameters.at[amount->parameter].name;
    if (amount->sign == LARGER_OF)
        return format_string(pool, "%s(%s, %s)", listing->unit->helpers.larger,
                             amount_code(listing, amount->left),
                             amount_code(listing, amount->right));

    const char sign[] = {amount->sign, '\0'};
    const bool needs_cast = listing->syntax->widening && strchr("+*", *sign) &&
                            !is_widened(amount->left) && !is_widened(amount->right);
    return format_string(pool, "%s%s %s %s", needs_cast ? listing->syntax->widening : "",
                         amount_above(listing, amount->left, precedence_of(amount)),
                         *sign == '%' ? listing->syntax->remainder : sign,
                         amount_above(listing, amount->right, precedence_of(amount) + 1));
}

/* Between these two, the pieces of lines have a pool of their own. */
static Pool *begin_piece(CodeListing *listing) {
    Pool *lasting = listing->pool;
    listing->pool = pool_new(lasting);
    return lasting;
}

static void end_piece(CodeListing *listing, Pool *lasting) {
    pool_free(listing->pool);
    listing->pool = lasting;
}

static void put_term(const CodeListing *listing, Text *text, const Term *term, bool is_test);

static void put_operand(const CodeListing *listing, Text *text, const Term *gate, size_t index,
                        bool is_test) {
    const Term *operand = gate->operands.at[index];
    const bool enclosed = (operand->kind >= TERM_AND && operand->kind <= TERM_XOR) ||
                          (gate->kind == TERM_NOT && operand->kind >= TERM_NOT) ||
                          (gate->kind == TERM_XOR && is_comparison_term(operand));
    put(text, enclosed ? "(" : "");
    if (gate->is_numeric)
        put(text, listing->syntax->side(listing, gate, index));
    else
        put_term(listing, text, operand, is_test && gate->kind < TERM_EQUAL);
    put(text, enclosed ? ")" : "");
}

static void put_term(const CodeListing *listing, Text *text, const Term *term, bool is_test) {
    const Syntax *syntax = listing->syntax;
    const Term *bit = term->kind == TERM_NOT ? term->operands.at[0] : term;
    if (is_test && syntax->bit_tests[0] && bit->kind < TERM_NOT) {
        put(text, syntax->leaf(listing, bit));
        put(text, syntax->bit_tests[bit == term]);
    } else if (term->kind < TERM_NOT) {
        put(text, syntax->leaf(listing, term));
    } else {
        for (size_t i = 0; i < term->operands.count; i++) {
            if (term->kind == TERM_NOT)
                put(text, operator_of(listing, term, is_test));
            else if (i > 0)
                put_format(text, " %s ", operator_of(listing, term, is_test));
            put_operand(listing, text, term, i, is_test);
        }
    }
}

static const char *term_text(const CodeListing *listing, const Term *term, bool is_test) {
    Text text = text_new(listing->pool);
    put_term(listing, &text, term, is_test);
    return text_string(&text);
}

/* A value with a comparison in it is written as a test, which some languages must convert. */
static Brackets as_test(const CodeListing *listing, Brackets around) {
    if (!listing->syntax->bit_tests[0])
        return around;
    assert(listing->unit->helpers.as_bit);
    return (Brackets){
        format_string(listing->pool, "%s%s(", around.open, listing->unit->helpers.as_bit),
        format_string(listing->pool, ")%s", around.close)};
}

const char *value_text(const CodeListing *listing, const Term *term) {
    if (!has_comparison(term))
        return term_text(listing, term, false);
    const Brackets around = as_test(listing, (Brackets){"", ""});
    return format_string(listing->pool, "%s%s%s", around.open, term_text(listing, term, true),
                         around.close);
}

static void add_enclosed(CodeListing *listing, Brackets brackets, const Term *term, bool is_test,
                         const char *note) {
    const char *whole = term_text(listing, term, is_test);
    const size_t column = strlen(brackets.open);
    if (term->kind < TERM_AND || term->kind > TERM_XOR ||
        4 * listing->depth + column + strlen(whole) <= LONGEST_EQUATION) {
        add_noted_line(listing, note, "%s%s%s", brackets.open, whole, brackets.close);
        return;
    }

    const char *sign = operator_of(listing, term, is_test);
    const bool aligns = strlen(sign) + 3 <= column && column <= DEEPEST_ALIGNMENT;
    const size_t indent = aligns ? column - strlen(sign) - 1 : 4;
    for (size_t i = 0; i < term->operands.count; i++) {
        Pool *lasting = begin_piece(listing);
        Text line = text_new(listing->pool);
        if (i == 0)
            put(&line, brackets.open);
        else
            put_format(&line, "%*s%s ", (int)indent, "", sign);
        put_operand(listing, &line, term, i, is_test);
        add_noted_line(listing, i == 0 ? note : NULL, "%s%s", text_string(&line),
                       i + 1 == term->operands.count ? brackets.close : "");
        end_piece(listing, lasting);
    }
}

static void add_choice(CodeListing *listing, const char *opening, const TermVec *operands) {
    if (operands->count == 3) {
        add_line(listing, "%s%s %s;", opening,
                 listing->syntax->choice(listing->pool, term_text(listing, operands->at[0], true),
                                         value_text(listing, operands->at[1])),
                 value_text(listing, operands->at[2]));
        return;
    }

    const char *indent = padded(listing->pool, "", MIN(strlen(opening), DEEPEST_ALIGNMENT));
    for (size_t i = 0; i + 1 < operands->count; i += 2)
        add_line(listing, "%s%s", i == 0 ? opening : indent,
                 listing->syntax->choice(listing->pool, term_text(listing, operands->at[i], true),
                                         value_text(listing, operands->at[i + 1])));
    add_line(listing, "%s%s;", indent, value_text(listing, LAST(*operands)));
}

void add_equation(CodeListing *listing, const char *opening, const Term *value) {
    const Brackets around = {opening, ";"};
    if (value->kind == TERM_CHOICE)
        add_choice(listing, opening, &value->operands);
    else if (has_comparison(value))
        add_enclosed(listing, as_test(listing, around), value, true, NULL);
    else
        add_enclosed(listing, around, value, false, NULL);
}

void add_test(CodeListing *listing, Brackets brackets, const Term *test) {
    add_enclosed(listing, brackets, test, true, NULL);
}

void add_transfers_after(CodeListing *listing, const Transfers *transfers, const char *sign,
                         const char *delay) {
    for (const Transfer *own = transfers->at; own < VEC_END(*transfers); own++) {
        const char *opening =
            format_string(listing->pool, "%s %s ", value_text(listing, own->target), sign);
        add_enclosed(listing, (Brackets){opening, delay}, own->value, false, NULL);
    }
}

void add_transfers(CodeListing *listing, const Transfers *transfers, const char *keyword,
                   const char *sign) {
    for (const Transfer *own = transfers->at; own < VEC_END(*transfers); own++) {
        if (own->target->kind == TERM_BIT && listing->syntax->set_bit)
            listing->syntax->set_bit(listing, own);
        else
            add_equation(listing,
                         format_string(listing->pool, "%s%s %s ", keyword,
                                       value_text(listing, own->target), sign),
                         own->value);
    }
}

static void add_inner_body(CodeListing *listing, const Body *body, const char *sign,
                           const char *last) {
    listing->depth++;
    add_body(listing, body, sign);
    if (body->transfers.count + body->arms.count == 0 && listing->syntax->nothing)
        add_line(listing, "%s", listing->syntax->nothing);
    if (last)
        add_line(listing, "%s", last);
    listing->depth--;
}

static void add_case_statement(CodeListing *listing, const Body *body, const char *sign) {
    assert(body->subject);

    const Syntax *syntax = listing->syntax;
    add_enclosed(listing, syntax->subject, body->subject, false, NULL);
    listing->depth += syntax->labels_are_indented;
    for (size_t i = 0; i < body->arms.count; i++) {
        const Arm *arm = &body->arms.at[i];
        Pool *lasting = begin_piece(listing);
        if (arm->test)
            add_enclosed(listing, syntax->label, arm->test, false, arm->note);
        else
            add_noted_line(listing, arm->note, "%s", syntax->last_label);
        add_inner_body(listing, &arm->body, sign, syntax->last_in_arm);
        if (syntax->after_arm)
            add_line(listing, "%s", syntax->after_arm);
        end_piece(listing, lasting);
    }
    listing->depth -= syntax->labels_are_indented;
    add_line(listing, "%s", syntax->end_of_case);
}

/* An "else" that holds nothing but another choice continues the chain. */
static void add_tests(CodeListing *listing, const Body *body, const char *sign, bool continues) {
    const Syntax *syntax = listing->syntax;
    for (size_t i = 0; i < body->arms.count; i++) {
        const Arm *arm = &body->arms.at[i];
        if (!arm->test && !arm->note && arm->body.transfers.count == 0 && !arm->body.subject &&
            !arm->body.remark && arm->body.arms.count > 0) {
            add_tests(listing, &arm->body, sign, true);
            return;
        }

        Pool *lasting = begin_piece(listing);
        if (arm->test)
            add_enclosed(listing, i > 0 || continues ? syntax->later_test : syntax->first_test,
                         arm->test, true, arm->note);
        else
            add_noted_line(listing, arm->note, "%s", syntax->otherwise);
        add_inner_body(listing, &arm->body, sign, NULL);
        end_piece(listing, lasting);
    }
    add_line(listing, "%s", syntax->end_of_tests);
}

void add_body(CodeListing *listing, const Body *body, const char *sign) {
    if (body->remark)
        add_comment(listing, body->remark);
    add_transfers(listing, &body->transfers, "", sign);
    if (body->transfers.count > 0 && (body->subject || body->then))
        add_gap(listing);
    if (body->subject)
        add_case_statement(listing, body, sign);
    else if (body->arms.count > 0)
        add_tests(listing, body, sign, false);

    if (body->then) {
        add_gap(listing);
        add_body(listing, body->then, sign);
    }
}

static Body loading(Pool *pool, const Unit *unit, bool initial) {
    Body body = {0};
    for (size_t i = 0; i < unit->registers.count; i++) {
        const Register *own = &unit->registers.at[i];
        PUSH(pool, body.transfers,
             (Transfer){term_of_net(pool, own->net), initial ? own->net->initial : own->next});
    }
    return body;
}

Arm reset_arm(Pool *pool, const Unit *unit) {
    const Term *reset = unit->reset ? term_of_net(pool, unit->reset) : NULL;
    return (Arm){unit->clocking.reset_low ? term_of(pool, TERM_NOT, reset, NULL) : reset, NULL,
                 loading(pool, unit, true)};
}

Arm clock_arm(Pool *pool, const Unit *unit) {
    return (Arm){unit->enable ? term_of_net(pool, unit->enable) : NULL, NULL,
                 loading(pool, unit, false)};
}

Body register_body(Pool *pool, const Unit *unit) {
    Body body = {0};
    PUSH(pool, body.arms, reset_arm(pool, unit));
    PUSH(pool, body.arms, clock_arm(pool, unit));
    return body;
}
