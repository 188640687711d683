import { readFileSync } from "node:fs";
import { SITE } from "../playwright.config";
import { button, choose, downloaded, expect, expectExample, test, visit } from "./helpers";

const FIXTURES = new URL("../../tests/data/homework/", import.meta.url);
const fixture = (name) => readFileSync(new URL(name, FIXTURES));
const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
const question = (page, number) => page.getByRole("region", { name: `Question ${number}`, exact: true });

/** Sets one question of each kind, and returns the link. */
async function setHomework(page, { isPractice = false, questions = 5 } = {}) {
  await visit(page);
  await choose(page, "Teach", /Set homework/);
  await page.getByLabel("Title").fill("Week <b>5</b>");
  if (isPractice) await page.getByLabel("Practice").check();
  for (let count = 1; count < questions; count++) {
    await expect(question(page, count)).toBeVisible();
    await button(page, "Add a question").click();
  }
  await expect(question(page, questions)).toBeVisible();
  await button(page, "Copy the link for the class").click();
  return page.getByLabel("The link").inputValue();
}

/** By question, the key that the teacher's preview shows for a student. */
async function keyOf(page, student) {
  const figures = () => page.getByRole("img").evaluateAll((all) => all.map((one) => one.ariaLabel).join());
  const before = await figures();
  await page.getByLabel("Preview").fill(student);
  await expect.poll(async () => ![before, ""].includes(await figures())).toBe(true);
  return page
    .locator(".question")
    .evaluateAll((all) =>
      all.map((one) => [...one.querySelectorAll("td strong")].map((cell) => cell.textContent)),
    );
}

async function start(page, link, student) {
  await page.goto(link);
  await page.getByLabel("Your name").fill(student);
  await button(page, "Start").click();
}

async function fill(page, number, answers) {
  const fields = question(page, number).locator("input, select");
  await expect(fields).toHaveCount(answers.length);
  for (const [index, answer] of answers.entries())
    if (await fields.nth(index).evaluate((field) => field.tagName === "SELECT"))
      await fields.nth(index).selectOption(answer);
    else await fields.nth(index).fill(answer);
}

test("homework is set, answered, handed in and marked", async ({ page, context }) => {
  const link = await setHomework(page);
  const [bosKey, formulasKey] = [await keyOf(page, "Bo Öst"), await keyOf(page, "=1+1")];
  expect(bosKey).not.toEqual(formulasKey);

  const student = await context.newPage();
  await student.setViewportSize({ width: 390, height: 760 });
  await start(student, link, " bo  ÖST");
  await expect(student.getByRole("heading", { name: "Week <b>5</b>" })).toBeVisible();
  for (const [at, key] of bosKey.entries()) await fill(student, at + 1, at === 1 ? key.with(0, "999") : key);
  await student.reload();
  await expect(student.getByText("Every cell is filled in.")).toBeVisible();
  expect(await student.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await button(student, "Hand in").click();
  await expect(question(student, 1).locator("input").first()).toBeDisabled();
  await expect(button(student, "Save the file")).toHaveAttribute("aria-disabled", "false");
  const bosFile = String(await downloaded(student, () => button(student, "Save the file").click()));
  expect(Object.keys(JSON.parse(bosFile)).sort()).toEqual([
    "answers",
    "assignment",
    "student",
    "time",
    "waylay_hand_in",
  ]);
  await expect(student.locator("main")).not.toContainText(/%|key:/);

  await button(student, "Not you?").click();
  await student.getByLabel("Your name").fill("=1+1");
  await button(student, "Start").click();
  await fill(student, 5, formulasKey[4]);
  await button(student, "Hand in").click();
  const code = await student.getByLabel("Your code").inputValue();
  expect(code.length).toBeLessThan(255);

  await page.getByRole("link", { name: "Mark" }).click();
  const form = `name,code\nFormula,${code}\nCy,${code.slice(0, 50)}\n`;
  const files = [
    file("bo.json", bosFile),
    file("bo again.json", bosFile),
    file("form.csv", form),
    file("ann.json", fixture("hand-in-1.json")),
  ];
  await page.getByLabel("Add hand-ins…").setInputFiles(files);
  await page.getByLabel("Add a class list…").setInputFiles(file("class.txt", "Bo Öst\nDi\n=1+1\n"));
  await expect(page.getByRole("list", { name: "Missing" })).toHaveText("Di");
  await expect(page.getByRole("list", { name: "Damaged" })).toContainText("form.csv, line 3 (Cy)");
  await expect(page.getByRole("list", { name: "For another assignment" })).toContainText("Ann Lee");
  await expect(page.getByRole("list", { name: "Repeated" })).toContainText("bo again.json");
  await expect(page.locator(".hardest tr").first()).toContainText("2. A router's table");
  const gradebook = String(await downloaded(page, () => button(page, "Save the gradebook").click()));
  expect(
    gradebook
      .split("\n")
      .slice(1, 3)
      .map((row) => row.split(",").slice(0, 7).join()),
  ).toEqual([`"'=1+1",20.0,0.0,0.0,0.0,0.0,100.0`, `"bo  ÖST",98.0,100.0,90.0,100.0,100.0,100.0`]);
  await button(page, "bo ÖST").click();
  await expect(question(page, 2)).toContainText(`${bosKey[1][0]}, not 999. The cheapest path is`);
  await page.getByRole("link", { name: "Back to the network" }).click();
  await expectExample(page);
});

test("stored hand-ins give the gradebook that the command gives", async ({ page }) => {
  await page.goto("#homework=mark");
  const files = ["assignment-1.json", "hand-in-1.json", "codes-1.csv"].map((name) =>
    file(name, fixture(name)),
  );
  await page.getByLabel("Add hand-ins…").setInputFiles(files);
  expect(await downloaded(page, () => button(page, "Save the gradebook").click())).toEqual(
    fixture("gradebook-1.csv"),
  );
});

test("practice marks at once, explains, and reports its score to the course around it", async ({ page }) => {
  const link = await setHomework(page, { isPractice: true, questions: 2 });
  const key = await keyOf(page, "Cy");
  await page.route("**/course.html", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: `<script>onmessage = ({ data }) => { if ("score" in data) document.title = data.score }</script>
        <iframe src="${link}&embed" width="1000" height="700"></iframe>`,
    }),
  );
  await page.goto(`${SITE}course.html`);
  const frame = page.frameLocator("iframe");
  await frame.getByLabel("Your name").fill("Cy");
  await frame.getByRole("button", { name: "Start" }).click();
  await fill(frame, 1, key[0]);
  await question(frame, 1).getByRole("button", { name: "Check" }).click();
  await expect(question(frame, 1).getByRole("status")).toHaveText("100 %");
  await expect(question(frame, 2)).not.toContainText("key:");
  await expect(page).toHaveTitle("0.5");
  await fill(frame, 2, key[1].with(0, "∞"));
  await question(frame, 2).getByRole("button", { name: "Check" }).click();
  await expect(frame.getByRole("region", { name: "Your result" })).toContainText(
    /95\s%.*look again at distance to/,
  );
  await expect(page).toHaveTitle("0.95");
  await frame.getByRole("button", { name: "Try another version" }).click();
  await expect(question(frame, 1).locator("input").first()).toHaveValue("");
});

test("a teacher's own network is asked about, or refused with what it lacks", async ({ page }) => {
  await page.goto("#homework");
  await page.getByLabel("A file…").setInputFiles(file("triangle.txt", "x y 2\ny z 1\nx z 7\n"));
  await expect(question(page, 1).getByRole("row").last()).toHaveText(/round 2\s*2\s*3/);
  await page.getByRole("combobox", { name: "Question 1" }).selectOption("lie");
  await expect(page.getByRole("alert")).toContainText(
    "question 1 cannot be set: its scenario needs one colluder",
  );
  await page.reload();
  await expect(page.getByText("Everyone gets your network “triangle.txt”")).toBeVisible();
});

test("practice has other versions than its graded twin", async ({ page }) => {
  await page.goto("#homework");
  const network = question(page, 1).getByRole("img");
  const graded = await network.getAttribute("aria-label");
  await page.getByLabel("Practice").check();
  await expect(network).toHaveAttribute("aria-label", /^The network/);
  await expect(network).not.toHaveAttribute("aria-label", graded);
  await page.getByLabel("Practice").uncheck();
  await expect(network).toHaveAttribute("aria-label", graded);
});

test("pasted codes are marked", async ({ page }) => {
  await page.goto("#homework=mark");
  await page.getByLabel("Open its file…").setInputFiles(file("a.json", fixture("assignment-1.json")));
  await page.getByText("Paste codes").click();
  await page.getByLabel("Text with codes in it").fill(String(fixture("codes-1.csv")));
  await button(page, "Add these codes").click();
  await expect(page.getByRole("region", { name: "Marks" })).toContainText(/marked, with a mean/);
});

test("a link that was cut short says so", async ({ page }) => {
  await page.goto(`#${String(fixture("assignment-1.link")).split("#")[1].slice(0, 80)}`);
  await expect(page.getByRole("alert")).toContainText("the link was cut short");
});

test("two tabs keep each other's answers, and what is no distance is named", async ({ page, context }) => {
  const link = `#${String(fixture("assignment-1.link")).trim().split("#")[1]}`;
  const cell = (tab, index) => question(tab, 1).locator("input").nth(index);
  await start(page, link, "Ann");
  await cell(page, 0).fill("99");
  const other = await context.newPage();
  await other.goto(link);
  await cell(other, 1).fill("4,0");
  await expect(cell(page, 1)).toHaveValue("4,0");
  await expect(cell(other, 0)).toHaveValue("99");
  await expect(page.getByRole("region", { name: "Handing in" })).toContainText("nor ∞: “4,0” (question 1");
});
