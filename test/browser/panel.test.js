// Typing, the keyboard, phones, several maps and all that can go wrong. None of it needs WebGL.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";

import { serve } from "../support/server.js";
import { fixture, launch, open } from "./page.js";

const trip = "/?from=44.99512,-30.01456&to=45.00616,-29.98912";
const located = "from,to,length,road,from_lat,from_lon,to_lat,to_lon\n";

let server, browser;
before(async () => ([server, browser] = await Promise.all([serve(), launch(false)])));
after(() => Promise.all([server.stop(), browser.close()]));

/** Serves maps for one test. */
async function serveFor(t, args) {
  const own = await serve(args);
  t.after(() => own.stop());
  return own;
}

test("a trip is typed, swapped, changed and read with the keyboard alone", async (t) => {
  const page = await open(t, browser, server.url + trip);
  const { tab } = page;
  await page.drawn();
  await page.field("Start").focus();
  await tab.keyboard.type("high str");
  await tab.getByRole("option", { name: "High Street" }).waitFor();
  await tab.keyboard.press("ArrowDown");
  await page.change(() => tab.keyboard.press("Enter"));
  assert.equal(await page.field("Start").inputValue(), "High Street");
  await page.showsTheServersRoute();

  await page.change(() => tab.getByRole("button", { name: "Swap" }).press("Enter"));
  assert.equal(await page.field("End").inputValue(), "High Street");
  await page.change(() => tab.getByRole("slider").press("Home"));
  assert.equal(page.query().get("extra_time"), "0%");
  await page.change(() => tab.getByRole("button", { name: "Start pin" }).press("ArrowLeft"));
  await page.change(() => tab.getByLabel("Directions in").selectOption("de"));
  await page.showsTheServersRoute();

  await tab.locator("#steps button").last().focus();
  assert.equal(await page.text(".callout"), (await page.steps()).at(-1));
  const unnamed = (await tab.locator("body").ariaSnapshot()).match(/- (button|link|combobox|slider|radio|img)\b(?! ").*/g);
  assert.equal(unnamed, null, "a screen reader has a name for every control");
});

test("on a phone nothing runs off the side, and taps choose a trip", async (t) => {
  const page = await open(t, browser, server.url, { viewport: { width: 340, height: 700 }, isMobile: true, hasTouch: true });
  await page.drawn();
  const { x, y, width, height } = await page.tab.locator("#map").boundingBox();
  for (const share of [0.3, 0.65]) await page.change(() => page.tab.touchscreen.tap(x + share * width, y + 0.82 * height));
  await page.showsTheServersRoute();
  assert.equal(await page.tab.evaluate(() => document.documentElement.scrollWidth), 340);
});

test("a binary without MapLibre shows pictures, and does not ask for it", async (t) => {
  const page = await open(t, browser, server.url);
  const asked = [];
  page.tab.on("request", (request) => asked.push(request.url()));
  await page.tab.route(`${server.url}/`, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replace('data-maplibre="true"', 'data-maplibre="false"') });
  });
  await page.tab.reload();
  await page.drawn();
  assert.equal(await page.count(".surface .picture"), 1);
  assert.deepEqual(asked.filter((url) => url.includes("maplibre")), []);
});

test("a slow reply never overwrites a newer one", async (t) => {
  const page = await open(t, browser, server.url + trip);
  const held = [];
  await page.tab.route(/(from|near)=Mill/, (route) => held.push(route));
  await page.field("Start").fill("Mill Lane");
  await page.field("Start").press("Enter");
  await page.enter("Start", "High Street");
  assert.equal(held.length, 2);
  const late = page.tab.waitForResponse(/near=Mill/);
  await Promise.all(held.map((route) => route.continue()));
  await (await late).finished();
  await page.drawn();
  assert.equal(await page.field("Start").inputValue(), "High Street");
  await page.showsTheServersRoute();
});

test("a point off the map, a misspelt name and a lost server each get a plain message", async (t) => {
  const own = await serveFor(t, []);
  const page = await open(t, browser, `${own.url}/?from=10,10&to=High+Street`, { refusals: true });
  assert.equal(await page.text("#problem-text"), "Start is off the map. Choose a point closer to a street.");
  await page.enter("Start", "Foundy Lane");
  assert.equal(await page.text("#problem-text"), "Start: “Foundy Lane” is not on this map. Did you mean:");
  await page.press("Foundry Lane");
  await page.drawn();
  await page.showsTheServersRoute();

  await own.stop();
  await page.enter("End", "Mill Lane");
  assert.match(await page.text("#problem-text"), /^The server cannot be reached/);
  assert.ok(await page.tab.locator("#trip").isHidden());
  await serveFor(t, ["--listen", new URL(own.url).host]);
  await page.tab.getByRole("button", { name: "Try again" }).click();
  await page.answered();
  await page.showsTheServersRoute();
  assert.ok(await page.tab.locator("#problem").isHidden());
});

test("names stay text, namesakes can be told apart, and no route is said plainly", async (t) => {
  const name = "<img src=x onerror=alert(1)>";
  const map = fixture(t, "odd.csv", `${located}a,b,1,${name},1,1,1,1.01\nb,c,1,Twin,1,1.01,1.01,1.01\nd,e,1,Twin,1.1,1,1.1,1.01\n`);
  const page = await open(t, browser, `${(await serveFor(t, [map])).url}/?from=node:a&to=node:c`, { refusals: true });
  await page.drawn();
  assert.ok((await page.steps())[0].includes(name));
  await page.field("Start").fill("<img");
  await page.tab.getByRole("option", { name }).waitFor();
  await page.field("Start").press("Escape");
  assert.equal(await page.count("[onerror]"), 0);

  await page.enter("End", "Twin");
  assert.equal(await page.text("#problem-text"), "End: “Twin” fits several places. Which one?");
  assert.equal(await page.count("#problem-choices button"), 2);
  await page.enter("End", "node:e");
  assert.match(await page.text("#problem-text"), /^There is no route between these places/);
});

test("several maps can be switched between, even one without positions", async (t) => {
  const town = fixture(t, "lanes.csv", `${located}a,b,5,Long Lane,1,1,1,1.01\nb,c,5,Short Lane,1,1.01,1.01,1.01\n`);
  const graph = fixture(t, "graph.csv", "from,to,length,road\na,b,10,x\nb,c,10,y\nc,d,10,z\na,d,31,w\n");
  const page = await open(t, browser, (await serveFor(t, [town, graph])).url);
  assert.match((await page.steps()).join(), /Lane/);
  await page.change(() => page.tab.getByRole("radio", { name: "graph" }).check());
  assert.equal(await page.text("#sentence"), "1 longer, 2 fewer turns than the shortest");
  assert.ok(await page.tab.locator("#map").isHidden());
});
