// What a default may rest on besides the code that was read and the tables that the project could change. One that rests
// on any of those is "assumed", and no check acts on it.
// docs/sources.md has a line for each. Add one only if real packages show that it gains many true
// defaults and next to no false ones.

export enum Assumption {
  /** Unread code that is handed the options leaves them alone and agrees: `validate(o); o.x ?? 5`. */
  UnreadCodeAgrees = "unread code agrees",
  /** The other keys that could stand in for this one are left out too: `o.max || o.poolSize || 10`. */
  OtherKeysAreLeftOut = "other keys are left out",
  /** What is made of a key that starts with `__` sets none of the caller's keys: `{ ...useScope(__scope), ...rest }`. */
  PrivateKeysSetNothing = "private keys set nothing",
}
