/* A circuit without a clock in an HDL: continuous assignments, with a delay in each loop. */
#ifndef CODEGEN_CLOCKLESS_H
#define CODEGEN_CLOCKLESS_H

#include "codegen/code.h"

typedef struct {
    const CodeLanguage *language;
    const char *name;       /* may be NULL */
    const char *reset_port; /* NULL for rst, or "none"; there is one only with a reset code */
    bool reset_low;
} ClocklessOptions;

/* Of the result, the text, the name and the count of flip-flops are set. Refuses other languages.
 */
Code generate_clockless_code(Pool *pool, const Circuit *circuit, const ClocklessOptions *options);

#endif
