import { getHeapStatistics } from "node:v8";

export function heapLimit(): number {
  return getHeapStatistics().heap_size_limit;
}

export function utf8Length(text: string): number {
  return Buffer.byteLength(text);
}
