/** What it takes to undo the changes of a request, and what to free once they are committed. */
export class UndoLog {
  private undos: (() => void)[] = [];
  private cleanups: (() => void)[] = [];

  onRollback(undo: () => void): void {
    this.undos.push(undo);
  }

  onCommit(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  commit(): void {
    this.finish(this.cleanups);
  }

  rollback(): void {
    this.finish(this.undos.reverse());
  }

  private finish(steps: (() => void)[]): void {
    this.undos = [];
    this.cleanups = [];
    for (const step of steps) step();
  }
}
