import { readdirSync } from "node:fs";
import {
  bar,
  button,
  choose,
  chooseStrategy,
  downloaded,
  expect,
  expectCount,
  find,
  notice,
  open,
  openTab,
  readJson,
  result,
  ring,
  test,
  visit,
} from "./helpers";

const MAIN = ["honest", "independent", "rho-star", "black-hole"];

const exportedSvg = async (page) =>
  String(await downloaded(page, () => choose(page, "Export", "Picture as SVG")));

function expectBars(page, names) {
  const shown = () =>
    page.locator("[data-strategy]").evaluateAll((bars) => bars.map((it) => it.dataset.strategy));
  return expect.poll(shown).toEqual(names);
}

test("the headline and four bars set the lie beside the truth, and the others wait until shown", async ({
  page,
}) => {
  await page.addInitScript(() => {
    window.counted = new Set();
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (data) {
      if (data.method === "count") window.counted.add(data.request.attack.strategy ?? "rho-star");
      post.call(this, data);
    };
  });
  const counted = () => page.evaluate(() => [...window.counted].sort());
  await visit(page);
  await open(page, ring(20, { colluders: ["r0"] }));
  await expectCount(page, 126, 380);
  await expect(result(page)).toContainText(
    /33.2\s% of all traffic intercepted.*28.9\s% if all told the truth/,
  );
  await expectBars(page, MAIN);
  await expect(bar(page, "rho-star")).toContainText(/28.9\s% intercepted anyway, 4.2\s% won by the lie$/);
  await expect(bar(page, "black-hole")).toContainText(/47.9\s%.*% lost$/);
  expect((await bar(page, "honest").locator(".track").boundingBox()).width).toBeGreaterThan(300);
  expect(await counted()).toEqual(MAIN.toSorted());

  await chooseStrategy(page, "loop-free");
  await expect.poll(counted).toContain("optimal");
  await button(page, "More strategies").click();
  await expectBars(page, [...MAIN, "loop-free"]);
});

test("without colluders the panel has a routing table, and offers a liar", async ({ page }) => {
  await visit(page);
  await open(page, ring(8, { target: "r0" }));
  await expect(result(page)).toContainText("56 pairs of routers reach each other");
  await expect(page.getByRole("table", { name: "Routing table" })).toBeInViewport({ ratio: 1 });
  await expectBars(page, []);
  await expect(page.locator(".legend")).toHaveText("target");
  await button(page, "Add a liar").click();
  await expectCount(page, 24, 56);
  await expectBars(page, MAIN);
});

test("the canvas names its target, steps through them, and tags only lies", async ({ page }) => {
  const shown = page.getByTestId("shown-target");
  const tags = async () => (await exportedSvg(page)).match(/says \d+, truly \d+/g);
  await visit(page);
  await open(page, ring(12, { colluders: ["r1", "r7"], target: "r0", strategy: "independent" }));
  await expect(shown).toHaveText("Routes to r0, one of 12 targets");
  await expect.poll(tags).toEqual(["says 3, truly 5"]);
  await button(page, "Previous target").click();
  await expect(shown).toContainText("Routes to r11,");
  await button(page, "All targets").click();
  await expect(shown).toHaveText("All 12 targets at once");
  await button(page, "All targets").click();
  await expect(shown).toContainText("Routes to r11,");
  await button(page, "Next target").click();
  await expect(shown).toContainText("Routes to r0,");
});

test("an open tab gets most of the height, with its rarer parts folded", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await visit(page);
  await openTab(page, "Colluders");
  await expect(page.getByText("The paper's questions")).toBeInViewport();
  await expect(page.locator("details[open]")).toHaveCount(0);
  expect((await page.getByRole("tabpanel").boundingBox()).height).toBeGreaterThan(440);
  await expect(result(page)).toBeInViewport({ ratio: 1 });
  await button(page, "Close the tab").click();
  await expect(page.getByRole("tabpanel")).toBeHidden();
});

test("a node's tables are not asked of the next, smaller network", async ({ page }) => {
  await visit(page);
  await open(page, ring(20, { colluders: ["r15"], target: "r9" }));
  await expectCount(page, 126, 380);
  await find(page, "r15");
  await page.getByText("Routing table", { exact: true }).click();
  await expect(button(page, "Say 3")).toBeVisible();
  await expect(page.getByRole("table", { name: "Routing table" })).toContainText("r14");
  await open(page, ring(8, { colluders: ["r0"] }));
  await expectCount(page, 24, 56);
  await expect(notice(page, "crashed")).toHaveCount(0);
});

/** Runs in the page: how many nodes a picture has, and the pairs of them whose shapes meet. */
function overlapsIn({ svg, count }) {
  const picture = document.body.appendChild(
    new DOMParser().parseFromString(svg, "image/svg+xml").documentElement,
  );
  // Nodes are both filled and outlined. So are the message, drawn after them, and the legend on its white box.
  const legendTop = [...picture.querySelectorAll('path[fill="#ffffff"]:not([stroke])')].at(-1).getBBox().y;
  const nodes = [...picture.querySelectorAll('path[stroke]:not([fill="none"])')]
    .filter((it) => it.getBBox().y < legendTop)
    // A monitor's shield, the only shape with curves of this kind, lies behind its own node.
    .filter((it) => !it.getAttribute("d").includes("Q"))
    .slice(0, count);
  const outlines = nodes.map((node) =>
    Array.from({ length: 24 }, (_, step) => node.getPointAtLength((node.getTotalLength() * step) / 24)),
  );
  const overlaps = nodes.flatMap((node, a) =>
    outlines.flatMap((outline, b) =>
      a !== b && outline.some((at) => node.isPointInFill(at)) ? `${a} and ${b}` : [],
    ),
  );
  picture.remove();
  return { nodes: nodes.length, overlaps };
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 750 }, hasTouch: true, isMobile: true });

  async function expectNodesApart(page) {
    const caption = await page.locator(".caption").textContent();
    const nodes = Number(/([\d,]+) nodes/.exec(caption)[1].replace(",", ""));
    // A large network is drawn as dots, whose ink adds up.
    if (nodes > 1000) return;
    expect
      .soft(await page.evaluate(overlapsIn, { svg: await exportedSvg(page), count: nodes }), caption)
      .toEqual({ nodes, overlaps: [] });
  }

  test("network, headline and main controls share one screen", async ({ page }) => {
    await visit(page);
    const tools = page.getByRole("toolbar", { name: "Tools" }).getByRole("button");
    await expect(tools).toHaveText(["Collude", "Monitor", "Trace", "Draw", "Select"], { useInnerText: true });
    const controls = ["Next target", "Play", "Send a message", "Share"].map((name) => button(page, name));
    for (const part of [page.getByTestId("canvas"), result(page), ...controls, ...(await tools.all())])
      await expect(part).toBeInViewport({ ratio: 0.99 });
    expect((await page.getByTestId("canvas").boundingBox()).height).toBeGreaterThan(400);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  });

  test("no nodes overlap in the gallery", async ({ page }) => {
    await visit(page);
    for (const file of readdirSync("src/gallery").filter((name) => name.endsWith(".json"))) {
      const scenario = readJson(`src/gallery/${file}`);
      // Squares are the widest that nodes get in numbers.
      const [target, ...colluders] = scenario.nodes.map(({ name }) => name);
      await open(page, { ...scenario, target, colluders });
      await expect(page.locator(".caption b")).toHaveText(scenario.title);
      await expectNodesApart(page);
    }
  });

  test("every step of every lesson has its text, its network and Next on one screen, with no nodes overlapping", async ({
    page,
  }) => {
    test.slow();
    await visit(page, "./#lesson=learning");
    const next = button(page, "Next");
    const place = async () => `${await page.title()} ${await page.getByTestId("step").textContent()}`;
    for (let title = ""; ; ) {
      const now = await place();
      await expect(page.locator(".prose")).toBeVisible();
      for (const part of [
        page.locator(".prose"),
        page.getByTestId("canvas"),
        next,
        ...(await page.getByTestId("score").all()),
      ])
        await expect(part, now).toBeInViewport({ ratio: 0.99 });
      if (title !== (await page.title())) await expectNodesApart(page);
      title = await page.title();
      if (/from afar.*Step (\d) of \1/.test(now)) break;
      await next.click();
      await expect.poll(place).not.toBe(now);
    }
  });
});
