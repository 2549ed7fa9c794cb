/** The tools beside a design. The chosen one runs again whenever the design or its options change. */
import type { Context } from "../context";
import { asSentence, firstError, textOf } from "../engine/results";
import { fileNameOf, stemOf } from "../model/design";
import { start } from "../model/events";
import { type Outline, toolKindOf } from "../model/outline";
import type { Session } from "../model/session";
import { type Input, Status } from "../protocol";
import { button, type Child, type Choice, el, fill, notice } from "../ui/dom";
import { LiveView } from "../ui/live";
import { tabList } from "../ui/tabs";
import { toast } from "../ui/toast";
import { runPipeline, withProgress, type Words } from "./card";
import { compare, toolsFor } from "./catalog";
import { openConsole } from "./console";
import { simulate, TIMERS } from "./machines";
import { type Field, nameOf, OptionForm, optionWords, type Values } from "./options";
import { Results } from "./results";
import { Stepper } from "./stepper";
import type { Job, Tool } from "./tool";

/** Typing must pause for so long before a tool runs again. */
const MILLISECONDS_OF_PAUSE = 200;

export class ToolPanel {
    readonly element: HTMLElement;
    private readonly tabs = new LiveView(el("div", "tool-tabs"), () => this.buildTabs());
    private readonly purpose = el("p", "purpose");
    private readonly form: OptionForm;
    private readonly stepper: Stepper;
    private readonly stepping = new LiveView(el("div", "row stepper"), () => this.buildStepper());
    private readonly state = el("p", { class: "present-state", role: "status" });
    private readonly results: Results;
    private isShown = false;
    private timer: ReturnType<typeof setTimeout> | undefined;
    /** What the results in sight were made from. */
    private made = "";

    constructor(
        private readonly context: Context,
        private readonly session: Session,
        signal: AbortSignal,
    ) {
        this.results = new Results(context.work, signal);
        this.form = new OptionForm({
            help: context.help,
            main: () => this.mainFields,
            more: () => this.tool?.more ?? [],
            values: () => this.values,
            change: (values) => {
                session.setSettings(this.group, values);
                this.schedule(
                    document.activeElement?.matches("input[type=text]") ? MILLISECONDS_OF_PAUSE : 0,
                );
            },
        });
        this.stepper = new Stepper(this.form, () => this.values);
        this.element = el(
            "section",
            { class: "panel tool-view", "aria-label": "Tools" },
            this.tabs.element,
            el(
                "div",
                { class: "tool-body", role: "tabpanel" },
                this.purpose,
                this.stepping.element,
                this.form.view.element,
                this.results.element,
            ),
        );

        session.stepped.listen(
            (state) =>
                state === "*"
                    ? fill(
                          this.state,
                          "Its state is unknown, since it met an input without an arrow.",
                      )
                    : fill(
                          this.state,
                          state !== undefined && "It is in state ",
                          el("strong", {}, state),
                      ),
            signal,
        );
        let kind: string | undefined;
        session.judged.listen(() => {
            if (kind !== toolKindOf(this.outline)) this.rebuild();
            else for (const view of [this.stepping, this.form.view]) view.update();
            kind = toolKindOf(this.outline);
            this.schedule(this.made === "" ? 0 : MILLISECONDS_OF_PAUSE);
        }, signal);
        signal.addEventListener("abort", () => clearTimeout(this.timer));
        this.rebuild();
    }

    set shown(isShown: boolean) {
        this.isShown = isShown;
        this.schedule(0);
    }

    private get outline(): Outline | undefined {
        return this.session.reading?.outline;
    }

    private get tools(): Tool[] {
        return toolsFor(toolKindOf(this.outline) ?? "machine");
    }

    private get tool(): Tool | undefined {
        const chosen = this.session.setting("panel", "tool");
        return this.tools.find(({ id }) => id === chosen) ?? this.tools[0];
    }

    private get group(): string {
        return this.tool?.group ?? this.tool?.id ?? "";
    }

    private get values(): Values {
        return this.session.design.settings?.[this.group] ?? {};
    }

    private get offersTimerInput(): boolean {
        return (
            this.tool?.group === "circuit" &&
            this.tool.id !== "code" &&
            this.outline?.timed === true
        );
    }

    private get mainFields(): readonly Field[] {
        if (this.tool === simulate && this.outline?.inputs?.names.length === 0) return [];
        if (this.offersTimerInput) return [...(this.tool?.main ?? []), TIMERS];
        if (this.tool !== compare) return this.tool?.main ?? [];
        const others = this.context.shelf
            .list()
            .filter(({ id, task }) => id !== this.session.design.id && task === undefined);
        return [
            {
                name: "with",
                label: "The other design",
                choices: [
                    [
                        "",
                        others.length > 0
                            ? "choose one of your designs"
                            : "you have no other design as yet",
                    ],
                    ...others.map(({ id, name }): Choice => [id, name]),
                ],
            },
        ];
    }

    private buildTabs(): Child[] {
        const choose = (tool: string): void => {
            this.session.setSettings("panel", { tool });
            this.results.showInstead();
            this.made = "";
            this.rebuild();
            this.schedule(0);
        };
        return [
            tabList("Tools", this.tools, this.tool?.id ?? "", choose),
            button("Command line", () => openConsole(this.context, this.session), {
                icon: "terminal",
                class: "quiet",
                hidesLabel: true,
                key: "console",
            }),
        ];
    }

    private buildStepper(): Child[] {
        const inputs = this.outline?.inputs;
        return this.tool === simulate && inputs ? [...this.stepper.build(inputs), this.state] : [];
    }

    private rebuild(): void {
        this.tabs.updateNow();
        this.purpose.textContent = this.tool?.purpose ?? "";
        this.stepping.update();
        this.form.view.update();
    }

    private schedule(delay: number): void {
        clearTimeout(this.timer);
        if (!this.isShown) return;
        this.element.classList.add("waiting");
        this.timer = setTimeout(() => {
            this.run();
            this.element.classList.remove("waiting");
        }, delay);
    }

    private async takeOn(
        name: string,
        given: string,
        commands: readonly Words[] | undefined,
        place: HTMLElement,
    ): Promise<void> {
        const result =
            commands &&
            (await withProgress(place, this.results.signal, (signal) =>
                runPipeline(this.context.work, commands, [this.session.input], signal),
            ));
        if (commands && result?.status !== Status.Ok) {
            if (result) toast(asSentence(firstError(result)));
            return;
        }
        const source = this.session.design;
        const design = this.context.shelf.addOnce({
            name,
            text: result ? textOf(result) : given,
            answerId: source.answerId,
        });
        this.context.show(design);
        toast(`This is a new design, ${design.name}.`, [
            `Back to ${source.name}`,
            () => this.context.show(source),
        ]);
    }

    private jobFor(tool: Tool, outline: Outline, other: Input | undefined): Job {
        const { session } = this;
        const fields = [...this.mainFields, ...(tool.more ?? [])];
        const own = Object.entries(this.values).filter(([name]) =>
            fields.some((field) => nameOf(field) === name),
        );
        const values = Object.fromEntries(other ? [...own, ["other", other.name]] : own) as Values;
        return {
            outline,
            values,
            stem: stemOf(session.design.name),
            places: session.placeOptions,
            line: (command, more = [], without = []) => [
                command,
                session.fileName,
                ...optionWords(
                    this.context.help,
                    command,
                    fields.filter((field) => !without.includes(nameOf(field))),
                    values,
                ),
                ...(this.offersTimerInput && values.timers === undefined ? ["--timer-input"] : []),
                ...more,
            ],
            takeOn:
                (suffix, label = "Continue with this machine", commands) =>
                (text) => {
                    const place = el("div");
                    return [
                        button(
                            label,
                            () =>
                                this.takeOn(
                                    `${session.design.name} ${suffix}`,
                                    text,
                                    commands,
                                    place,
                                ),
                            { icon: "next", class: "primary" },
                        ),
                        place,
                    ];
                },
        };
    }

    private otherDesign(): Input | undefined {
        const other =
            this.tool === compare ? this.context.shelf.get(this.values.with ?? "") : undefined;
        const name = other && fileNameOf(other);
        return other && name
            ? { name: name === this.session.fileName ? `other-${name}` : name, content: other.text }
            : undefined;
    }

    private run(): void {
        const { tool, outline, session } = this;
        if (!session.verdict) return;
        if (!tool || !outline || !session.isCurrent) {
            this.made = "faulty";
            this.results.showInstead(
                notice(
                    "info",
                    session.text.trim() === ""
                        ? "Results appear here once there is a design."
                        : "The text has a fault. Results come back once it is mended.",
                ),
            );
            return;
        }

        const other = this.otherDesign();
        const job = this.jobFor(tool, outline, other);
        const specs = tool.cards(job).filter((spec) => spec !== false);
        const inputs = other ? [session.input, other] : [session.input];
        const made = JSON.stringify([tool.id, specs.map(({ commands }) => commands), inputs]);
        if (made === this.made) return;
        this.made = made;
        this.results.show(specs, inputs);
        if (tool === simulate && specs.length > 0) start(this.showState(job));
        else
            session.stepped.notify(
                tool === simulate ? (job.values.start ?? outline.machine?.reset) : undefined,
            );
    }

    private async showState(job: Job): Promise<void> {
        const request = {
            words: job.line("simulate", ["--to", "json"]),
            inputs: [this.session.input],
        };
        const trace = textOf(await this.context.work.run(request, { signal: this.results.signal }));
        this.session.stepped.notify(
            (JSON.parse(trace || "{}") as { final_state?: string }).final_state,
        );
    }
}
