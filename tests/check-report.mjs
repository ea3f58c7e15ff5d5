// Opens a report at desktop and phone width, and fails on a console error, a request, or a clipped or overlapping label.
// usage: node check-report.mjs REPORT [SCREENSHOT-PREFIX]
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [report, screenshots] = process.argv.slice(2);
const address = pathToFileURL(report).href;
const faults = [];

function inspect() {
  const found = document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : [];
  for (const table of document.querySelectorAll(".scroll")) {
    if (table.scrollWidth > table.clientWidth) found.push(`the table ${table.querySelector("th").textContent} is clipped`);
  }
  for (const figure of document.querySelectorAll("svg")) {
    const frame = figure.getBoundingClientRect();
    const labels = [...figure.querySelectorAll("text")].map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
    for (const [index, { text, box }] of labels.entries()) {
      if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) found.push(`${figure.ariaLabel}: ${text} is clipped`);
      for (const other of labels.slice(index + 1)) {
        const overlaps = box.left < other.box.right && other.box.left < box.right && box.top < other.box.bottom && other.box.top < box.bottom;
        if (overlaps) found.push(`${figure.ariaLabel}: ${text} overlaps ${other.text}`);
      }
    }
  }
  return found;
}

const browser = await chromium.launch({
  executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
for (const width of [1280, 375]) {
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  page.on("console", (message) => faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`error: ${error}`));
  page.on("request", (request) => request.url() === address || faults.push(`request: ${request.url()}`));
  await page.goto(address);
  faults.push(...(await page.evaluate(inspect)).map((fault) => `${width} px: ${fault}`));
  console.log(`${await page.locator("svg").count()} figures`);
  if (screenshots) await page.screenshot({ path: `${screenshots}${width}.png`, fullPage: true });
}
await browser.close();
faults.forEach((fault) => console.error(fault));
process.exitCode = faults.length > 0 ? 1 : 0;
