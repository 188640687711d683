/** Code that is loaded on demand. Every `import()` goes through here, so that a failure offers a reload. */

import type { FunctionComponent, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { MissingFile, reportMissing } from "../engine/download";

/** For actions: `const { run } = await loadChunk(() => import("./run"))`. */
export function loadChunk<Module>(load: () => Promise<Module>): Promise<Module> {
  return load().catch((cause) =>
    reportMissing(new MissingFile("a part of Waylay could not be downloaded", { cause })),
  );
}

interface Chunk<Module> {
  module?: Module;
  isMissing?: boolean;
}

/** Loads once, when the component first appears. */
export function useChunk<Module>(load: () => Promise<Module>): Chunk<Module> {
  const [chunk, setChunk] = useState<Chunk<Module>>({});
  useEffect(() => {
    loadChunk(load).then(
      (module) => setChunk({ module }),
      () => setChunk({ isMissing: true }),
    );
  }, []);
  return chunk;
}

export function MissingPart(): JSX.Element {
  return <p class="muted">This part of Waylay could not be downloaded. Reload the page to get it.</p>;
}

/** For components: `const Panel = lazy(async () => (await import("./Panel")).Panel)`. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
  Missing: FunctionComponent = MissingPart,
): FunctionComponent<Props> & { preload: () => Promise<void> } {
  let Loaded: FunctionComponent<Props> | undefined;
  function Lazy(props: Props): JSX.Element | null {
    const { module, isMissing } = useChunk(load);
    Loaded ??= module;
    if (Loaded) return <Loaded {...props} />;
    return isMissing ? <Missing /> : null;
  }
  /** Once this has resolved, the component is there in its first rendering. */
  Lazy.preload = async (): Promise<void> => {
    Loaded ??= await loadChunk(load);
  };
  return Lazy;
}
