/* Sets of inputs as the conditions of if statements. */
#ifndef CODEGEN_RTL_GUARDS_H
#define CODEGEN_RTL_GUARDS_H

#include "codegen/rtl/unit.h"

/* Once, before the first guard. */
void share_input_literals(Unit *unit);
/* A condition that holds on all of `guard`, and elsewhere only in `free`, which must not meet it.
 * Both are over the machine's own inputs. Symbols are tested one by one, whatever is free. Returns
 * NULL if the condition can be always true. */
const Term *guard_term(const Unit *unit, const Cover *guard, const Cover *free);

#endif
