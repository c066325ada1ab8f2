// A long spec that starts last leaves the other workers idle. Jest knows how long each one takes
// only from an earlier run, which a fresh clone has not had.
const { default: Sequencer } = require('@jest/test-sequencer');

const isLong = ({ path }) => /[\\/]test[\\/](system|console|docs|released)[\\/]/.test(path);

module.exports = class LongSpecsFirst extends Sequencer {
  async sort(specs) {
    const sorted = await super.sort(specs);
    return [...sorted.filter(isLong), ...sorted.filter((spec) => !isLong(spec))];
  }
};
