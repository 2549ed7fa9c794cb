/** The JSON that the program gives and takes. docs/editing.md describes it. */

export type Kind = "machine" | "network" | "circuit" | "function" | "task" | "answer";
/** A circuit without a clock has tools of its own. */
export type ToolKind = Kind | "clockless";
export type Point = readonly [x: number, y: number];

export interface Side {
    readonly list: string;
    readonly symbols: boolean;
    readonly names: readonly string[];
}

export interface State {
    readonly name: string;
    readonly outputs: string;
    readonly hold: string;
    readonly placed: boolean;
}

export interface Arrow {
    readonly from: string;
    readonly to: string;
    readonly when: string;
    readonly outputs: string;
    /** That of the arrow in the picture which shows it. */
    readonly key: string;
}

export interface Machine {
    readonly name: string;
    readonly type: "mealy" | "moore";
    readonly unspecified: string;
    readonly reset: string;
    readonly state_outputs: boolean;
    readonly states: readonly State[];
    readonly arrows: readonly Arrow[];
}

export interface Outline {
    readonly kind: Kind;
    readonly summary?: string;
    readonly format?: string;
    readonly extension?: string;
    readonly states?: number;
    readonly timed?: boolean;
    /** Of a circuit with feedback and no clock. */
    readonly clockless?: boolean;
    /** Of a machine that comes to rest under every input, and so needs no clock. */
    readonly flow_table?: boolean;
    readonly inputs?: Side;
    readonly outputs?: Side;
    /** Of a machine that is small enough to edit. */
    readonly machine?: Machine;
    /** A state table or a truth table, with its heading. */
    readonly table?: readonly (readonly string[])[];
    /** How many of a state table's columns have next states. */
    readonly columns?: number;
}

export function toolKindOf(outline: Outline | undefined): ToolKind | undefined {
    return outline?.clockless === true ? "clockless" : outline?.kind;
}

interface StateDetails {
    readonly name?: string;
    readonly outputs?: string;
    readonly hold?: string;
    readonly reset?: boolean;
    readonly at?: Point | null;
}

export interface ArrowDetails {
    readonly from?: string;
    readonly to?: string;
    readonly when?: string;
    readonly outputs?: string;
    readonly overlap?: "wins" | "loses";
}

export interface MachineDetails {
    readonly type?: string;
    readonly inputs?: string;
    readonly events?: boolean;
    readonly outputs?: string;
    readonly unspecified?: string;
}

/** The page names an arrow by what it is. Its index is looked up only when the change is made. */
export type Change =
    | ({ readonly do: "add-state" } & StateDetails)
    | ({ readonly do: "set-state"; readonly state: string } & StateDetails)
    | { readonly do: "remove-state"; readonly state: string }
    | ({ readonly do: "add-arrow" } & ArrowDetails)
    | ({ readonly do: "set-arrow"; readonly arrow: Arrow } & ArrowDetails)
    | { readonly do: "remove-arrow"; readonly arrow: Arrow }
    | {
          readonly do: "set-cell";
          readonly state: string;
          readonly input: string;
          readonly cell: string;
      }
    | { readonly do: "set-function"; readonly inputs?: string; readonly outputs?: string }
    | ({ readonly do: "set-machine" } & MachineDetails)
    | {
          readonly do: "set-value";
          readonly row: number;
          readonly output: number;
          readonly value: string;
      };

export function isSameArrow(a: Arrow, b: Arrow): boolean {
    return a.from === b.from && a.to === b.to && a.when === b.when && a.outputs === b.outputs;
}

/** The options of `edit` for them, or undefined if an arrow is no longer there. */
export function changeOptions(outline: Outline, changes: readonly Change[]): string[] | undefined {
    const arrows = [...(outline.machine?.arrows ?? [])];
    const words: string[] = [];
    for (const change of changes) {
        const index =
            "arrow" in change
                ? arrows.findIndex((own) => isSameArrow(own, change.arrow))
                : undefined;
        if (index === -1) return undefined;
        if (change.do === "remove-arrow") arrows.splice(index ?? 0, 1);
        words.push(`--change=${JSON.stringify({ ...change, arrow: index })}`);
    }
    return words;
}

export interface OptionHelp {
    readonly type: "flag" | "text" | "number" | "file" | "optional";
    readonly value?: string;
    readonly choices?: string;
    readonly help: string;
    readonly excludes: readonly string[];
}

/** The program's tables of commands and options. */
export interface Help {
    readonly version: string;
    readonly commands: Readonly<
        Record<string, { readonly options: readonly string[] } | undefined>
    >;
    readonly options: Readonly<Record<string, OptionHelp | undefined>>;
}
