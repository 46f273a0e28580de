import { notYet } from "./http.js";
import type { Nomad } from "./nomad.js";
import { until } from "./wait.js";

export interface TaskEvent {
  Type: string;
  DisplayMessage: string;
  /** In nanoseconds. */
  Time: number;
}

export interface TaskState {
  State: "pending" | "running" | "dead";
  Failed: boolean;
  Restarts: number;
  Events: TaskEvent[];
}

export interface Allocation {
  ID: string;
  TaskGroup: string;
  JobVersion: number;
  ClientStatus: "pending" | "running" | "complete" | "failed" | "lost" | "unknown";
  DesiredStatus: "run" | "stop" | "evict";
  CreateIndex: number;
  DeploymentStatus: { Healthy: boolean | null } | null;
  TaskStates: Record<string, TaskState> | null;
}

const wording = ({ Type, DisplayMessage }: TaskEvent) => `${Type}: ${DisplayMessage}`;

/** A registered job. Methods wait for what they return. A task is `app`, in the first allocation, unless they are told. */
export class Job {
  readonly path: string;

  constructor(
    readonly nomad: Nomad,
    readonly id: string,
    private readonly evaluation: string,
    /** What the server said when it took the job. */
    readonly warnings = "",
  ) {
    this.path = `job/${encodeURIComponent(id)}`;
  }

  /** As they are now, oldest first. */
  async allocations(): Promise<Allocation[]> {
    const all: Allocation[] = await this.nomad.get(`${this.path}/allocations`);
    return all.sort((left, right) => left.CreateIndex - right.CreateIndex);
  }

  /** Waits until `ask` finds something in the allocations. A timeout shows the events of every task. */
  until<T>(what: string, ask: (allocations: Allocation[]) => T | Promise<T>) {
    const story = async () =>
      (await this.allocations()).flatMap(({ TaskStates }) =>
        Object.entries(TaskStates ?? {}).flatMap(([name, { Events }]) =>
          Events.map((event) => `${name}: ${wording(event)}`),
        ),
      );
    return until(
      async () => [what, ...(await story())].join("\n"),
      async () => ask(await this.allocations()),
    );
  }

  /** What the scheduler could not place, by group; empty if it placed everything. */
  async unplaced() {
    const evaluation = await until("the scheduler", async () => {
      const found = await this.nomad.get(`evaluation/${this.evaluation}`);
      return found.Status !== "pending" && found;
    });
    return evaluation.FailedTGAllocs ?? {};
  }

  /** The task's state, once it passes `test`. */
  task(test: (state: TaskState) => boolean, task = "app") {
    return this.until(`task "${task}": ${test}`, ([first]) => {
      const state = first?.TaskStates?.[task];
      return state && test(state) && state;
    });
  }

  /** The first of the task's events that matches, as `Type: message`. Nomad keeps only the last ten. */
  event(pattern: RegExp, task = "app") {
    return this.until(`an event like ${pattern}`, ([first]) =>
      first?.TaskStates?.[task]?.Events?.map(wording).find((text) => pattern.test(text)),
    );
  }

  /** A file under the allocation's folder, such as `app/local/conf`, once it exists and matches. */
  file(path: string, pattern = /(?:)/) {
    return this.until(`${path} to match ${pattern}`, async ([first]) => {
      const text = first && (await this.nomad.send("GET", `client/fs/cat/${first.ID}?path=${path}`).catch(notYet));
      return text !== undefined && pattern.test(text) && text;
    });
  }

  /** All that the task has printed, once it matches. The log can lag behind the task's end, so say what to wait for. */
  async output(pattern = /\n$/, task = "app") {
    return (await this.file(`alloc/logs/${task}.stdout.0`, pattern)).trimEnd();
  }

  /** For a task that prints one line and ends: that line, or `failed: ` and the task's events. */
  async outcome(task = "app") {
    const { Failed, Events } = await this.task(({ State }) => State === "dead", task);
    return Failed ? `failed: ${Events.map(wording).join("\n")}` : this.output(undefined, task);
  }
}
