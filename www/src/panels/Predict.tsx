import { computed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { commands } from "../commands";
import type { Route } from "../engine/pkg/waylay";
import { changes, colluderSet, graph, names, target } from "../state/document";
import { finalStep, revealedStep, revealStep } from "../state/playback";
import { explanation, readBelief } from "../state/predicting";
import { history, momentOf, type Round, roundAt, timelineSetup } from "../state/rounds";
import { distanceText } from "../state/target";
import { Task } from "../state/tasks";
import { CommandButton } from "../ui/buttons";
import { Form } from "../ui/Form";
import { shortened } from "../ui/format";
import { range } from "./tables/useTables";

const MAX_ROUTERS = 30;

interface Marked {
  round: number;
  /** By router. */
  rows: Route[];
  guesses: Map<number, number>;
}

const marking = new Task<Marked>({ failure: "Nothing was marked", dependsOn: () => history.value });

const revealed = computed(() => history.value && roundAt(history.value, revealedStep.value));

function check(guesses: Map<number, number>): Promise<unknown> {
  const { phase, round = 0 } = momentOf(revealedStep.peek());
  return marking.start(async (task) => {
    const tables = await task.run("tables", {
      setup: timelineSetup.peek(),
      routers: range(0, graph.peek().nodes),
      targets: [target.peek() ?? 0],
      moment: { phase, round: round + 1 },
    });
    revealStep();
    return { round: round + 1, rows: tables.flat(), guesses };
  });
}

/** Takes the focus that the button before it had, so that a whole exercise can be typed. */
function useFocusOnMount<Element extends HTMLElement>(): { current: Element | null } {
  const element = useRef<Element>(null);
  useEffect(() => {
    if (document.activeElement === document.body) element.current?.focus({ preventScroll: true });
  }, []);
  return element;
}

function Question({ now }: { now: Round }): JSX.Element {
  const routers = range(0, graph.value.nodes).filter(
    (node) => node !== target.value && !colluderSet.value.has(node),
  );
  const typed = useRef(new Map<number, string>()).current;
  const objection = useSignal("");
  const firstField = useFocusOnMount<HTMLInputElement>();
  const submit = (): void => {
    const guesses = new Map<number, number>();
    for (const node of routers) {
      const text = typed.get(node)?.trim();
      const guess = text ? readBelief(text) : now.rowOf(node).belief;
      if (guess === undefined) {
        objection.value = `“${shortened(text ?? "", 20)}” is no belief. Type a whole number, or inf.`;
        return;
      }
      guesses.set(node, guess);
    }
    void check(guesses);
  };
  return (
    <Form class="stack" onSubmit={submit}>
      <p>
        What does each router believe about <b>{shortened(names.value[target.value ?? 0], 24)}</b> after round{" "}
        {(now.round ?? 0) + 1}?
      </p>
      <div class="guesses">
        {routers.map((node, place) => (
          <label key={node} class="field">
            <span class="clipped">{names.value[node]}</span>
            <input
              ref={place === 0 ? firstField : undefined}
              autocomplete="off"
              placeholder={distanceText(now.rowOf(node).belief)}
              onInput={(event) => typed.set(node, event.currentTarget.value)}
            />
          </label>
        ))}
      </div>
      <p class="objection" role="alert">
        {objection}
      </p>
      <div class="row">
        <button type="submit" class="primary">
          Check
        </button>
        <small class="spacer">Leave a belief that stays. Type inf for no route.</small>
      </div>
    </Form>
  );
}

function Marks({ marked: { round, rows, guesses } }: { marked: Marked }): JSX.Element {
  const right = [...guesses].filter(([node, guess]) => guess === rows[node].belief).length;
  const next = useFocusOnMount<HTMLButtonElement>();
  return (
    <>
      <p role="status" data-testid="marks">
        Round {round}: <b>{right === guesses.size ? "all right" : `${right} of ${guesses.size} right`}</b>.
      </p>
      <ul class="checks marks">
        {[...guesses].map(([node, guess]) => {
          const isRight = guess === rows[node].belief;
          return (
            <li key={node} class={isRight ? "holds" : "fails"}>
              <span>
                <b>
                  {shortened(names.value[node], 24)} {isRight ? "" : "is not "}
                  {distanceText(guess)}
                </b>
                {!isRight && `. ${explanation(node, guess, rows, history.value?.infinity ?? Infinity)}`}
              </span>
            </li>
          );
        })}
      </ul>
      <button ref={next} type="button" class="primary" onClick={marking.clear}>
        Go on
      </button>
    </>
  );
}

function Step(): JSX.Element | null {
  const now = revealed.value;
  if (graph.value.nodes > MAX_ROUTERS) return <p>This is for networks of up to {MAX_ROUTERS} routers.</p>;
  if (!now) return target.value === undefined ? <p>Choose a target first.</p> : null;
  if (marking.answer.value) return <Marks marked={marking.answer.value} />;
  if (revealedStep.value === finalStep.value) return <p role="status">That was the last round.</p>;
  if (now.round !== undefined) return <Question key={now} now={now} />;
  return (
    <button type="button" class="primary" onClick={revealStep}>
      Settled. On to change {now.phase + 1} of {changes.value.length}
    </button>
  );
}

/** The student types each round's beliefs before seeing them. */
export function Predict(): JSX.Element {
  useEffect(() => marking.clear, []);
  return (
    <>
      <h2>Predict the next round</h2>
      <Step />
      <CommandButton class="quiet small" command={commands.exercise} />
    </>
  );
}
