// Generates deploy/kubernetes from the Helm chart: the base from the default values, one overlay from each preset, and
// the example Job from the chart's test. Run `npm run generate:kustomize` after changing the chart. It needs `helm`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parseAllDocuments, stringify } from 'yaml';

interface KubernetesObject {
  readonly kind: string;
  readonly metadata: { readonly name: string; namespace?: string };
  readonly data?: Record<string, string>;
}

/** An object, and the file name of the template that it came from. */
interface Rendered {
  readonly template: string;
  readonly object: KubernetesObject;
}

/** File contents by path. */
type Files = Record<string, string>;
type PatchOperation = { op: 'add' | 'remove' | 'replace'; path: string; value?: unknown };

const CHART = 'deploy/helm/twintour';
const NAME = 'twintour';
const HEADER = '# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.\n';
const KUSTOMIZATION = { apiVersion: 'kustomize.config.k8s.io/v1beta1', kind: 'Kustomization' };

/**
 * Selectors cannot change, and those that users have applied have no instance label. Kustomize needs no checksum
 * either, since it puts a hash into each ConfigMap's name.
 */
const HELM_ONLY_KEY = /^(app\.kubernetes\.io\/(instance|version|managed-by)|checksum\/config|helm\.sh\/hook)$/;

function render(...flags: string[]): Rendered[] {
  const command = ['template', NAME, CHART, '--namespace', NAME, '--set', `existingSecret=${NAME}`, ...flags];
  const documents = execFileSync('helm', command, { encoding: 'utf8' }).split(/^(?=---\n# Source: )/m);
  return documents.flatMap((text) =>
    parseAllDocuments(text)
      .map((document) => document.toJS({ reviver: withoutHelmKeys }))
      .filter(Boolean)
      .map((object) => ({ template: basename(/# Source: (.*)/.exec(text)?.[1] ?? ''), object })),
  );
}

function withoutHelmKeys(key: unknown, value: unknown): unknown {
  const isEmptied = key === 'annotations' && isDeepStrictEqual(value, {});
  return isEmptied || HELM_ONLY_KEY.test(String(key)) ? undefined : value;
}

const isConfigMap = ({ object }: Rendered): boolean => object.kind === 'ConfigMap';
const isJob = ({ object }: Rendered): boolean => object.kind === 'Job';
const isResource = (rendered: Rendered): boolean => !isConfigMap(rendered) && !isJob(rendered);
const idOf = ({ object }: Rendered): string => `${object.kind}/${object.metadata.name}`;

function yamlFile(...values: unknown[]): string {
  return HEADER + values.map((value) => stringify(value, { lineWidth: 0, version: '1.1' })).join('---\n');
}

/** A configMapGenerator entry. It adds the keys that are files to `files`; the other keys are variables. */
function generatorOf(name: string, data: Record<string, string>, files: Files): object {
  const entries = Object.entries(data);
  if (!entries.some(([key]) => key.endsWith('.conf'))) return { name, literals: entries.map((pair) => pair.join('=')) };
  for (const [key, text] of entries) files[key] = HEADER + text;
  return { name, files: Object.keys(data) };
}

function baseFiles(base: Rendered[]): Files {
  const files: Files = {};
  const resources = base.filter(isResource);
  const templates = [...new Set(resources.map(({ template }) => template))].sort();
  for (const name of templates) {
    const objects = resources.filter(({ template }) => template === name).map(({ object }) => structuredClone(object));
    // An overlay chooses the namespace.
    for (const { metadata } of objects) delete metadata.namespace;
    files[name] = yamlFile(...objects);
  }
  const configMapGenerator = base
    .filter(isConfigMap)
    .map(({ object }) => generatorOf(object.metadata.name, object.data ?? {}, files));
  const generatorOptions = { labels: { 'app.kubernetes.io/name': NAME } };
  files['kustomization.yaml'] = yamlFile({
    ...KUSTOMIZATION,
    resources: templates,
    configMapGenerator,
    generatorOptions,
  });
  return files;
}

function overlayFiles(base: Rendered[], preset: Rendered[]): Files {
  if (!isDeepStrictEqual(base.map(idOf), preset.map(idOf))) throw new Error('A preset must not add or remove objects.');
  const files: Files = {};
  const configMapGenerator: object[] = [];
  const patches: object[] = [];
  for (const [index, rendered] of preset.entries()) {
    const [before, after] = [base[index].object, rendered.object];
    if (isJob(rendered) || isDeepStrictEqual(before, after)) continue;
    const { kind, metadata, data = {} } = after;
    if (isConfigMap(rendered)) {
      const changed = Object.entries(data).filter(([key, value]) => before.data?.[key] !== value);
      configMapGenerator.push({ ...generatorOf(metadata.name, Object.fromEntries(changed), files), behavior: 'merge' });
    } else
      patches.push({
        target: { kind, name: metadata.name },
        patch: stringify(jsonPatch(before, after, ''), { lineWidth: 0 }),
      });
  }
  files['kustomization.yaml'] = yamlFile({
    ...KUSTOMIZATION,
    namespace: NAME,
    resources: ['../../base'],
    ...(configMapGenerator.length > 0 && { configMapGenerator }),
    patches,
  });
  return files;
}

/** The JSON Patch (RFC 6902) that turns one value into another. */
function jsonPatch(before: unknown, after: unknown, path: string): PatchOperation[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (before === undefined) return [{ op: 'add', path, value: after }];
  if (after === undefined) return [{ op: 'remove', path }];
  const hasShrunk = Array.isArray(before) && Array.isArray(after) && after.length < before.length;
  if (!isNested(before) || !isNested(after) || hasShrunk) return [{ op: 'replace', path, value: after }];
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    jsonPatch(before[key], after[key], `${path}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`),
  );
}

function isNested(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

const [output = 'deploy/kubernetes'] = process.argv.slice(2);
const base = render();
const folders: Record<string, Files> = {
  base: baseFiles(base),
  examples: { 'solve-job.yaml': yamlFile(...base.filter(isJob).map(({ object }) => object)) },
};
for (const preset of readdirSync(join(CHART, 'presets'))) {
  folders[`overlays/${basename(preset, '.yaml')}`] = overlayFiles(
    base,
    render('--values', join(CHART, 'presets', preset)),
  );
}
for (const [folder, files] of Object.entries(folders)) {
  rmSync(join(output, folder), { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    const path = join(output, folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
