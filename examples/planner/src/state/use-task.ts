import { useEffect, useState } from "preact/hooks";
import type { Lane } from "../worker/lane.js";
import type { Failure, TaskInput, TaskName, TaskOutput } from "../worker/protocol.js";

export interface TaskState<Value> {
  /** The last result. It stays while the next is worked out, so that nothing blinks. */
  readonly value?: Value;
  readonly failure?: Failure;
  /** Whether the result is not yet for the present input. */
  readonly busy: boolean;
  /** The share of the work that is done, for a task that tells. */
  readonly progress: number;
  /** The result so far, while a task that tells is busy. */
  readonly soFar?: Value;
}

/** The last result of each task, which a view that is opened again need not wait for. */
const kept = new Map<TaskName, { key: string; value: unknown }>();

/** Runs a task whenever the content of its input changes, and drops it when it is no longer wanted. */
export function useTask<Name extends TaskName>(
  lane: Lane,
  task: Name,
  input: TaskInput<Name> | undefined,
): TaskState<TaskOutput<Name>> {
  const key = JSON.stringify(input);
  const [last, setLast] = useState<{ key?: string; value?: TaskOutput<Name>; failure?: Failure }>({});
  const [told, setTold] = useState<{ key?: string; progress: number; soFar?: TaskOutput<Name> }>({ progress: 0 });
  useEffect(() => {
    if (input === undefined) return;
    const known = kept.get(task);
    if (known?.key === key) return setLast(known as typeof last);
    let wanted = true;
    let latest: TaskOutput<Name> | undefined;
    void lane
      .run(task, input, (progress, soFar) => wanted && setTold({ key, progress, soFar: (latest = soFar ?? latest) }))
      .then((outcome) => {
        if (outcome?.value) kept.set(task, { key, value: outcome.value });
        if (wanted && outcome) setLast({ key, ...outcome });
      });
    return () => {
      wanted = false;
      lane.drop(task);
    };
  }, [task, key]);
  const busy = input === undefined || last.key !== key;
  const { progress, soFar } = busy && told.key === key ? told : { progress: 0, soFar: undefined };
  return { value: last.value, failure: last.failure, busy, progress, soFar };
}
