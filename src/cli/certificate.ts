import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Credentials } from './serve';
import { UsageError } from './usage-error';

/** The localhost certificate that Microsoft's office-addin-dev-certs makes and has the system trust. */
export function localCertificate(): Credentials {
  const folder = join(homedir(), '.office-addin-dev-certs');
  try {
    return { cert: readFileSync(join(folder, 'localhost.crt')), key: readFileSync(join(folder, 'localhost.key')) };
  } catch {
    throw new UsageError(
      `--https found no certificate in ${folder}. Make one with: npx office-addin-dev-certs install`,
    );
  }
}
