/** Loaded on demand, through ../opening.ts or from another part that is. */

import type { Lesson } from "../lesson";
import { COSTS } from "./costs";
import { DEFENCE } from "./defence";
import { LYING } from "./lying";
import { PAPER } from "./paper";
import { REAL } from "./real";
import { ROUTING } from "./routing";

export interface Chapter {
  title: string;
  lessons: Lesson[];
}

export const CHAPTERS: Chapter[] = [
  { title: "How routing works", lessons: ROUTING },
  { title: "Lying", lessons: LYING },
  { title: "Links with costs", lessons: COSTS },
  { title: "Real routers", lessons: REAL },
  { title: "Defence", lessons: DEFENCE },
  { title: "Notes on the paper", lessons: PAPER },
];

export const LESSONS: Lesson[] = CHAPTERS.flatMap(({ lessons }) => lessons);
