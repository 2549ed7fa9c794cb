/** The tools for circuits without a clock: their analysis, and their design from a flow table. */
import type { CardSpec, Words } from "./card";
import { EFFORT, type Job, picture, steps, text, type Tool } from "./tool";

const RACE_FREE = ["--encoding", "race-free"];

function circuitCards(job: Job, more: Words): CardSpec[] {
    const cards: CardSpec[] = [
        picture(job, "Its schematic", "feedback", job.line("draw", more)),
        text(job, "Its Verilog", "feedback.v", job.line("codegen", more)),
        {
            title: "The report",
            commands: [job.line("report", more)],
            show: "page",
            fileName: `${job.stem}-asynchronous.html`,
            others: [
                ["LaTeX", "tex", ["--to", "latex"]],
                ["Markdown", "md", ["--to", "md"]],
            ],
        },
    ];
    return cards.map((card) => ({ ...card, isQuiet: true }));
}

export const races: Tool = {
    id: "races",
    label: "Races",
    purpose:
        "The flow table of this circuit without a clock, and its races, oscillations and hazards.",
    kinds: ["clockless"],
    more: ["all-states"],
    cards: (job) => [
        { ...steps(job, "analyze"), title: "The analysis", isQuiet: false },
        {
            ...text(job, "Its flow table", "flow.txt", job.line("analyze", ["--to", "table"])),
            actions: job.takeOn("flow table"),
            others: [["JSON, with the races", "json", ["--to", "json"]]],
            isQuiet: true,
        },
    ],
};

export const loops: Tool = {
    id: "loops",
    label: "Circuit",
    purpose: "The gates as they are written, with a delay in each loop.",
    kinds: ["clockless"],
    cards: (job) => circuitCards(job, []),
};

export const asynchronous: Tool = {
    id: "asynchronous",
    label: "No clock",
    purpose:
        "Race-free codes and equations without static hazards. This needs a flow table: a machine over bits in which every entry leads to a stable state.",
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
    cards: (job) =>
        job.outline.flow_table === true
            ? [
                  {
                      ...text(
                          job,
                          "The equations",
                          "feedback.eqn",
                          job.line("equations", RACE_FREE),
                      ),
                      actions: job.takeOn("circuit", "Continue with this circuit"),
                  },
                  steps(job, "equations", RACE_FREE),
                  ...circuitCards(job, RACE_FREE),
              ]
            : [],
};
