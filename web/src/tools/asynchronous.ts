/** The tools for circuits without a clock: their analysis, and their design from a flow table. */
import type { CardSpec } from "./card";
import { EFFORT, type Job, picture, steps, text, type Tool } from "./tool";

const NO_CLOCK = ["--ff", "none"];
const RACE_FREE = ["--encoding", "race-free"];

function report(job: Job, more: readonly string[]): CardSpec {
    return {
        title: "The report",
        commands: [job.line("report", more)],
        show: "page",
        fileName: `${job.stem}-asynchronous.html`,
        isQuiet: true,
        others: [
            ["LaTeX", "tex", ["--to", "latex"]],
            ["Markdown", "md", ["--to", "md"]],
        ],
    };
}

export const races: Tool = {
    id: "races",
    label: "Races",
    purpose:
        "The flow table, races, oscillations and hazards of this circuit, with its next states fed back and no clock.",
    kinds: ["circuit"],
    main: ["all-states"],
    cards(job) {
        const more = job.outline.clockless === true ? [] : NO_CLOCK;
        return [
            { ...steps(job, "analyze", more), title: "The analysis", isQuiet: false },
            {
                ...text(job, "The findings", "races.json", job.line("analyze", [...more, "--to", "json"])),
                isQuiet: true,
            },
        ];
    },
};

export const asynchronous: Tool = {
    id: "asynchronous",
    label: "No clock",
    purpose:
        "This flow table as an asynchronous circuit: race-free codes, and equations without static hazards.",
    kinds: ["machine"],
    main: [
        {
            name: "ff",
            label: "Memory",
            choices: [
                ["", "Plain feedback"],
                ["sr", "SR latches"],
            ],
        },
        { name: "minimize", label: "Merge the rows first" },
    ],
    more: [
        {
            name: "form",
            label: "Gates",
            choices: [
                ["", "AND and OR"],
                ["nand", "NAND"],
                ["nor", "NOR"],
            ],
        },
        { name: "codes", label: "Your own codes", example: "a=00,b=01" },
        { name: "state-vars", label: "Names of the state variables" },
        "bits",
        ...EFFORT,
    ],
    cards: (job) => [
        {
            ...text(job, "The equations", "feedback.eqn", job.line("equations", RACE_FREE)),
            actions: job.takeOn("circuit", "Continue with this circuit"),
        },
        { ...picture(job, "Its schematic", "feedback", job.line("draw", RACE_FREE)), isQuiet: true },
        steps(job, "equations", RACE_FREE),
        { ...text(job, "Its Verilog", "feedback.v", job.line("codegen", RACE_FREE)), isQuiet: true },
        report(job, RACE_FREE),
    ],
};
