import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import { messageOf } from '../../src/platform/errors.js';

/** Room for `max_wal_size` and a long run's data. The image is sparse, so only what is written takes the host's space. */
const SIZE_BYTES = 16 * 2 ** 30;
/** With no journal and no discards, the image costs the host little more than a folder would. */
const FORMAT = ['-q', '-m', '0', '-N', '100000', '-O', '^has_journal', '-E', 'nodiscard'];

/** A file system of a fixed size, in an image beside the folder that it is mounted on. It needs root. */
export class Disk {
  private readonly ballast: string;
  private isMounted = false;

  constructor(readonly folder: string) {
    this.ballast = join(folder, 'ballast');
  }

  async mount(): Promise<void> {
    const image = `${this.folder}.img`;
    writeFileSync(image, '');
    truncateSync(image, SIZE_BYTES);
    mkdirSync(this.folder, { recursive: true });
    await runProgram('mkfs.ext4', [...FORMAT, image]);
    await runProgram('mount', ['-o', 'loop,noatime,noinit_itable', image, this.folder]);
    this.isMounted = true;
  }

  /** Takes all the space that is free. Call it again to take what has been freed since. */
  async fill(): Promise<void> {
    if (!this.isMounted) throw new Error(`${this.folder} is not a disk of its own.`);
    // It asks for more than there is. ext4 keeps what it could allocate.
    await runProgram('fallocate', ['--length', String(SIZE_BYTES), this.ballast], {
      env: { ...process.env, LC_ALL: 'C' },
    }).catch((error: Error) => {
      if (!error.message.includes('No space left')) throw error;
    });
  }

  free(): void {
    rmSync(this.ballast, { force: true });
  }

  async unmount(): Promise<void> {
    if (!this.isMounted) return;
    this.isMounted = false;
    // Lazily, because a killed server may not have closed its files yet.
    await runProgram('umount', ['--lazy', this.folder]);
  }
}

/** Undefined if disks can be made. A container often has no loop devices. */
export async function whyNoDisks(): Promise<string | undefined> {
  const folder = mkdtempSync(join(tmpdir(), 'brightspark-disk-'));
  const disk = new Disk(join(folder, 'disk'));
  try {
    await disk.mount();
    await disk.unmount();
    return undefined;
  } catch (error) {
    return `a disk image cannot be mounted here (${messageOf(error)})`;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
