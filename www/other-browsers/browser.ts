/** What the tests ask of a browser. Elements are named by CSS selectors, and clicks and keys are real input. */
export interface Browser {
  visit(address: string): Promise<void>;
  reload(): Promise<void>;
  click(selector: string): Promise<void>;
  typeAndEnter(selector: string, text: string): Promise<void>;
  paste(selector: string): Promise<void>;
  chooseFile(selector: string, path: string): Promise<void>;
  /** Runs a function in the page. It cannot use variables from outside itself. */
  evaluate<Answer>(
    script: (argument: string) => Answer | Promise<Answer>,
    argument?: string,
  ): Promise<Answer>;
  screenshot(): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** Starts a browser with an empty profile. The site's server is its proxy, so no request leaves the machine. */
export type Launch = (site: URL) => Promise<Browser>;

export const WINDOW = { width: 1366, height: 768 };

export function program(variable: string): string {
  const path = process.env[variable];
  if (!path) throw new Error(`${variable} is not set. Run ./build.sh test-browsers, which sets it.`);
  return path;
}
