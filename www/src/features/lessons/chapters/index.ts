/** The built-in lessons. Loaded on demand, through ../opening.ts or from another part that is. */

import { SHOW_ME } from "../../intro/showMe";
import { wholeClasses } from "./classes";
import { COSTS } from "./costs";
import { DEFENCE } from "./defence";
import { INTERNET_CHAPTER } from "./internet";
import { LYING } from "./lying";
import { type BuiltInLesson, builtIn } from "./outline";
import { PAPER } from "./paper";
import { REAL } from "./real";
import { RIP } from "./rip";
import { ROUTING } from "./routing";

export interface Chapter {
  title: string;
  lessons: BuiltInLesson[];
}

/** In teaching order. The end of each lesson leads to the next. */
const COURSE: Chapter[] = Object.entries({
  "How routing works": ROUTING,
  "RIP, message by message": RIP,
  Lying: LYING,
  "Lying where links have costs": COSTS,
  "Real routers": REAL,
  Defence: DEFENCE,
  "The Internet": INTERNET_CHAPTER,
  "Notes on the paper": PAPER,
}).map(([title, outlines]) => ({ title, lessons: outlines.map(builtIn) }));

export const LESSONS: BuiltInLesson[] = COURSE.flatMap(({ lessons }) => lessons);

export const TOURS: BuiltInLesson[] = [
  { id: "show-me", summary: "The idea in three steps, on the ARPANET of 1972.", document: SHOW_ME },
  ...wholeClasses(LESSONS),
];

export const CHAPTERS: Chapter[] = [...COURSE, { title: "A first look, and whole classes", lessons: TOURS }];

export function builtInLesson(id: string): BuiltInLesson | undefined {
  return [...LESSONS, ...TOURS].find((lesson) => lesson.id === id);
}

export function neighboursOfLesson(id: string): { previous?: string; next?: string } {
  const at = LESSONS.findIndex((lesson) => lesson.id === id);
  return at < 0 ? {} : { previous: LESSONS[at - 1]?.id, next: LESSONS[at + 1]?.id };
}
