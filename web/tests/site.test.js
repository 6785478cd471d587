/** The built site, used as a student would use it. It is served under a path, as on a host of many pages. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { dist, serve } from "../build/serve.js";
import { launch, link } from "./browser.js";

const FOLDER = "/course/tutor/";
const SLIP = "2 4 | 6\n1 5 | 9\n(1/2)*I\n1 2 | 3\n1 5 | 9\nII - I\n1 2 | 3\n0 3 | 12\n";
let browser;

before(async () => {
  browser = await launch();
});
after(() => browser.close());

/** Each test has a host and a profile of its own, and fails on a request elsewhere, a blocked script or an error. */
function visit(name, run, { hash = "", missing = "", ...options } = {}) {
  test(name, { timeout: 180_000 }, async () => {
    const served = [];
    const host = await serve(0, (path) => {
      served.push(path.slice(FOLDER.length));
      return path.startsWith(FOLDER) && served.at(-1) !== missing ? join(dist, served.at(-1)) : null;
    });
    const context = await browser.newContext({ locale: "en-GB", ...options });
    const faults = [];
    context.on("request", (request) => request.url().includes(host.origin) || faults.push(request.url()));
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => missing || faults.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    try {
      await page.goto(host.origin + FOLDER + hash);
      await run(page, { served, host });
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      host.close();
    }
  });
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const shows = (page, text, place = "#result") => page.locator(place).getByText(text).first().waitFor();
const numbers = (page, place) => page.locator(`${place} mn`).allTextContents();
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

visit("a problem is shown as read, then solved step by step, and downloaded", async (page, { served }) => {
  await page.locator("[name=input]").fill("x+2y=5, 3x-y=1");
  await page.locator("#preview math").first().waitFor();
  assert.deepEqual(await numbers(page, "#preview"), ["2", "5", "3", "1"]);
  await press(page, "Show the lesson");
  await page.locator("#result figure svg").first().waitFor();
  assert.deepEqual(await numbers(page, "#result .result"), ["1", "2"]);
  await press(page, "One step at a time");
  assert.equal(await page.locator("#result .result").isVisible(), false);
  await press(page, "Show all");
  assert.equal(await page.locator("#result .result").isVisible(), true);
  for (const [name, start] of Object.entries({ "LaTeX ↓": /documentclass/, "Markdown ↓": /^# A system/ })) {
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
    assert.match(readFileSync(await file.path(), "utf8"), start);
  }
  assert.equal(served.includes("sympy.pack"), false);
});

visit("the example of every question gives a lesson", async (page) => {
  const names = await page.locator("[name=command] option").evaluateAll((all) => all.map((option) => option.value));
  assert.ok(names.includes("eigen") && names.length > 20);
  for (const name of names) {
    await page.locator("[name=command]").selectOption(name);
    await press(page, "Fill in an example");
    await press(page, "Show the lesson");
    await page.locator("#result :is(math, .error)").first().waitFor();
    assert.deepEqual(await page.locator(".error").allTextContents(), [], name);
  }
});

visit(
  "a link shows its lesson with no click, and text in it stays text",
  async (page) => {
    await shows(page, "Проверка");
    assert.equal(await page.locator("html").getAttribute("lang"), "ru");
    assert.ok((await page.locator("#result section.step").count()) > 1);
    const markup = "<img src=x onerror=alert(1)>";
    await page.goto(page.url().split("#")[0] + link({ command: "check", input: `${markup}\n${SLIP}`, lang: "en" }));
    await shows(page, markup);
    assert.equal(await page.locator("img").count(), 0);
    await page.goto(page.url().split("#")[0] + link({ command: "det", input: "1 2; 3 4", mod: "x" }));
    await shows(page, "does not take that value");
  },
  { hash: "#command=inverse&input=2+4%3B+1+5&steps=1&lang=ru" },
);

visit(
  "on a phone, a grid is filled in, nothing is wider than the screen, and a reload loses nothing",
  async (page) => {
    await page.locator("[name=command]").selectOption("det");
    await page.getByText("Fill in a grid").click();
    for (const k of [1, 2, 3]) await page.getByLabel(`Row ${k}, column ${k}`).fill(`${k + 1}`);
    assert.equal(await page.getByLabel("Row 1, column 2").getAttribute("inputmode"), "decimal");
    await page.getByLabel("Row 1, column 2").focus();
    await press(page, "−");
    await page.keyboard.type("7");
    await page.reload();
    assert.equal(await page.locator("[name=input]").inputValue(), "2 -7 0\n0 3 0\n0 0 4");
    await press(page, "Show the lesson");
    await page.locator("#result .result").waitFor();
    assert.deepEqual(await numbers(page, "#result .result"), ["24"]);
    for (const lang of ["ru", "pl", "en"]) {
      await page.locator("#language").selectOption(lang);
      for (const part of ["check", "practice", "generate", "solve"]) {
        await page.locator(`#parts [name=${part}]`).click();
        assert.equal(await overflow(page), 0, `${part} in ${lang}`);
      }
    }
  },
  { viewport: { width: 360, height: 640 }, hasTouch: true },
);

visit(
  "the first slip of a file stands beside its line, and is in view",
  async (page) => {
    await press(page, "Check my work");
    const buffer = Buffer.from(`\ufeff${"# notes\n".repeat(60)}${SLIP}`, "utf16le");
    await page.locator("input[type=file]").setInputFiles({ name: "work.txt", mimeType: "text/plain", buffer });
    await shows(page, "but you wrote", ".slip");
    assert.match(await page.locator(".slip .line.wrong").innerText(), /68\s+0 3 \| 12/);
    const { y } = await page.locator(".slip .line.wrong").boundingBox();
    assert.ok(y >= 0 && y < 640, `${y}`);
    assert.equal(await overflow(page), 0);
  },
  { viewport: { width: 360, height: 640 } },
);

visit(
  "in practice, rows are tapped or an operation is typed, with hints, undo and a reload",
  async (page) => {
    await press(page, "Hint");
    await shows(page, "Aim:");
    await page.locator(".rows [value=II]").click();
    await page.locator(".rows [value=I]").click();
    await page.locator("[name=factor]").fill("-2");
    assert.equal(await page.locator("[name=line]").inputValue(), "II - 2*I");
    await press(page, "Do it");
    await shows(page, "II - 2*I");
    assert.deepEqual(await numbers(page, ".rows [value=II]"), ["1", "0"]);
    await page.reload();
    await shows(page, "II - 2*I");
    await press(page, "Undo");
    await shows(page, "taken back");
    await page.locator("[name=line]").fill("II - 3I");
    await page.keyboard.press("Enter");
    await shows(page, "You are there");
  },
  { hash: link({ command: "practice", task: "rank", input: "1 2; 3 4" }) },
);

visit("a worksheet is printed alone, and its key is that of the same exercises", async (page) => {
  await press(page, "Worksheets");
  await page.locator("[name=task]").selectOption("inverse");
  await press(page, "Make the sheet");
  await page.locator("#result math").first().waitFor();
  const exercises = await numbers(page, "#result");
  assert.ok(exercises.length >= 5 * 9);
  await page.locator("[name=key]").check();
  await page.locator("#result .page-break").waitFor();
  assert.deepEqual((await numbers(page, "#result")).slice(0, exercises.length), exercises);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("#form").isVisible(), false);
});

visit(
  "SymPy comes when a problem needs it, and after one visit all works offline",
  async (page, { served, host }) => {
    await shows(page, "Case 1");
    assert.ok(served.includes("sympy.pack"));
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    host.close();
    await page.context().setOffline(true);
    await page.reload();
    await shows(page, "Case 1");
  },
  { hash: link({ command: "solve", input: "x+ty=1, tx+y=1" }) },
);

visit("a long calculation can be stopped, and the page stays alive", async (page) => {
  await page.locator("#status").waitFor({ state: "hidden" });
  const entry = (k) => `${BigInt(k + 2) ** 97n % 10n ** 30n}`;
  const rows = Array.from({ length: 70 }, (_, i) => Array.from({ length: 70 }, (_, j) => entry(70 * i + j)).join(" "));
  await page.locator("[name=command]").selectOption("inverse");
  await page.locator("[name=input]").fill(rows.join("\n"));
  await press(page, "Show the lesson");
  await page.locator("[name=input]").fill("2 4; 1 5");
  await press(page, "Stop");
  await shows(page, "was stopped");
  await press(page, "Show the lesson");
  await shows(page, "Check:");
});

visit(
  "dark mode follows the system until it is overruled",
  async (page) => {
    const ground = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    assert.equal(await ground(), "rgb(21, 24, 29)");
    await press(page, "Dark mode");
    await page.reload();
    assert.equal(await ground(), "rgb(255, 255, 255)");
  },
  { colorScheme: "dark" },
);

for (const missing of ["worker.js", "pyodide/pyodide.asm.wasm.pack", "core.pack"]) {
  visit(`without ${missing}, the page says so`, (page) => shows(page, "could not be loaded", "#status"), { missing });
}
