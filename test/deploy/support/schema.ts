/** Validates an object against its Kubernetes schema, and returns the paths of the fields that the schema lacks. */
export async function unknownFields(object) {
  const models = await import(/* @vite-ignore */ `kubernetes-models/${object.apiVersion}/${object.kind}`);
  // The validator passes over a field that it does not know. So watch which fields it reads.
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
