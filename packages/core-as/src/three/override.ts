/** One object's method, replaced until `restore`. */
export interface Override {
  /** False once somebody else has replaced the method in turn. */
  isInPlace(): boolean;
  /** Whoever has replaced it since keeps theirs, and gets the original method if they call or put back ours. */
  restore(): void;
}

type Method = (...args: never[]) => unknown;

export function override<Name extends string, Target extends Record<Name, Method>>(
  target: Target,
  name: Name,
  method: (...args: Parameters<Target[Name]>) => unknown,
): Override {
  const own = Object.getOwnPropertyDescriptor(target, name),
    original = target[name];
  let isRestored = false;
  const standIn = (...args: Parameters<Target[Name]>): unknown =>
    isRestored ? original.apply(target, args) : method(...args);
  Object.assign(target, { [name]: standIn });
  const isInPlace = (): boolean => (target[name] as Method) === standIn;
  return {
    isInPlace,
    restore() {
      isRestored = true;
      if (!isInPlace()) return;
      if (own) Object.defineProperty(target, name, own);
      else Reflect.deleteProperty(target, name);
    },
  };
}
