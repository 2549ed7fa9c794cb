/* Stopping work from outside. */
#ifndef BASE_INTERRUPT_H
#define BASE_INTERRUPT_H

#include <stdbool.h>

/* A flag that a signal handler or another thread may raise. It uses the compiler's atomics, since
 * sat.cpp reads this header and C++ has no <stdatomic.h>. */
typedef struct {
    int raised;
} Interrupt;

static inline void interrupt_raise(Interrupt *interrupt) {
    __atomic_store_n(&interrupt->raised, 1, __ATOMIC_RELAXED);
}

static inline bool interrupt_is_raised(const Interrupt *interrupt) {
    return interrupt && __atomic_load_n(&interrupt->raised, __ATOMIC_RELAXED);
}

/* Fewer would stop work sooner after its time, and spend more time reading the clock. */
enum { STEPS_BETWEEN_CHECKS = 1 << 16 };

#endif
