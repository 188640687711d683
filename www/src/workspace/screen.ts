/** What the page shows and how it takes clicks. None of it is in the document. */

import { computed, type ReadonlySignal } from "@preact/signals";
import { DARK, LIGHT, type Palette, PRINTED } from "../ui/palette";
import { type Activity, type Rules, rulesOf, type Tool, underPolicy } from "./activity";
import type { Scenario } from "./scenario";
import { store } from "./store";

export type Tab = "colluders" | "inspect" | "edit" | "experiment";
export type DialogName =
  "rename" | "costs" | "table" | "paste" | "generate" | "share" | "drafts" | "library" | "help";

/** What the user, or the user's system, has asked for. The activity's rules decide what is granted. */
interface Choices {
  tool: Tool;
  tab?: Tab;
  dialog?: DialogName;
  isPresenting: boolean;
  /** Without a wish, the routing table is shown where it is the main thing to see. */
  wantsTable?: boolean;
  showsAllTables: boolean;
  prefersDark: boolean;
  isThemeFlipped: boolean;
  prefersReducedMotion: boolean;
  /** Only while a figure is being made for export or print. */
  isOnPaper: boolean;
}

export interface Screen {
  rules: ReadonlySignal<Rules>;
  /** Nothing in an activity that has no tools. */
  tool: ReadonlySignal<Tool | undefined>;
  tab: ReadonlySignal<Tab | undefined>;
  dialog: ReadonlySignal<DialogName | undefined>;
  /** Large type, and no menus. */
  isPresenting: ReadonlySignal<boolean>;
  /** In an iframe on someone's page: nothing is saved, and the address is left alone. */
  isEmbedded: boolean;
  hasMenus: ReadonlySignal<boolean>;
  /** Whether routers and links can be added, moved and deleted. */
  canDraw: ReadonlySignal<boolean>;
  wantsTable: ReadonlySignal<boolean | undefined>;
  /** Whether the table is that of all routers side by side. */
  showsAllTables: ReadonlySignal<boolean>;
  isDark: ReadonlySignal<boolean>;
  palette: ReadonlySignal<Palette>;
  prefersReducedMotion: ReadonlySignal<boolean>;
  setScreen: (part: Partial<Choices>) => void;
  showDialog: (name?: DialogName) => void;
  flipTheme: () => void;
}

export function createScreen(
  activity: ReadonlySignal<Activity>,
  { isByMessage, isByPolicy }: Scenario,
  isEmbedded: boolean,
): Screen {
  const chosen = store<Choices>({
    tool: "collude",
    tab: undefined,
    dialog: undefined,
    isPresenting: false,
    wantsTable: undefined,
    showsAllTables: false,
    prefersDark: false,
    isThemeFlipped: false,
    prefersReducedMotion: false,
    isOnPaper: false,
  });
  const { dialog, isPresenting, wantsTable, showsAllTables, prefersReducedMotion, update } = chosen;

  const rules = computed((): Rules => {
    const usual = rulesOf(activity.value, isPresenting.value, isEmbedded);
    const allowed = isByPolicy.value ? underPolicy(usual) : usual;
    return { ...allowed, tools: allowed.tools.filter((tool) => tool !== "speak" || isByMessage.value) };
  });
  const isDark = computed(() => chosen.prefersDark.value !== chosen.isThemeFlipped.value);
  return {
    rules,
    tool: computed(() =>
      rules.value.tools.includes(chosen.tool.value) ? chosen.tool.value : rules.value.tools.at(0),
    ),
    tab: computed(() => (rules.value.hasTabs ? chosen.tab.value : undefined)),
    dialog,
    isPresenting,
    isEmbedded,
    hasMenus: computed(() => !isPresenting.value && !isEmbedded),
    canDraw: computed(() => rules.value.tools.includes("draw")),
    wantsTable,
    showsAllTables,
    isDark,
    palette: computed(() => (chosen.isOnPaper.value ? PRINTED : isDark.value ? DARK : LIGHT)),
    prefersReducedMotion,
    setScreen: update,
    showDialog: (name) => update({ dialog: name }),
    flipTheme: () => update({ isThemeFlipped: !chosen.isThemeFlipped.peek() }),
  };
}
