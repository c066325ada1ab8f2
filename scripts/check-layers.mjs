// Runs dependency-cruiser on the folders that are named. It prints what breaks the rules of
// .dependency-cruiser.cjs, and adds the circles that the rule for folders cannot see: those that
// pass through different subfolders, as when a/x imports b/y and b/z imports a/w.
import console from 'node:console';
import process from 'node:process';
import { cruise } from 'dependency-cruiser';
import rules from '../.dependency-cruiser.cjs';

/** An import, seen as one between the two entries of the deepest folder that holds both files. */
function betweenSiblings(from, to) {
  const [source, target] = [from.split('/'), to.split('/')];
  const depth = source.findIndex((name, index) => name !== target[index]) + 1;
  return [source, target].map((path) => path.slice(0, depth).join('/'));
}

/** Each circle is the list of the imports that make it. */
function circlesOfSiblings(modules) {
  const imports = new Map();
  for (const { source, dependencies } of modules) {
    for (const { resolved } of dependencies.filter(({ followable }) => followable)) {
      const [from, to] = betweenSiblings(source, resolved);
      imports.set(from, (imports.get(from) ?? new Map()).set(to, `${source} → ${resolved}`));
    }
  }

  const [circles, visited] = [[], new Set()];
  const visit = (entry, path) => {
    const start = path.findIndex(({ from }) => from === entry);
    if (start >= 0) circles.push(path.slice(start).map(({ example }) => example));
    if (visited.has(entry)) return;
    visited.add(entry);
    for (const [to, example] of imports.get(entry) ?? [])
      visit(to, [...path, { from: entry, example }]);
  };
  for (const entry of imports.keys()) visit(entry, []);
  return circles;
}

const { output } = await cruise(
  process.argv.slice(2),
  { ...rules.options, ruleSet: rules, validate: true, metrics: true },
  rules.options.enhancedResolveOptions,
);
const problems = [
  ...output.summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`),
  ...circlesOfSiblings(output.modules).map((circle) => `circle: ${circle.join(', and ')}`),
];
for (const problem of problems) console.log(problem);
console.log(`${problems.length} problems in the imports of ${output.modules.length} modules`);
process.exitCode = problems.length > 0 ? 1 : 0;
