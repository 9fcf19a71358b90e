/** Undefined where the system refuses: a path may lead through a file, or into a folder that is forbidden or full. */
export function ifPossible<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch (error) {
    if (error instanceof Error && "syscall" in error) return undefined;
    throw error;
  }
}
