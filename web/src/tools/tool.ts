/** What a tool is: some options, and the command lines that they go into. */
import type { Outline, ToolKind } from "../model/outline";
import type { Child } from "../ui/dom";
import type { CardSpec, Words } from "./card";
import type { Field, Values } from "./options";

/** The design in hand, and the tool's options. */
export interface Job {
    readonly outline: Outline;
    readonly stem: string;
    readonly values: Values;
    /** The options that put the states where the user has them. */
    readonly places: Words;
    /** The command on the design, with those of the options that it takes, but for `without`. */
    line(command: string, more?: Words, without?: readonly string[]): Words;
    /** A button that opens a result as a design of its own, named with that suffix. */
    takeOn(suffix: string, label?: string, commands?: readonly Words[]): (text: string) => Child[];
}

export interface Tool {
    readonly id: string;
    readonly label: string;
    /** One sentence on what it is for. */
    readonly purpose: string;
    readonly kinds: readonly ToolKind[];
    /** Tools of one group share the values of their options. */
    readonly group?: string;
    readonly main?: readonly Field[];
    readonly more?: readonly Field[];
    /** The first is the result. The others are made after it, and at once only if it was quick. */
    cards(job: Job): readonly (CardSpec | false)[];
}

export const EFFORT = ["fast", "exact", "time-limit"];
export const TIKZ = [["TikZ, for LaTeX", "tex", ["--to", "tikz"]]] as const;

export function steps(job: Job, command: string, more: Words = []): CardSpec {
    return {
        title: "Worked steps",
        commands: [job.line(command, [...more, "--explain=html"])],
        show: "steps",
        fileName: `${job.stem}-${command}-steps.html`,
        isQuiet: true,
        others: [
            ["LaTeX", "tex", ["--explain=latex"]],
            ["Markdown", "md", ["--explain=md"]],
            ["plain text", "txt", ["--explain=text"]],
        ],
    };
}

export function picture(job: Job, title: string, suffix: string, ...commands: Words[]): CardSpec {
    return {
        title,
        commands,
        show: "picture",
        fileName: `${job.stem}-${suffix}.svg`,
        others: TIKZ,
    };
}

export function text(job: Job, title: string, suffix: string, ...commands: Words[]): CardSpec {
    return { title, commands, show: "text", fileName: `${job.stem}-${suffix}` };
}
