/** Homework has pages of its own, without the tools and results that would tell its answers. The address names them. */

import { signal } from "@preact/signals";
import { perWorkspace } from "../../workspace/scoped";

export type HomeworkRoute = { page: "set" | "mark" } | { page: "answer"; code: string };

export const SET_PAGE = "#homework";
export const MARK_PAGE = "#homework=mark";

export function routeInAddress(): HomeworkRoute | undefined {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const [code, page] = [fragment.get("assignment"), fragment.get("homework")];
  if (code !== null) return { page: "answer", code };
  return page === null ? undefined : { page: page === "mark" ? "mark" : "set" };
}

/** Nothing while the network is on screen. */
export const homeworkRoute = perWorkspace(({ lifetime }) => {
  const route = signal(routeInAddress());
  const follow = (): void => {
    route.value = routeInAddress();
  };
  window.addEventListener("hashchange", follow, { signal: lifetime });
  return route;
});
