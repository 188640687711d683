/** Gets a file's bytes, from disk or from an address, within the limit on size. */

import { shortened } from "../../ui/format";
import { MAX_BYTES } from "../../workspace/limits";
import type { Source } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";

/** Checked before the engine does, so that a larger file is never loaded. */
const TOO_LARGE = `it is larger than ${MAX_BYTES / 2 ** 20} MB, which is the limit`;

export async function bytesOf(content: Blob): Promise<Uint8Array> {
  if (content.size > MAX_BYTES) throw new Error(TOO_LARGE);
  return new Uint8Array(await content.arrayBuffer());
}

function parseAddress(typed: string): URL | undefined {
  try {
    return new URL(typed, location.href);
  } catch {
    return undefined;
  }
}

/** Sends no cookies and no referrer, and stops at the size limit. */
export async function fetchSource(typed: string, { signal, onProgress }: TaskContext): Promise<Source> {
  const address = parseAddress(typed);
  if (!address || !/^https?:$/.test(address.protocol) || address.username || address.password) {
    throw new Error(`"${shortened(typed, 80)}" is not an http or https address without a user name`);
  }
  const unreachable = (error: unknown): never => {
    signal.throwIfAborted();
    const cause =
      address.origin === window.origin
        ? ""
        : ", or it does not let other sites read the file (CORS). Put the file beside this page, or download it and use Open";
    throw new Error(`${address.href} could not be fetched. The server is out of reach${cause}`, {
      cause: error,
    });
  };
  const response = await fetch(address, { credentials: "omit", referrerPolicy: "no-referrer", signal }).catch(
    unreachable,
  );
  if (!response.ok)
    throw new Error(`${address.href} gave HTTP ${response.status} ${response.statusText}`.trim());
  const expected = Number(response.headers.get("Content-Length"));
  const body = response.body?.getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; body; ) {
    if (Math.max(size, expected) > MAX_BYTES) {
      void body.cancel();
      throw new Error(TOO_LARGE);
    }
    const { value } = await body.read().catch(unreachable);
    if (!value) break;
    size += value.length;
    chunks.push(value);
    if (expected > size) onProgress(size / expected);
  }
  return {
    name: address.pathname.split("/").at(-1) || address.host,
    bytes: await bytesOf(new Blob(chunks)),
    address: address.href,
  };
}
