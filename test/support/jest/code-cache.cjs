// Preloaded into the processes that tests start. Much of a short command's time goes into finding
// and compiling over a thousand modules, so the first commands of a run save that work for the rest.
// The cache lasts for one run, and so cannot outlive a build.
const { Buffer } = require('node:buffer');
const fs = require('node:fs');
const Module = require('node:module');
const { dirname, join } = require('node:path');
const process = require('node:process');
const { Script } = require('node:vm');
const { isMainThread } = require('node:worker_threads');

const FOLDER = process.env.TEST_CODE_CACHE;
const INDEX = join(FOLDER, 'index.json');

/** Saving takes longer than compiling a few modules. */
const WORTH_SAVING = 15;

const isCacheable = (path) => /[\\/](dist|node_modules)[\\/]/.test(path);

/** Only Node's own compiler can link `import()`. In a comment it is harmless. */
const usesImport = (source) => /^(?!\s*(\*|\/\*|\/\/)).*\bimport\(/m.test(source);

/** `paths` has where each `require` led. `modules` has each one's place in a pack: source, then code. */
function readIndex() {
  try {
    return JSON.parse(fs.readFileSync(INDEX, 'utf8'));
  } catch {
    return { paths: {}, modules: {} };
  }
}

const openPacks = new Map();

/** V8 checks the code, and compiles the source instead if the process has other flags. */
function cachedScript(filename, [pack, start, sourceLength, codeLength]) {
  if (!openPacks.has(pack)) openPacks.set(pack, fs.openSync(join(FOLDER, pack)));
  const bytes = Buffer.allocUnsafe(sourceLength + codeLength);
  fs.readSync(openPacks.get(pack), bytes, 0, bytes.length, start);
  const cachedData = bytes.subarray(sourceLength);
  return new Script(bytes.toString('utf8', 0, sourceLength), { filename, cachedData });
}

/** At the end of a process, a script's code includes the functions that were compiled on first use. */
function save(paths, compiled) {
  const [index, pack, parts] = [readIndex(), `${process.pid}-${Date.now()}.pack`, []];
  Object.assign(index.paths, paths);
  let start = 0;
  for (const { path, source, script } of compiled) {
    const [text, code] = [Buffer.from(source), script.createCachedData()];
    index.modules[path] = [pack, start, text.length, code.length];
    parts.push(text, code);
    start += text.length + code.length;
  }
  try {
    fs.writeFileSync(join(FOLDER, pack), Buffer.concat(parts));
    fs.writeFileSync(`${INDEX}.${pack}`, JSON.stringify(index));
    fs.renameSync(`${INDEX}.${pack}`, INDEX);
  } catch {
    // Some tests limit the size of files. Another process will save these modules.
  }
}

function run(script, module, path) {
  const require = Object.assign((name) => module.require(name), {
    resolve: (name, options) => Module._resolveFilename(name, module, false, options),
    cache: Module._cache,
    main: process.mainModule,
  });
  const { exports } = module;
  return script.runInThisContext().call(exports, exports, require, module, path, dirname(path));
}

function install() {
  const { paths, modules } = readIndex();
  const compiled = [];

  const resolveFilename = Module._resolveFilename;
  Module._resolveFilename = function (name, parent, isMain, options) {
    const resolve = () => resolveFilename.call(this, name, parent, isMain, options);
    if (options?.paths || !isCacheable(parent?.filename ?? '')) return resolve();
    return ((paths[parent.path] ??= {})[name] ??= resolve());
  };

  const loadFile = Module._extensions['.js'];
  Module._extensions['.js'] = function (module, path) {
    if (!modules[path]) return loadFile.call(this, module, path);
    return run(cachedScript(path, modules[path]), module, path);
  };

  const compile = Module.prototype._compile;
  Module.prototype._compile = function (text, path, ...rest) {
    if (!isCacheable(path) || usesImport(text)) return compile.call(this, text, path, ...rest);
    const source = Module.wrap(text);
    let script;
    try {
      script = new Script(source, { filename: path });
    } catch {
      // It is an ES module or begins with "#!", or else Node will report the mistake.
      return compile.call(this, text, path, ...rest);
    }
    compiled.push({ path, source, script });
    return run(script, this, path);
  };

  process.on('exit', () => {
    if (isMainThread && compiled.length >= WORTH_SAVING) save(paths, compiled);
  });
}

const [, program = ''] = process.argv;
if (fs.existsSync(program) && /[\\/]dist[\\/]src[\\/]/.test(fs.realpathSync(program))) install();
