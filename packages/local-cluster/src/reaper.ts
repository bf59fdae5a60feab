// A helper process that cleans up when this one exits, so that even a SIGKILL leaves no child process or scratch
// folder.
import { type ChildProcess, spawn } from 'node:child_process';

/** Keeps the last list of process ids that it received. Its input closes however the parent exits. */
const SCRIPT = `
  let ids = [];
  require('node:readline').createInterface(process.stdin).on('line', (line) => { ids = JSON.parse(line); }).on('close', () => {
    for (const id of ids) try { process.kill(id, 'SIGKILL'); } catch {}
    if (process.argv[1]) require('node:fs').rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 });
  });`;

export class Reaper {
  private readonly children = new Set<ChildProcess>();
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
    this.children.add(child);
    this.report();
    // The id of a child that has exited may be reused by an unrelated process.
    child.on('exit', () => {
      this.children.delete(child);
      this.report();
    });
  }

  async reap(): Promise<void> {
    this.helper.stdin?.end();
    await this.ended;
  }

  private report(): void {
    this.helper.stdin?.write(`${JSON.stringify([...this.children].flatMap(({ pid }) => pid ?? []))}\n`);
  }
}
