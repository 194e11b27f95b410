import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** Debian's quantlib-python belongs to the system's Python, which need not be the first on the path. */
const PYTHONS = ['/usr/bin/python3', 'python3'];

/** The answer of one of this folder's Python scripts to `request`, both in JSON. Null where QuantLib is not installed. */
export function askQuantLib<Answer>(script: string, request: object): Answer | null {
  const python = PYTHONS.find((command) => spawnSync(command, ['-c', 'import QuantLib']).status === 0);
  if (!python) {
    console.log('\nQuantLib is left out: quantlib-python is not installed.');
    return null;
  }
  const input = JSON.stringify(request);
  const { status, stdout, stderr } = spawnSync(python, [join(__dirname, script)], { input, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${script} failed: ${stderr}`);
  return JSON.parse(stdout) as Answer;
}
