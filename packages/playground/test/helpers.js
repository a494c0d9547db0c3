import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, expect, onTestFinished } from "vitest";

export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const folder = realpathSync(mkdtempSync(join(tmpdir(), "scree-browser-")));

/** A project outside the checkout, with copies of the packages as an installation would leave them. */
export function project(name) {
  const root = join(folder, name);
  for (const each of ["core-model", "ts-solver", "linear-solver"])
    for (const part of ["package.json", "dist"])
      cpSync(pathOf(`../../${each}/${part}`), join(root, "node_modules/@scree", each, part), { recursive: true });
  cpSync(realpathSync(pathOf("../../linear-solver/node_modules/highs")), join(root, "node_modules/highs"), {
    recursive: true,
  });
  return root;
}

export const STRICT_POLICY =
  "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; img-src data:";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";

/** Whether the tests that need a browser must be skipped, which it says aloud. */
export function lacksChromium() {
  if (existsSync(executablePath)) return false;
  process.stderr.write(
    `Skipping the browser tests: there is no ${executablePath}. Install Chromium, or set CHROMIUM to its path.\n`,
  );
  return true;
}

let browser;
afterAll(async () => {
  await (await browser)?.close();
  rmSync(folder, { recursive: true });
});

/** The test fails if the page throws or logs an error, as it does when its policy is broken. */
export async function open(url, { mayComplain = false } = {}) {
  browser ??= chromium.launch({ executablePath });
  const page = await (await browser).newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    if (!mayComplain) expect(complaints).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** Serves what Vite built in a folder, for one test. The policy is a header, so that it binds workers too. */
export async function served(root, policy = STRICT_POLICY) {
  const options = { host: "127.0.0.1", port: 0, headers: { "Content-Security-Policy": policy } };
  const server = await preview({ root, logLevel: "silent", preview: options });
  onTestFinished(() => server.close());
  return server.resolvedUrls.local[0];
}
