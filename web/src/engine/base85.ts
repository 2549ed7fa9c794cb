/**
 * Four bytes as five characters, which takes 6% less room than base64. The digits run from "#" to "x"
 * without "<", so the text cannot end the element that it stands in. As in Ascii85, a last group of n
 * bytes has n + 1 digits.
 */
const BASE = 85;
const FIRST = "#".charCodeAt(0);
const SKIPPED = "<".charCodeAt(0);

export function toBase85(bytes: Uint8Array): string {
    const groups: string[] = [];
    for (let start = 0; start < bytes.length; start += 4) {
        let value = 0;
        for (let i = 0; i < 4; i++) value = value * 256 + (bytes[start + i] ?? 0);
        const codes: number[] = [];
        for (let i = 0; i < 5; i++, value = Math.floor(value / BASE)) {
            const code = FIRST + (value % BASE);
            codes.unshift(code < SKIPPED ? code : code + 1);
        }
        groups.push(String.fromCharCode(...codes.slice(0, bytes.length - start + 1)));
    }
    return groups.join("");
}

/** Blanks and line breaks are passed over. */
export function fromBase85(lines: string): Uint8Array<ArrayBuffer> {
    const text = lines.replace(/\s+/g, "");
    const groups = Math.ceil(text.length / 5);
    const view = new DataView(new ArrayBuffer(4 * groups));
    for (let group = 0; group < groups; group++) {
        let value = 0;
        for (let i = 5 * group; i < 5 * group + 5; i++) {
            const code = i < text.length ? text.charCodeAt(i) : FIRST + BASE;
            value = value * BASE + code - FIRST - (code < SKIPPED ? 0 : 1);
        }
        view.setUint32(4 * group, value);
    }
    return new Uint8Array(view.buffer, 0, text.length - groups);
}
