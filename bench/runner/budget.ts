// Fails if a plain list adds more to an app than it is allowed to, or links a feature that the app never names.
import assert from "node:assert/strict";
import { measureSizes } from "./size.ts";

/** The most bytes of gzipped wasm that a list may add to an app written with `<For>`. */
const BUDGET = 92_000;

const { with_for, with_list, with_datasource } = measureSizes();
const added = with_list.gzippedBytes - with_for.gzippedBytes;
console.log(`A list adds ${added} bytes of gzipped wasm, and the budget is ${BUDGET}.`);

assert.ok(added <= BUDGET, `The list is ${added - BUDGET} bytes over its budget.`);
assert.ok(with_datasource.datasourceNames > 0, "The names of the functions in the wasm were not found.");
assert.equal(with_list.datasourceNames, 0, "A plain list links the datasource.");
assert.equal(with_list.featureNames, 0, "A plain list links a feature.");
assert.equal(with_list.floatNames, 0, "A plain list prints floats, as `f64::clamp` does in its panic.");
