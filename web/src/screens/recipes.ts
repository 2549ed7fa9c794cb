/** The dialogs of `new` and `exercise`, which make a design or a task from a few choices. */
import type { Context } from "../context";
import { commandLine } from "../engine/results";
import { Status } from "../protocol";
import { messagesOf, withProgress, type Words } from "../tools/card";
import { type Field, OptionForm, optionWords, type Values } from "../tools/options";
import { Results } from "../tools/results";
import { type Action, button, type Choice, el, fill, notice } from "../ui/dom";
import { openDialog } from "../ui/dialog";
import { saveZipped } from "../ui/files";
import { openTask } from "./opening";

const MILLISECONDS_OF_PAUSE = 200;

interface Recipe {
    readonly label: string;
    readonly main: readonly Field[];
    readonly more?: readonly Field[];
    readonly start?: Values;
}

const CODES: readonly Choice[] = [
    ["binary", "Binary"],
    ["bcd", "BCD"],
    ["excess-3", "Excess-3"],
    ["2421", "2421"],
    ["gray", "Gray"],
    ["johnson", "Johnson"],
    ["ring", "Ring"],
];

/** The program's default comes first, and is not passed. */
function codeField(usual: string): Field {
    const choices = CODES.map(([code, label]): Choice => [code === usual ? "" : code, label]);
    return { name: "code", label: "Code", choices };
}

function variants(label: string, usual: Choice, other: Choice): Field {
    return { name: "operand", label, choices: [["", usual[1]], other] };
}

const DESIGNS: Readonly<Record<string, Recipe>> = {
    detector: {
        label: "Detector",
        main: [
            { name: "operand", label: "Pattern", example: "such as 0101, 1-1 or 1(00)*1" },
            "moore",
            "no-overlap",
        ],
        start: { operand: "0101" },
    },
    counter: {
        label: "Counter",
        main: [
            { name: "operand", label: "Sequence", example: "such as 0,1,3,2 or 9..0" },
            "up-down",
            "enable",
        ],
        more: ["modulo", "bits", codeField("binary")],
        start: { operand: "0..5" },
    },
    "traffic-light": {
        label: "Traffic light",
        main: ["green", "yellow", "all-red", "sensor", "pedestrian"],
    },
    converter: {
        label: "Code converter",
        main: [
            { name: "operand", label: "From", choices: CODES },
            { name: "second", label: "To", choices: CODES },
        ],
        more: ["bits", "modulo"],
        start: { operand: "bcd", second: "excess-3" },
    },
    "seven-segment": { label: "Seven-segment decoder", main: [codeField("bcd")] },
    adder: {
        label: "Adder",
        main: [variants("Carry", ["full", "In and out"], ["half", "Out only"]), "bits"],
        more: [codeField("binary")],
    },
    comparator: { label: "Comparator", main: ["bits"], more: [codeField("binary")] },
    parity: {
        label: "Parity",
        main: [variants("Ones", ["even", "Even"], ["odd", "Odd"]), "bits"],
        more: [codeField("binary")],
    },
};

const TASKS: Readonly<Record<string, Recipe>> = {
    detector: {
        label: "Design a sequence detector",
        main: ["ff"],
        more: ["moore", "no-overlap", "self-start"],
    },
    counter: { label: "Design a counter", main: ["ff"], more: ["up-down", "enable", "self-start"] },
    "traffic-light": {
        label: "Design a traffic light",
        main: ["ff"],
        more: ["sensor", "pedestrian"],
    },
    minimize: { label: "Minimize a state table", main: [], more: ["moore"] },
    convert: {
        label: "Convert between Mealy and Moore",
        main: [],
        more: [{ name: "mealy", label: "To a Mealy machine" }],
    },
    decompose: { label: "Decompose a machine", main: [], more: ["parallel"] },
    analyze: { label: "Analyze a circuit", main: ["ff"] },
    logic: { label: "Minimize a Boolean function", main: [], more: ["pos"] },
};

/** A form whose first field chooses a recipe, and so its other fields. */
class RecipeForm {
    readonly form: OptionForm;
    values: Values;

    constructor(
        private readonly context: Context,
        private readonly recipes: Readonly<Record<string, Recipe>>,
        private readonly common: readonly Field[],
        onChange: Action,
    ) {
        const choices = Object.entries(recipes).map(([kind, { label }]): Choice => [kind, label]);
        this.values = { kind: choices[0]?.[0] ?? "", ...Object.values(recipes)[0]?.start };
        this.form = new OptionForm({
            help: context.help,
            main: () => [
                { name: "kind", label: "Kind", choices },
                ...common,
                ...(this.recipe?.main ?? []),
            ],
            more: () => this.recipe?.more ?? [],
            values: () => this.values,
            change: (values) => {
                const start =
                    values.kind === this.values.kind
                        ? {}
                        : { operand: "", second: "", ...recipes[values.kind ?? ""]?.start };
                this.values = { ...values, ...start };
                onChange();
            },
        });
        this.form.view.update();
    }

    get recipe(): Recipe | undefined {
        return this.recipes[this.values.kind ?? ""];
    }

    /** A pattern may begin with a dash, so it then stands after one that ends the options. */
    words(command: string, more: Words = []): Words {
        const { main = [], more: rare = [] } = this.recipe ?? {};
        const options = [
            ...optionWords(
                this.context.help,
                command,
                [...this.common, ...main, ...rare],
                this.values,
            ),
            ...more,
        ];
        const counts =
            this.values.kind === "counter" &&
            ["modulo", "bits", "code"].some((name) => options.includes(`--${name}`)) &&
            this.values.operand === this.recipe?.start?.operand;
        const operands = counts
            ? []
            : (this.values.operand
                  ?.split(this.values.kind === "counter" ? /$^/ : /\s+/)
                  .filter(Boolean) ?? []);
        if (this.values.second) operands.push(this.values.second);
        const kind = this.values.kind ?? "";
        return operands.some((own) => own.startsWith("-"))
            ? [command, kind, ...options, "--", ...operands]
            : [command, kind, ...operands, ...options];
    }
}

export function openRecipes(context: Context): void {
    const closed = new AbortController();
    const results = new Results(context.work, closed.signal);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const line = (): Words =>
        recipes.words("new", [
            "--to",
            recipes.values.kind === "traffic-light" ? "mermaid" : "table",
        ]);
    const preview = (): void => {
        results.show(
            [
                {
                    title: "Preview",
                    commands: [line(), ["draw"]],
                    show: "picture",
                    fileName: "new.svg",
                    isQuiet: true,
                },
            ],
            [],
        );
    };
    const recipes: RecipeForm = new RecipeForm(context, DESIGNS, [], () => {
        clearTimeout(timer);
        timer = setTimeout(preview, MILLISECONDS_OF_PAUSE);
    });

    const create = async (): Promise<void> => {
        const result = await context.work.run(
            { words: line(), inputs: [] },
            { signal: closed.signal },
        );
        if (result.status !== Status.Ok) return;
        dialog.close();
        const { kind = "", operand = "" } = recipes.values;
        const name = kind === "detector" ? `detector ${operand}` : kind.replace("-", " ");
        context.show(context.shelf.addOnce({ name, text: result.outputs[0]?.text ?? "" }));
    };
    const dialog = openDialog(
        "A machine from a description",
        recipes.form.view.element,
        el("div", "row", button("Create it", create, { class: "primary" })),
        results.element,
    );
    dialog.addEventListener("close", () => closed.abort());
    preview();
}

/** For one student to practise on; or with `forClass`, a set to hand out. */
export function openExercises(context: Context, forClass: boolean): void {
    const closed = new AbortController();
    const outcome = el("div", { role: "status" });
    const common: Field[] = forClass
        ? [{ name: "count", label: "Tasks" }, "difficulty"]
        : ["difficulty"];
    const recipes = new RecipeForm(context, TASKS, common, () => fill(outcome));

    const make = async (): Promise<void> => {
        const seed = String(crypto.getRandomValues(new Uint16Array(1))[0]);
        const words = recipes.words("exercise", ["--seed", seed, "-o", "set/"]);
        const result = await withProgress(outcome, closed.signal, (signal) =>
            context.work.run({ words, inputs: [] }, { signal }),
        );
        const task = result?.outputs.find(({ name }) => name.endsWith("/task.json"));
        if (!result || !task) {
            fill(outcome, ...(result ? messagesOf(result) : []));
        } else if (forClass) {
            saveZipped("set.zip", result.outputs);
            fill(
                outcome,
                notice(
                    "check",
                    "The set is saved as set.zip. Give out only its folder handout: the numbered folders hold the solutions.",
                ),
                el("code", {}, commandLine(words)),
            );
        } else {
            const design = await openTask(context, task.text, `${recipes.values.kind ?? ""} task`);
            dialog.close();
            if (typeof design !== "string") context.show(design);
        }
    };
    const dialog = openDialog(
        forClass ? "Tasks for a class" : "Practise",
        el(
            "p",
            {},
            forClass
                ? "Each student gets another task of the same difficulty, with a sheet and a key."
                : "You get a new task each time, and the page marks your answer. To work on a task.json from your teacher, open that file.",
        ),
        recipes.form.view.element,
        el(
            "div",
            "row",
            button(forClass ? "Make the set" : "Give me a task", make, { class: "primary" }),
        ),
        outcome,
    );
    dialog.addEventListener("close", () => closed.abort());
}
