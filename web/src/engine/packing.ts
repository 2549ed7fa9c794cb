/** Bytes as compressed text: the parts that the page carries, and links. */
import { fromBase85 } from "./base85";

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
}

export function toBase64(bytes: Uint8Array): string {
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

async function through(
    bytes: Uint8Array<ArrayBuffer>,
    filter: CompressionStream | DecompressionStream,
    mostBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
    const source = new ReadableStream<BufferSource>({
        start(controller) {
            controller.enqueue(bytes);
            controller.close();
        },
    });
    const reader = source.pipeThrough(filter).getReader();
    const chunks: Uint8Array[] = [];
    let length = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
        length += next.value.length;
        if (length > mostBytes) {
            await reader.cancel();
            throw new RangeError("it unpacks to too much");
        }
        chunks.push(next.value);
    }

    const whole = new Uint8Array(length);
    chunks.reduce((offset, chunk) => (whole.set(chunk, offset), offset + chunk.length), 0);
    return whole;
}

/** In zlib's format, whose checksum shows any damage. */
export function pack(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
    return through(bytes, new CompressionStream("deflate"), Infinity);
}

export function unpack(
    bytes: Uint8Array<ArrayBuffer>,
    mostBytes = Infinity,
): Promise<Uint8Array<ArrayBuffer>> {
    return through(bytes, new DecompressionStream("deflate"), mostBytes);
}

/** One of the parts that web/build/page.ts put into the file. */
export function carriedPart(id: string): Promise<Uint8Array<ArrayBuffer>> {
    return unpack(fromBase85(document.getElementById(`part-${id}`)?.textContent ?? ""));
}

export async function carriedJson<Type>(id: string): Promise<Type> {
    return JSON.parse(new TextDecoder().decode(await carriedPart(id))) as Type;
}
