import { BASICS } from "./basics";
import type { Lesson } from "./lesson";

export const LESSONS: Lesson[] = [...BASICS];

export function lessonCalled(id: string | undefined): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}
