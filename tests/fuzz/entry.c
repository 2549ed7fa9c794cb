/* libFuzzer's entry point. The variable FUZZ_TARGET names the target. */
#include <stdio.h>
#include <stdlib.h>

#include "fuzz/targets.h"

int LLVMFuzzerInitialize(const int *count, char **const *arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static const FuzzTarget *chosen;

int LLVMFuzzerInitialize(const int *count, char **const *arguments) {
    (void)count, (void)arguments;
    const char *name = getenv("FUZZ_TARGET");
    for (chosen = fuzz_targets; name && chosen->name; chosen++)
        if (strcmp(chosen->name, name) == 0)
            return 0;
    fputs("set FUZZ_TARGET to a name in tests/fuzz/targets.c\n", stderr);
    exit(EXIT_FAILURE);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const Diagnostic outcome = run_fuzz_target(chosen, (Span){(const char *)bytes, length});
    if (outcome.status == STATUS_BUG) {
        fprintf(stderr, "FINDING: %s\n", outcome.message);
        abort();
    }
    return 0;
}
