/** Highest priority first; among equals first in, first out, which makes a search breadth-first. */
export class PriorityWorklist<Item> {
  /** By ascending priority. There are few: the depth of a class hierarchy. */
  private readonly queues: Queue<Item>[] = [];

  add(item: Item, priority: number): void {
    let index = this.queues.length - 1;
    while (index >= 0 && this.queues[index].priority > priority) index--;
    if (index >= 0 && this.queues[index].priority === priority) this.queues[index].items.push(item);
    else this.queues.splice(index + 1, 0, { priority, items: [item], next: 0 });
  }

  take(): Item | undefined {
    while (this.queues.length > 0) {
      const queue = this.queues[this.queues.length - 1];
      if (queue.next < queue.items.length) return queue.items[queue.next++];
      this.queues.pop();
    }
    return undefined;
  }
}

interface Queue<Item> {
  readonly priority: number;
  readonly items: Item[];
  next: number;
}
