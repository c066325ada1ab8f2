// Jest's usual Node environment, with two changes for speed. A worker keeps one environment for all
// of its specs, so that runtime.cjs can keep modules loaded in it. And its global object is an
// ordinary one, where jest's is a proxy that slows every use of `Object`, `JSON` or `Promise`.
const process = require('node:process');
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

const CODE_CACHE = `--require ${JSON.stringify(require.resolve('./code-cache.cjs'))}`;

class LastingEnvironment extends TestEnvironment {
  /** Each spec starts with the run's own variables, and hands the code cache to its processes. */
  async setup() {
    const { env } = this.global.process;
    for (const name of Object.keys(env)) delete env[name];
    Object.assign(env, process.env);
    env.NODE_OPTIONS = `${env.NODE_OPTIONS ?? ''} ${CODE_CACHE}`;
  }

  /** Jest would add the next spec's handlers of test events to those of the last. */
  async teardown() {
    delete this.global[this.global.Symbol.for('EVENT_HANDLERS')];
  }
}

function withOrdinaryGlobal(create) {
  const { createContext } = vm;
  vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
  try {
    return create();
  } finally {
    vm.createContext = createContext;
  }
}

let environment;

module.exports = function environmentOfWorker(...settings) {
  return (environment ??= withOrdinaryGlobal(() => new LastingEnvironment(...settings)));
};
