/** The tools for a machine's ASM chart, and for its sequences and tests. */
import { STATEFUL } from "./machines";
import type { Values } from "./options";
import { EFFORT, picture, steps, text, type Tool } from "./tool";

export const chart: Tool = {
    id: "chart",
    label: "ASM chart",
    purpose: "The machine as state boxes, decisions and conditional outputs.",
    kinds: STATEFUL,
    more: ["set"],
    cards: (job) => [picture(job, "The chart", "asm", job.line("draw", ["--view", "asm"]))],
};

const isSuite = (values: Values) => values.kind === "tests";
const isExperiment = (values: Values) => !isSuite(values);

export const sequences: Tool = {
    id: "sequences",
    label: "Sequences",
    purpose: "Inputs that reset the machine, find out its state, or test a copy of it completely.",
    kinds: STATEFUL,
    main: [
        {
            name: "kind",
            label: "Kind",
            choices: [
                ["", "Synchronizing"],
                ["homing", "Homing"],
                ["distinguishing", "Distinguishing"],
                ["tests", "Tests"],
            ],
        },
        { name: "adaptive", label: "Adaptive", when: isExperiment },
        { name: "extra-states", label: "Extra states", when: isSuite },
    ],
    more: [
        { name: "among", label: "It begins in one of", example: "A,B,D", when: isExperiment },
        ...EFFORT,
        "set",
    ],
    cards: (job) => [
        {
            ...text(job, "The inputs", "sequences.txt", job.line("sequences")),
            others: [["JSON", "json", ["--to", "json"]]],
        },
        steps(job, "sequences"),
    ],
};
