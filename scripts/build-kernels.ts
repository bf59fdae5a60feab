// Compiles the kernels of `edges` to WebAssembly, inside a module that needs no file system to load them.
// With CHECK_KERNELS=1 an index that is out of bounds is a trap, at some cost in speed.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const ENTRY = 'packages/genetics/kernels/index.ts';
const OUTPUT = 'packages/genetics/src/edges/compiled.js';

const checks = ['--uncheckedBehavior', process.env.CHECK_KERNELS ? 'never' : 'always'];
// The stub runtime never frees memory, and so needs no collector. --debug keeps the names, for profiles and traps.
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort=', '--noAssert', '--debug', ...checks];
let binary = Buffer.alloc(0);
const writeFile = (_name: string, contents: Uint8Array | string): void => {
  binary = Buffer.from(contents);
};
const { error } = await asc.main([ENTRY, '--outFile', 'kernels.wasm', ...flags], { stderr: process.stderr, writeFile });
if (error) throw error;

writeFileSync(
  OUTPUT,
  `const BINARY = '${binary.toString('base64')}';
let compiled;
function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
export function instantiate(imports) {
  compiled ??= new WebAssembly.Module(decode(BINARY));
  return new WebAssembly.Instance(compiled, { imports }).exports;
}
`,
);
