import { type ChildProcess, spawn } from 'node:child_process';

/** Keeps the last list of process ids that it was sent. Its input ends when the parent does, in whatever way. */
const SCRIPT = `
  let ids = [];
  require('node:readline').createInterface(process.stdin).on('line', (line) => { ids = JSON.parse(line); }).on('close', () => {
    for (const id of ids) try { process.kill(id, 'SIGKILL'); } catch {}
    if (process.argv[1]) require('node:fs').rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 });
  });`;

/** A small process that cleans up after this one, so that even a SIGKILL leaves no child and no scratch folder. */
export class Reaper {
  private readonly living = new Set<ChildProcess>();
  private readonly helper: ChildProcess;
  private readonly ended: Promise<unknown>;

  constructor(scratchFolder: string | null) {
    const args = ['--input-type=commonjs', '-e', SCRIPT, scratchFolder ?? ''];
    this.helper = spawn(process.execPath, args, {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
      windowsHide: true,
    });
    this.helper.stdin?.on('error', () => {});
    this.ended = new Promise((resolve) => this.helper.on('close', resolve).on('error', resolve));
  }

  adopt(child: ChildProcess): void {
    this.living.add(child);
    this.report();
    // The id of a child that has ended may be given to a stranger.
    child.on('exit', () => {
      this.living.delete(child);
      this.report();
    });
  }

  async reap(): Promise<void> {
    this.helper.stdin?.end();
    await this.ended;
  }

  private report(): void {
    this.helper.stdin?.write(`${JSON.stringify([...this.living].flatMap(({ pid }) => pid ?? []))}\n`);
  }
}
