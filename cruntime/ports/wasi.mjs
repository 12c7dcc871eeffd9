// Usage: node wasi.mjs PROGRAM.wasm [ARGS]
// The program sees the files in and below the current folder.
import { readFileSync } from 'node:fs';
import { WASI } from 'node:wasi';

/** @type {string[]} */
const args = process.argv.slice(2);
const wasi = new WASI({ version: 'preview1', returnOnExit: true, args, preopens: { '.': '.' } });
const imports = { wasi_snapshot_preview1: wasi.wasiImport };
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), imports);
process.exitCode = wasi.start(instance) ?? 0;
