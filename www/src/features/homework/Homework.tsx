import type { JSX } from "preact";
import { NoticeStack } from "../screen/NoticeStack";
import { AnswerPage } from "./AnswerPage";
import { MarkPage } from "./MarkPage";
import { type HomeworkRoute, MARK_PAGE, SET_PAGE } from "./route";
import { SetPage } from "./SetPage";

export function Homework({ route }: { route: HomeworkRoute }): JSX.Element {
  const tab = (page: string, href: string, label: string): JSX.Element => (
    <a class="button quiet" href={href} aria-current={route.page === page ? "page" : undefined}>
      {label}
    </a>
  );
  return (
    <div class="homework">
      <header class="top-bar">
        <h1>Waylay</h1>
        {route.page !== "answer" && (
          <>
            {tab("set", SET_PAGE, "Set")}
            {tab("mark", MARK_PAGE, "Mark")}
            <span class="spacer" />
            {tab("network", "#", "Back to the network")}
          </>
        )}
      </header>
      <main>
        {route.page === "answer" && <AnswerPage key={route.code} code={route.code} />}
        {route.page === "set" && <SetPage />}
        {route.page === "mark" && <MarkPage />}
      </main>
      <NoticeStack>{null}</NoticeStack>
    </div>
  );
}
