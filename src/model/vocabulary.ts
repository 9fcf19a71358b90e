/** What a language calls the things that messages name. */
export interface Words {
  fromDict: string;
  toDict: string;
  updateFromDict: string;
  /** The pairs of hand-written methods that a holder can call. */
  pairs: string;
  null: string;
  /** What gives a field a type where it has none. */
  annotation: string;
  /** What a field lacks whose type says nothing. */
  untyped: string;
  /** A field that tells the classes of a union apart, as code. */
  tag: string;
}
