/** Puts build/fsmtool.html together. It runs in web/, once the module is built. */
import { createHash } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { build } from "esbuild";
import { toBase85 } from "../src/engine/base85";
import { Program } from "../src/worker/program";
import { examples } from "./examples";
import { licences } from "./licences";

const PAGE = "../build/fsmtool.html";
/** So that it passes through mail. */
const MOST_BYTES = 3_000_000;
/** Editors and mail programs break lines that are much longer. */
const LINE = 960;

async function bundle(entry: string): Promise<{ text: string; inputs: string[] }> {
    const { outputFiles, metafile } = await build({
        entryPoints: [entry],
        bundle: true,
        minify: true,
        write: false,
        metafile: true,
        charset: entry.includes("worker") ? "utf8" : "ascii",
        legalComments: "none",
        target: ["chrome111", "firefox115", "safari16.4"],
        define: { "import.meta.url": '""' },
    });
    return { text: outputFiles[0]?.text ?? "", inputs: Object.keys(metafile.inputs) };
}

function part(id: string, content: string | Buffer): string {
    const text = toBase85(deflateSync(content, { level: 9, memLevel: 9 }));
    const lines = text.match(new RegExp(`.{1,${LINE}}`, "g")) ?? [];
    return `<script type="application/octet-stream" id="part-${id}">\n${lines.join("\n")}\n</script>`;
}

/** A report is shown in a frame, which has the page's policy. Its script is the same in all. */
async function scriptOfReports(module: Buffer<ArrayBuffer>): Promise<string> {
    const program = new Program(await WebAssembly.compile(module), () => undefined);
    const inputs = [{ name: "-", content: "state next\nA B\nB C\nC A\n" }];
    const { outputs, log } = await program.run({ words: ["report"], inputs }, () => undefined);
    const script = /<script>([^]*?)<\/script>/.exec(outputs[0]?.text ?? "")?.[1];
    if (script === undefined) throw new Error(`the module writes no report: ${log}`);
    return script;
}

/** Nothing may be fetched, and only these scripts run. */
function policy(scripts: readonly string[]): string {
    const hashes = scripts.map(
        (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`,
    );
    return [
        "default-src 'none'",
        `script-src ${hashes.join(" ")} 'wasm-unsafe-eval'`,
        "worker-src blob:",
        "style-src 'unsafe-inline'",
        "img-src data:",
        "base-uri about:",
        "form-action 'none'",
    ].join("; ");
}

const module = readFileSync("../build/web/fsmtool.wasm");
const [main, worker, style] = await Promise.all([
    bundle("src/main.ts"),
    bundle("src/worker/main.ts"),
    bundle("src/style/page.css"),
]);
if (/<\/script|<!--/i.test(main.text)) throw new Error("the script would end its element early");

const notices = licences([...main.inputs, ...worker.inputs]);
const pieces: Readonly<Record<string, string>> = {
    "@POLICY@": policy([main.text, await scriptOfReports(module)]),
    "<!-- STYLE -->": `<style>${style.text}</style>`,
    "<!-- PARTS -->": [
        `<!-- This file carries ${notices.map(({ name }) => name).join(", ")}.\nTheir licences are under "Licences" on its first screen. -->`,
        part("module", module),
        part("worker", worker.text),
        part("examples", JSON.stringify(examples())),
        part("licences", JSON.stringify(notices)),
        `<script>${main.text}</script>`,
    ].join("\n"),
};
const page = readFileSync("src/page.html", "utf8").replace(
    /@POLICY@|<!-- [A-Z]+ -->/g,
    (mark) => pieces[mark] ?? mark,
);
if (Buffer.byteLength(page) > MOST_BYTES)
    throw new Error(`the page has ${Buffer.byteLength(page)} bytes, more than ${MOST_BYTES}`);
writeFileSync(`${PAGE}.new`, page);
renameSync(`${PAGE}.new`, PAGE);
