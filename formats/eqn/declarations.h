/* The lines of an `eqn` file that declare names and codes. */
#ifndef FORMATS_EQN_DECLARATIONS_H
#define FORMATS_EQN_DECLARATIONS_H

#include "base/words.h"

typedef enum {
    DECLARE_INPUT,
    DECLARE_OUTPUT,
    DECLARE_STATE,
    DECLARE_WIRE,
    DECLARE_CODE,
    DECLARE_RESET,
    DECLARE_INPUT_CODE,
    DECLARE_OUTPUT_CODE,
    DECLARE_NO_CLOCK,
    DECLARATION_KINDS,
} Declaration;

/* The keyword of each kind, and then NULL. */
extern const char *const declaration_keywords[DECLARATION_KINDS + 1];

typedef struct {
    Declaration kind; /* DECLARATION_KINDS if the line declares nothing */
    Span words;
    bool is_of_sis; /* INORDER or OUTORDER, whose list goes on to a semicolon */
} DeclarationLine;

/* The line is trimmed, and has no comment. */
DeclarationLine declaration_line(Span line);

#endif
