import { BASICS } from "./basics";
import type { Lesson } from "./lesson";
import { OPTIMUM } from "./optimum";
import { STUDIES } from "./studies";

export const LESSONS: Lesson[] = [...BASICS, ...STUDIES, ...OPTIMUM];

export function lessonCalled(id: string | undefined): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}
