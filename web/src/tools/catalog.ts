/** All tools, in the order in which they are offered. */
import type { ToolKind } from "../model/outline";
import { asynchronous, loops, races } from "./asynchronous";
import { code, forms, gates, hazards, maps, minimum } from "./logic";
import {
    analyze,
    check,
    convert,
    decompose,
    encode,
    equations,
    minimize,
    report,
    simulate,
    STATEFUL,
} from "./machines";
import { chart, sequences } from "./sequences";
import { text, type Tool } from "./tool";

/** The panel gives it the other design, under the name in `other`. */
export const compare: Tool = {
    id: "compare",
    label: "Compare",
    purpose:
        "Whether another of your designs does what this one does, and if not, inputs that show it.",
    kinds: [...STATEFUL, "circuit", "function"],
    more: [{ name: "delay", label: "The other is one clock later" }, "all-states"],
    cards: (job) => [
        job.values.other !== undefined &&
            text(job, "The verdict", "compared.txt", job.line("equiv", [job.values.other])),
    ],
};

const TOOLS: readonly Tool[] = [
    check,
    analyze,
    races,
    loops,
    simulate,
    minimize,
    convert,
    decompose,
    encode,
    equations,
    minimum,
    ...maps,
    ...gates,
    forms,
    hazards,
    chart,
    sequences,
    ...code,
    asynchronous,
    report,
    compare,
];

export function toolsFor(kind: ToolKind): Tool[] {
    return TOOLS.filter(({ kinds }) => kinds.includes(kind));
}
