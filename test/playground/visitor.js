// Someone who uses the playground in Chromium, and a record of all that the page does meanwhile.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

/** The program that CHROMIUM names, or else `chromium` on the PATH. */
export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('These tests need chromium on the PATH, or its path in CHROMIUM.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

export class Visitor {
  requests = [];
  /** Uncaught errors, and what the console got: a violation of the content policy is written there. */
  complaints = [];

  static async arrive(browser, address, options) {
    const visitor = new Visitor();
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    context.setDefaultTimeout(20_000);
    context.on('request', (request) => request.url().startsWith('blob:') || visitor.requests.push(request.url()));
    context.on('console', (message) => visitor.complaints.push(message.text()));
    context.on('weberror', (error) => visitor.complaints.push(error.error().message));
    await context.addInitScript(
      "addEventListener('securitypolicyviolation', (event) => console.error('violation', event.violatedDirective))",
    );
    visitor.page = await context.newPage();
    await visitor.page.goto(address);
    await visitor.wait();
    return visitor;
  }

  wait() {
    return this.page.waitForSelector('#result[aria-busy=false]');
  }

  async click(name, role = 'button') {
    await this.page.getByRole(role, { name, exact: true }).click();
    await this.wait();
  }

  async startWriting(mode, text) {
    await this.page.check(`input[value=${mode}]`);
    await this.page.focus('.cm-content');
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  async write(mode, text) {
    await this.startWriting(mode, text);
    await this.wait();
  }

  async open(name, content) {
    await this.page.setInputFiles('#file', {
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    });
    await this.waitForFile(name);
  }

  async waitForFile(name) {
    await this.page.locator('#file-summary', { hasText: name }).waitFor();
    await this.wait();
  }

  async download(format) {
    await this.page.selectOption('#download-format', format);
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.page.click('#download')]);
    return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  async text(selector) {
    return (await this.texts(selector)).join('');
  }

  /** The rows of the result, each as its cells with `|` between them. */
  rows() {
    return this.page.$$eval('#view tr', (rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent).join('|')),
    );
  }

  async barriers() {
    await this.page.evaluate(`globalThis.axe ? 0 : void (() => { ${axe.source} })()`);
    const { violations } = await this.page.evaluate("axe.run({ resultTypes: ['violations'] })");
    return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`);
  }
}
