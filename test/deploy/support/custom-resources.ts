// Checks objects of KEDA and the Prometheus Operator against their schemas, which the test's API server does not have.

/** Throws if a value has the wrong type, and returns the paths of the fields that the schema lacks. */
export async function unknownFields(object) {
  const library = object.apiVersion.startsWith('keda.sh') ? 'keda' : 'prometheus-operator';
  const models = await import(/* @vite-ignore */ `@kubernetes-models/${library}/${object.apiVersion}/${object.kind}`);
  // The validator ignores fields that it does not know, so a proxy records which fields it reads.
  const read = new Set();
  const watched = (value, path) =>
    isNested(value)
      ? new Proxy(value, {
          get(target, key) {
            read.add(`${path}/${String(key)}`);
            return watched(target[key], `${path}/${String(key)}`);
          },
        })
      : value;
  watched(new models[object.kind](object), '').validate();
  return pathsIn(object, '').filter((path) => !read.has(path));
}

const isNested = (value) => typeof value === 'object' && value !== null;

function pathsIn(value, path) {
  if (!isNested(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) => [`${path}/${key}`, ...pathsIn(inner, `${path}/${key}`)]);
}
