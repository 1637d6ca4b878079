const rule = (name, from, to) => ({ name, severity: 'error', from, to })
const top = (names) => `^src/(${names})/`
const solver = (names) => `^src/solver/(${names})/`

module.exports = {
  forbidden: [
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    rule('solver-is-lowest', { path: top('solver') }, { path: top('shared|main|preload|renderer|cli') }),
    rule('shared-is-below-the-hosts', { path: top('shared') }, { path: top('main|preload|renderer|cli') }),
    rule('main-stands-alone', { path: top('main') }, { path: top('preload|renderer|cli') }),
    rule('preload-stands-alone', { path: top('preload') }, { path: top('main|renderer|cli') }),
    rule('renderer-stands-alone', { path: top('renderer') }, { path: top('main|preload|cli') }),
    rule('cli-has-no-window', { path: top('cli') }, { path: top('preload|renderer|main/electron') }),
    rule('api-is-imported-by-none', { pathNot: top('api') }, { path: top('api') }),
    rule(
      'api-has-no-host',
      { path: top('api') },
      { path: top('main|preload|renderer|cli'), pathNot: 'routes/schemas' },
    ),
    rule(
      'service-knows-no-shell',
      { path: top('main'), pathNot: top('main/electron|main/server') },
      { path: top('main/electron|main/server') },
    ),
    rule(
      'no-node-in-portable-code',
      { path: top('solver|shared|api|renderer|preload') },
      { dependencyTypes: ['core'] },
    ),
    rule(
      'electron-in-its-shell',
      { pathNot: top('main/electron|preload') },
      { path: '(^|node_modules/)electron(/|$)' },
    ),
    rule('math-is-lowest', { path: solver('math') }, { path: solver('analysis|methods|space|memory|model') }),
    rule(
      'methods-above-their-parts',
      { path: solver('space|memory|model') },
      { path: solver('analysis|methods') },
    ),
    rule('analysis-above-methods', { path: solver('methods') }, { path: solver('analysis') }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.node.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
}
