import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import {
  button,
  choose,
  downloaded,
  expect,
  expectCount,
  expectExample,
  listColluders,
  notice,
  open,
  ring,
  test,
  visit,
} from "./helpers";

test("an ambiguous table is previewed, and read as the user says", async ({ page }) => {
  await visit(page);
  await open(page, "cable,here,there\nc1,a,b\nc2,b,c\n", "cables.csv");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("not clear which two of the 3 columns");
  await expect(dialog).not.toContainText("--");
  await expectExample(page);
  await dialog.getByText("read them in another way").click();
  await dialog.getByLabel("Split at").selectOption("space");
  await expect(dialog.getByRole("cell", { name: "c1,a,b" })).toBeVisible();
  await dialog.getByLabel("Split at").selectOption("comma");
  await expect(dialog.getByRole("cell", { name: "c1", exact: true })).toBeVisible();
  await dialog.getByLabel("The first row is a header").check();
  await dialog.getByLabel("One end").selectOption({ label: "there" });
  await button(page, "Read it this way").click();
  await expect(notice(page, "3 nodes, 2 links, 1 component")).toContainText('"cable"');
});

test("each reading of a file is offered with the network that it gives", async ({ page }) => {
  await visit(page);
  await open(page, "5 4\n4 3\n3 2\n2 1\n1 5\n");
  const readings = page.getByRole("dialog").getByRole("button", { name: "The first row" });
  await expect(readings).toHaveText([/is a link5 nodes, 5 links5–4, /, /size5 nodes, 4 links4–3, /]);
  await expectExample(page);
  await readings.first().click();
  await expect(notice(page, "5 nodes, 5 links")).toBeVisible();
});

test("text that is no network is refused, unless the user says how to read it", async ({ page }) => {
  await visit(page);
  await open(page, "r1 1.1\nr2 1.2\n");
  await expect(notice(page, "was not opened")).toContainText("would become nodes");
  await expectExample(page);
  await button(page, "Say how to read it…").click();
  await button(page, "Read it this way").click();
  await expect(notice(page, "4 nodes, 2 links")).toBeVisible();
});

test("a length of 0 is raised by a button, and the same reading keeps the costs", async ({ page }) => {
  await visit(page);
  await open(page, "from,to,km\na,b,40\nb,c,0\nc,d,7\n");
  await expect(notice(page, "4 nodes, 3 links")).toContainText('Line 3 has the cost "0"');
  await button(page, "Use as costs, raising each 0 to 1").click();
  await expect(notice(page, "4 nodes, 3 links")).toContainText("cost was raised to 1: 1.");
  await button(page, "Read it differently…").click();
  await button(page, "Read it this way").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.locator(".caption")).toContainText("3 links that cost 1 to 40");
});

test("a lab opens, and the notice tells of its shared segment", async ({ page }) => {
  await visit(page);
  await open(page, "nodes: [a, b, c, d]\nlinks: [a-b-c, c-d]\n", "topology.yml");
  await expect(notice(page, "(netlab topology): 4 nodes, 4 links")).toContainText("all linked to each other");
});

test("a warning's remedy is a button", async ({ page }) => {
  await visit(page);
  await open(page, "here there\na b\nb c\nc a\n");
  await expect(notice(page, "5 nodes")).toContainText("Line 1 was read as a link.");
  await button(page, "Read the first row as a header").click();
  await expect(notice(page, "3 nodes, 3 links")).toContainText("Line 1 was read as the header.");
});

test("a file's numbers are previewed, and become costs with one click", async ({ page }) => {
  await visit(page);
  await open(page, "3\nx y 4\ny z 1\nx z 50\n");
  await expect(notice(page, "3 nodes, 3 links").getByRole("row", { name: "x – z 50" })).toBeVisible();
  await expect(page.locator(".caption")).not.toContainText("cost");
  await button(page, "Use as costs").click();
  await expect(page.locator(".caption")).toContainText("3 links that cost 1 to 50");
  await expect(button(page, "Use as costs")).toBeHidden();

  for (const label of ["GraphML", /^GML/, "DOT", "Edge list"]) {
    const exported = String(await downloaded(page, () => choose(page, "Export", label)));
    await open(page, exported);
    await expect(page.locator(".caption")).not.toContainText("that cost");
    await button(page, "Use as costs").click();
    await expect(page.locator(".caption")).toContainText("3 links that cost 1 to 50");
  }
});

test("the user chooses among several columns of numbers", async ({ page }) => {
  await visit(page);
  await open(page, "from,to,km,ms\nOslo,Bergen,460,7\nBergen,Tromsø,1780,22\n", "cables.csv");
  await expect(page.getByRole("row", { name: "Oslo – Bergen 460 7" })).toBeVisible();
  await button(page, "Use ms").click();
  await expect(page.locator(".caption")).toContainText("2 links that cost 7 to 22");
});

test("an entry of a matrix can be declared to mean no link", async ({ page }) => {
  await visit(page);
  await open(page, "0 2 16\n2 0 3\n16 3 0\n");
  await button(page, "Use as costs").click();
  await expect(page.locator(".caption")).toContainText("3 links that cost 2 to 16");
  await button(page, "Read 16 as no link").click();
  await expect(page.locator(".caption")).toContainText("2 links that cost 2 to 3");

  await open(page, "0 2 ?\n2 0 3\n? 3 0\n", "unknown.txt");
  await button(page, "Read ? as no link").click();
  await expect(notice(page, "Opened unknown.txt")).toContainText("3 nodes, 2 links");
});

test("text is pasted, and colluders are listed by name", async ({ page }) => {
  await visit(page);
  await page.evaluate(() => navigator.clipboard.writeText("Oslo - Bergen\nBergen -> Tromsø"));
  await page.getByTestId("canvas").press("Control+v");
  await expectCount(page, 0, 6);
  await listColluders(page, "Oslo, Tromso");
  await expect(page.getByText('no node is named "Tromso" (nearest: "Tromsø"')).toBeVisible();
  await page.getByLabel("List of colluders").fill("Oslo");
  await button(page, "Make these the colluders").click();
  await expectCount(page, 4, 6);
});

test("each export opens again", async ({ page }) => {
  await visit(page);
  await open(page, ring(20, { colluders: ["r0"] }));
  await expectCount(page, 126, 380);
  expect(String(await downloaded(page, () => choose(page, "Export", "Results by node")))).toContain(
    "r0,true,2,19,1.0,1.0",
  );
  for (const [label, format, intercepted] of [
    ["GraphML", "GraphML", 126],
    [/^GML/, "GML", 126],
    ["DOT", "DOT", 126],
    ["Edge list", "edge list", 0],
  ]) {
    await open(page, String(await downloaded(page, () => choose(page, "Export", label))));
    await expect(notice(page, `(${format})`)).toBeVisible();
    await expectCount(page, intercepted, 380);
  }
});

test("a link fetches a file without credentials, and explains failures", async ({ page, context }) => {
  const cookies = [];
  const server = createServer((request, response) => {
    cookies.push(request.headers.cookie);
    response.writeHead(
      request.url === "/missing" ? 404 : 200,
      request.url === "/private" ? {} : { "Access-Control-Allow-Origin": "*" },
    );
    response.end(gzipSync("a b\nb c\n"));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const host = `http://127.0.0.1:${server.address().port}`;
  await context.addCookies([{ name: "secret", value: "1", url: host }]);
  try {
    await visit(page, `./#url=${encodeURIComponent(`${host}/net.gz`)}`);
    await expectCount(page, 0, 6);
    await expect(page.locator(".caption")).toContainText(`${host}/net.gz`);
    for (const [address, words] of [
      [`${host}/missing`, "HTTP 404"],
      [`${host}/private`, "CORS"],
      ["javascript:1", "not an http"],
      ["index.html", "web page"],
    ]) {
      await page.goto(`./#url=${encodeURIComponent(address)}`);
      await expect(notice(page, words)).toBeVisible();
      await expectCount(page, 0, 6);
    }
    expect(cookies).toEqual([undefined, undefined, undefined]);
  } finally {
    server.close();
  }
});
