import type { Browser, CDPSession, Page } from "@playwright/test";
import type { Driver } from "../page/driver.ts";
import type { ListName } from "../page/main.ts";

export type Metrics = Record<string, number>;

/** One list's page, in a renderer process of its own. */
export class Tab {
  private readonly errors: Error[] = [];

  private constructor(
    readonly name: ListName,
    private readonly page: Page,
    readonly devtools: CDPSession,
  ) {
    page.on("pageerror", (error) => this.errors.push(error));
  }

  static async open(browser: Browser, origin: string, name: ListName): Promise<Tab> {
    const page = await browser.newPage({ viewport: { width: /^(grid|masonry)/.test(name) ? 1020 : 520, height: 620 } });
    const tab = new Tab(name, page, await page.context().newCDPSession(page));
    await page.goto(`${origin}/?${name}`);
    await tab.evaluate("ready.then((driver) => { window.driver = driver; })");
    await tab.devtools.send("Performance.enable", { timeDomain: "threadTicks" });
    return tab;
  }

  /** Goes straight through DevTools, since Playwright's own `evaluate` would add to the page's time. */
  async evaluate<T>(expression: string): Promise<T> {
    const { result, exceptionDetails } = await this.devtools.send("Runtime.evaluate", {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    const failure = exceptionDetails?.exception?.description ?? this.errors[0];
    if (failure) throw new Error(`${this.name}: ${failure}`);
    return result.value;
  }

  call<M extends keyof Driver>(method: M, ...args: Parameters<Driver[M]>) {
    return this.evaluate<Awaited<ReturnType<Driver[M]>>>(`driver.${method}(...${JSON.stringify(args)})`);
  }

  async metrics(): Promise<Metrics> {
    const { metrics } = await this.devtools.send("Performance.getMetrics");
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
  }

  async collectGarbage() {
    await this.devtools.send("HeapProfiler.collectGarbage");
  }

  close() {
    return this.page.context().close();
  }
}

export type OpenTab = (name: ListName) => Promise<Tab>;
