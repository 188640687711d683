/** The SPLICE protocol, by which a page in a frame reports to the course system around it. */

import { newId } from "../../workspace/snapshot";

function post(message: object): string {
  const id = newId();
  // The protocol does not say who the host is, and a message holds only the student's own work.
  if (window.parent !== window) window.parent.postMessage({ ...message, message_id: id }, "*");
  return id;
}

/** `score` runs from 0 to 1. */
export function reportScoreAndState(score: number, state: unknown): void {
  post({ subject: "SPLICE.reportScoreAndState", score, state });
}

/** Asks for the state that was last reported. A host that keeps none never answers. */
export function requestState(signal: AbortSignal, receive: (state: unknown) => void): void {
  const id = post({ subject: "SPLICE.getState" });
  const listen = ({ source, data }: MessageEvent): void => {
    if (source === window.parent && data?.subject === "SPLICE.getState.response" && data.message_id === id)
      receive(data.state);
  };
  window.addEventListener("message", listen, { signal });
}
