import { fileURLToPath } from 'node:url';
import { conformance } from './conformance/command.ts';

const languages = fileURLToPath(new URL('../src/languages', import.meta.url));
try {
  process.exitCode = (await conformance(process.argv.slice(2), languages, console.log)) ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
