/**
 * A step's text. Lessons come from strangers, so Markdown's tokens become elements one by one, and no string is ever
 * read as HTML. Pictures are left out, since they would be fetched from elsewhere. Loaded on demand.
 */

import { tex } from "@mdit/plugin-tex";
import MarkdownIt, { type Token } from "markdown-it";
import { type ComponentChildren, h, type JSX } from "preact";
import { useMemo } from "preact/hooks";
import { lazy } from "../../ui/lazy";

export const LazyMaths = lazy(async () => (await import("./Maths")).Maths);

const parser = new MarkdownIt({ html: false }).use(tex, { render: () => "" });
parser.validateLink = (address) => /^(https?:\/\/|mailto:|#)/i.test(address.trim());

/** The lesson's title is the second level of heading. */
const HEADING = /^h\d$/;

function container(token: Token, children: ComponentChildren[]): ComponentChildren {
  if (token.hidden) return children;
  const href = token.attrGet("href");
  if (href !== null)
    return (
      <a href={href} target={href.startsWith("#") ? undefined : "_blank"} rel="noopener noreferrer">
        {children}
      </a>
    );
  return h(
    HEADING.test(token.tag) ? "h3" : token.tag,
    { start: token.attrGet("start") ?? undefined },
    children,
  );
}

function leaf({ type, content, children }: Token): ComponentChildren {
  switch (type) {
    case "inline":
    case "image":
      return rendered(children ?? []);
    case "softbreak":
      return " ";
    case "hardbreak":
      return <br />;
    case "hr":
      return <hr />;
    case "code_inline":
      return <code>{content}</code>;
    case "code_block":
    case "fence":
      return <pre>{content}</pre>;
    case "math_inline":
    case "math_block":
      return <LazyMaths formula={content} isDisplayed={type === "math_block"} />;
    default:
      return content;
  }
}

function rendered(tokens: Token[]): ComponentChildren[] {
  const top: ComponentChildren[] = [];
  const open: { token: Token; children: ComponentChildren[] }[] = [];
  for (const token of tokens) {
    if (token.nesting > 0) open.push({ token, children: [] });
    else {
      const closed = token.nesting < 0 ? open.pop() : undefined;
      (open.at(-1)?.children ?? top).push(closed ? container(closed.token, closed.children) : leaf(token));
    }
  }
  return top;
}

export function Markdown({ text }: { text: string }): JSX.Element {
  return <div class="prose">{useMemo(() => rendered(parser.parse(text, {})), [text])}</div>;
}
