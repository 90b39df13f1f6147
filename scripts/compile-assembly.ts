import asc from 'assemblyscript/asc';

/** One WebAssembly module, by the options in ./asconfig.json and these arguments. Errors end the process. */
export async function compileAssembly(...args: string[]): Promise<Uint8Array<ArrayBuffer>> {
  let bytes = new Uint8Array(0);
  const { error } = await asc.main([...args, '--outFile', 'module.wasm'], {
    stderr: process.stderr,
    writeFile(_name: string, contents: string | Uint8Array): void {
      bytes = new Uint8Array(Buffer.from(contents));
    },
  });
  if (!error) return bytes;
  // Not thrown: the compiler installs a handler that would print its own minified source.
  console.error(`${args[0]}: ${error.message}`);
  process.exit(1);
}
