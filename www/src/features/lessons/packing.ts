/** A lesson as text, and in a link. Its link has the envelope of a scenario's, so an older page says that it is too old. */

import type { LessonDocument } from "../../workspace/lesson";

export const MAX_STEPS = 200;
export const MAX_TITLE = 200;
export const MAX_TEXT = 20_000;
export const MAX_LESSON_BYTES = 32 * 2 ** 20;
export const LESSON_TOO_LARGE = `a lesson may have at most ${MAX_LESSON_BYTES / 2 ** 20} MB`;

/** Enough to hold the fields that stand before a lesson's steps. */
const HEAD_BYTES = 4096;

/** The text, if these bytes are meant as a lesson. They may still be damaged. */
export function lessonTextIn(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  // Of strings and opening brackets, the key "steps" comes before any bracket but the first.
  const tokens = /^\s*\{/.test(head) ? (head.match(/"(?:[^"\\]|\\.)*"\s*:?|[[{]/g) ?? []) : [];
  const nested = tokens.findIndex((token, at) => at > 0 && !token.startsWith('"'));
  if (!tokens.slice(0, nested < 0 ? undefined : nested).some((token) => /^"steps"\s*:$/.test(token)))
    return undefined;
  if (bytes.length > MAX_LESSON_BYTES) throw new Error(LESSON_TOO_LARGE);
  return new TextDecoder().decode(bytes);
}

/** A step to a line, so that the file can be read and compared. */
export function lessonFileText({ waylay, title, steps }: LessonDocument): string {
  const lines = steps.map((step) => JSON.stringify(step));
  return `{"waylay":${waylay},"title":${JSON.stringify(title)},"steps":[\n${lines.join(",\n")}\n]}\n`;
}

/** The value of a link's `s`. */
export async function packLesson(document: LessonDocument): Promise<string> {
  const packed = new Blob([lessonFileText(document)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const data = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replace(/=+$/, "");
  return `1.${data.length}.${data}`;
}

/** Stops just past the limit on size. */
async function inflated(data: string): Promise<Uint8Array> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (letter) =>
    letter.charCodeAt(0),
  );
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= MAX_LESSON_BYTES; ) {
    const { value } = await reader.read();
    if (!value) break;
    size += value.length;
    chunks.push(value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** The lesson in a link's `s`; nothing if it holds none, or cannot be unpacked. */
export async function unpackLesson(code: string): Promise<string | undefined> {
  // Mail and chat add spaces at line breaks, and take a sentence's punctuation for part of the link.
  const data = /^1\.\d+\.([\w-]+)/.exec(code.replace(/\s/g, ""))?.[1];
  const bytes = data === undefined ? undefined : await inflated(data).catch(() => undefined);
  return bytes && lessonTextIn(bytes);
}

/** The name of the `meta` element that holds the fragment on which an offline page opens. */
export const START_META = "waylay-start";

/** The lesson in a lesson file, or in an offline page that was saved with one. */
export async function lessonInFile(bytes: Uint8Array): Promise<string | undefined> {
  const decoder = new TextDecoder();
  if (bytes.length > 2 * MAX_LESSON_BYTES || decoder.decode(bytes.subarray(0, 15)) !== "<!doctype html>")
    return lessonTextIn(bytes);
  const code = new RegExp(`<meta name="${START_META}" content="s=([\\w.-]+)">`).exec(
    decoder.decode(bytes),
  )?.[1];
  return code && unpackLesson(code);
}
