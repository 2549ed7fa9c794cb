/** The page's own module and worker, started beside the page, to run command lines without a screen. */

/** Returns a function from a request to its result, with the milliseconds that it took. */
export async function programIn(page) {
    await page.evaluate(async () => {
        const part = (id) => {
            const text = document.getElementById(`part-${id}`).textContent.replaceAll("\n", "");
            const bytes = text.match(/.{1,5}/g).flatMap((group) => {
                const value = [...group.padEnd(5, "x")].reduce(
                    (sum, digit) => 85 * sum + digit.charCodeAt(0) - (digit < "<" ? 35 : 36),
                    0,
                );
                return [24, 16, 8, 0].slice(0, group.length - 1).map((shift) => value >>> shift);
            });
            const packed = new Blob([Uint8Array.from(bytes)]);
            return new Response(
                packed.stream().pipeThrough(new DecompressionStream("deflate")),
            ).arrayBuffer();
        };
        const worker = new Worker(URL.createObjectURL(new Blob([await part("worker")])));
        worker.postMessage({ module: await WebAssembly.compile(await part("module")) });
        window.runInWorker = (request) =>
            new Promise((resolve) => {
                const began = performance.now();
                worker.onmessage = ({ data: { result } }) =>
                    result && resolve({ ...result, milliseconds: performance.now() - began });
                worker.postMessage({ request });
            });
    });
    return (request) => page.evaluate((own) => window.runInWorker(own), request);
}
