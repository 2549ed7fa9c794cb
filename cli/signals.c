#include "cli/signals.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

#include "base/error.h"

static Unfinished *newest_unfinished;
static pid_t owner; /* a child inherits the handlers, but not the files */
static sigset_t mask_before_hold;
static volatile sig_atomic_t interrupt_is_soft;
static Interrupt interrupt;

static void set_handler(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void remove_unfinished(void) {
    for (const Unfinished *entry = newest_unfinished; entry && getpid() == owner;
         entry = entry->older)
        if (unlink(entry->path) != 0)
            rmdir(entry->path);
}

static void end_by(int number) {
    remove_unfinished();
    set_handler(number, SIG_DFL);
    raise(number);
}

static void on_signal(int number) {
    static volatile double first_interrupt;
    const bool soft = number == SIGINT && interrupt_is_soft;
    if (soft && !interrupt_is_raised(&interrupt)) {
        first_interrupt = seconds_now();
        interrupt_raise(&interrupt);
    } else if (!soft || seconds_now() - first_interrupt > 0.1) { /* timeout(1) sends one twice */
        end_by(number);
    }
}

void end_at_once(int status) {
    remove_unfinished();
    _exit(status);
}

/* A large input is mapped into memory, and this is how its loss shows. */
static void on_lost_input(int number) {
    static const char message[] =
        "fsmtool: error: the input file was cut short while it was read\n";
    (void)number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    end_at_once(STATUS_BAD_INPUT);
}

void prepare_signals(void) {
    const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGQUIT, SIGXCPU};
    owner = getpid();
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction inherited;
        if (sigaction(fatal[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            set_handler(fatal[i], on_signal);
    }
    set_handler(SIGBUS, on_lost_input);
    set_handler(SIGXFSZ, SIG_IGN);
}

void remove_on_signal(Unfinished *entry) {
    entry->older = newest_unfinished;
    newest_unfinished = entry;
}

void forget_on_signal(const Unfinished *entry) {
    Unfinished **link = &newest_unfinished;
    while (*link != entry)
        link = &(*link)->older;
    *link = entry->older;
}

void hold_signals(void) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &mask_before_hold);
}

void release_signals(void) {
    pthread_sigmask(SIG_SETMASK, &mask_before_hold, NULL);
}

void soften_interrupt(void) {
    interrupt_is_soft = 1;
}

const Interrupt *soft_interrupt(void) {
    return &interrupt;
}

void end_if_interrupted(void) {
    if (interrupt_is_raised(&interrupt))
        end_by(SIGINT);
}
