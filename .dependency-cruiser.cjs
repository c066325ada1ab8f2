// The layers of docs/architecture.md. `npm run lint` holds the source to them.

/** In each list, a folder or file may import those before it, and none after it. */
const LAYERS = {
  '': ['domain/', 'projections/', 'src/'],
  'src/': ['platform/', 'formats/', 'contexts/', 'hosts/'],
  'domain/mailing/': [
    'rules',
    'elements/',
    'model/',
    'intake/',
    'actions/',
    'registry',
    'decide',
    'print/',
  ],
  'domain/catalog/': [
    'codes/',
    'elements/',
    'model/',
    'notices/',
    'timeline/',
    'intake/',
    'families/',
    'registry',
    'decisions/',
    'audit/',
  ],
};

const upwards = Object.entries(LAYERS).flatMap(([parent, layers]) =>
  layers.slice(0, -1).map((layer, index) => ({
    name: 'imports-run-down-the-layers',
    from: { path: `^${parent}${layer}` },
    to: { path: `^${parent}(${layers.slice(index + 1).join('|')})` },
  })),
);

const ROOMS = '(?:domain|projections|src/contexts)';

const rules = [
  ...upwards,
  {
    name: 'domain-is-pure',
    from: { path: '^(domain|projections)/' },
    to: { pathNot: ['^(domain|projections|src)/', 'node_modules/fastest-levenshtein/'] },
  },
  {
    name: 'shared-code-knows-no-context',
    from: { path: '^(src/platform|src/formats|domain/kernel|projections/kernel)/' },
    to: { path: '^(domain|projections)/(?!kernel/)' },
  },
  {
    name: 'contexts-do-not-know-each-other',
    from: { path: `^${ROOMS}/(?!kernel/)([^/]+)/` },
    to: { path: `^${ROOMS}/(?!kernel/)`, pathNot: `^${ROOMS}/$1/` },
  },
  {
    name: 'console-takes-only-types-from-the-client',
    from: { path: '^console/' },
    to: { path: '^(domain|projections|src)/', dependencyTypesNot: ['type-only'] },
  },
  {
    name: 'console-takes-only-types-from-the-client',
    from: { path: '^console/' },
    to: { path: '^(domain|projections|src)/', pathNot: '^src/client/' },
  },
  { name: 'no-circle-of-files-or-types', from: {}, to: { circular: true } },
  {
    name: 'source-needs-no-dev-dependency',
    from: { path: '^src/' },
    to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
  },
  { name: 'no-circle-of-folders', scope: 'folder', from: {}, to: { circular: true } },
];

module.exports = {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,

    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['require', 'node', 'default'],
    },
  },
};
