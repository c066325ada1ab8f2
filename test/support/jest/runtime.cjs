// Jest loads every module afresh for each spec, and Nest with the product takes over a second. Here
// only the files in test/ are loaded afresh: a worker loads the product and its libraries once. So
// `jest.mock` cannot replace a module inside the product. `jest.spyOn` works, and ends with its spec.
const { isBuiltin } = require('node:module');
const { dirname, resolve, sep } = require('node:path');
const { default: Runtime } = require('jest-runtime');

const TESTS = resolve(__dirname, '../..') + sep;

const isLasting = (from, name) =>
  name.startsWith('.')
    ? !resolve(dirname(from), name).startsWith(TESTS)
    : !isBuiltin(name) && !name.startsWith('@jest/');

let lasting;

module.exports = class SpecRuntime extends Runtime {
  constructor(...settings) {
    super(...settings);
    lasting ??= new Runtime(...settings);
  }

  requireModuleOrMock(from, name) {
    return from.startsWith(TESTS) && isLasting(from, name)
      ? lasting.requireModuleOrMock(from, name)
      : super.requireModuleOrMock(from, name);
  }

  /** Gives a stack's lines in the product their places in the TypeScript source too. */
  getSourceMaps() {
    const [own, shared] = [super.getSourceMaps(), lasting.getSourceMaps()];
    return {
      get: (path) => own.get(path) ?? shared.get(path),
      [Symbol.iterator]: () => own.entries(),
    };
  }
};
