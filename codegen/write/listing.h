/* Source text being written: indented lines, comments, expressions and statements. What differs
 * between languages is in a Syntax. */
#ifndef CODEGEN_WRITE_LISTING_H
#define CODEGEN_WRITE_LISTING_H

#include "codegen/rtl/unit.h"

typedef enum { COMMENTS_IN_UTF8, COMMENTS_IN_LATIN1, COMMENTS_IN_ASCII } CommentAlphabet;

/* What goes before and after something. */
typedef struct {
    const char *open, *close;
} Brackets;

typedef struct CodeListing CodeListing;

typedef struct {
    const char *comment;
    CommentAlphabet alphabet;
    /* From NOT to AT_LEAST, in values and in tests. */
    const char *operators[2][TERM_AT_LEAST - TERM_NOT + 1];
    const char *bit_tests[2]; /* if a bit is no test by itself: what asks whether it is 0, or 1 */
    const char *(*leaf)(const CodeListing *listing, const Term *term);
    /* One side of a numeric comparison. */
    const char *(*side)(const CodeListing *listing, const Term *comparison, size_t index);
    const char *(*literal)(Pool *pool, const Amount *literal);
    const char *remainder; /* the sign */
    const char *widening;  /* a cast, if sums and products of numbers could overflow without it */
    /* One line of a TERM_CHOICE. */
    const char *(*choice)(Pool *pool, const char *test, const char *value);
    /* A transfer to one bit of a vector in a process, if that is no plain assignment. */
    void (*set_bit)(CodeListing *listing, const Transfer *transfer);
    Brackets first_test, later_test, subject, label;
    const char *otherwise, *end_of_tests, *last_label, *end_of_case;
    const char *last_in_arm, *after_arm, *nothing; /* each may be NULL */
    bool labels_are_indented;
} Syntax;

struct CodeListing {
    Text *text;
    Pool *pool; /* for pieces of lines */
    const Syntax *syntax;
    size_t depth;
    bool wants_gap;
    const Unit *unit; /* whose terms are written */
};

static inline CodeListing code_listing_new(Text *text, const Syntax *syntax) {
    return (CodeListing){text, pool_new(text->pool), syntax, 0, false, NULL};
}

/* A line that is too long goes on, indented, after a blank in it. */
void add_line(CodeListing *listing, const char *format, ...) PRINTF_LIKE(2);
/* `note` may be NULL. It goes after the code if it fits there, and else before it. */
void add_noted_line(CodeListing *listing, const char *note, const char *format, ...) PRINTF_LIKE(3);
/* Lines that are already laid out. */
void add_lines(CodeListing *listing, const char *lines);
/* An empty line, unless nothing follows. */
void add_gap(CodeListing *listing);
/* Whatever the text holds, it stays a comment, and no tool takes it for a directive. */
void add_comment(CodeListing *listing, const char *comment);
/* The unit's opening comment. */
void add_remarks(CodeListing *listing, const Unit *unit);
/* The string, with blanks after it to make that width. */
const char *padded(Pool *pool, const char *string, size_t width);
size_t longest_name(const Nets *nets);
size_t longest_constant(const Constants *constants);
/* Of a whole net, a constant or the parameter. */
const char *name_in_term(const Term *term);

/* In base 2, as many as `width` if that is more. */
const char *binary_digits(Pool *pool, uint64_t value, uint32_t width);
/* Of a string of bits. */
const char *hexadecimal_digits(Pool *pool, const char *bits);

const char *amount_code(const CodeListing *listing, const Amount *amount);
const char *value_text(const CodeListing *listing, const Term *term);
/* `opening` is all that goes before the value. A long gate gets a line for each operand. */
void add_equation(CodeListing *listing, const char *opening, const Term *value);
void add_test(CodeListing *listing, Brackets brackets, const Term *test);
/* `keyword` is "" or ends in a blank. */
void add_transfers(CodeListing *listing, const Transfers *transfers, const char *keyword,
                   const char *sign);
/* The same for gates, each ended by `delay` in place of a semicolon. */
void add_transfers_after(CodeListing *listing, const Transfers *transfers, const char *sign,
                         const char *delay);
void add_body(CodeListing *listing, const Body *body, const char *sign);

/* What all the registers do on reset, and on a clock's edge; the latter heeds the enable. */
Arm reset_arm(Pool *pool, const Unit *unit);
Arm clock_arm(Pool *pool, const Unit *unit);
/* The two as one choice. */
Body register_body(Pool *pool, const Unit *unit);

#endif
