// A copy to play with. Nothing here is run.
import { describe } from "describe-docs";
import ignore from "ignore";

// 1. Rest the pointer on `ignore` for the package's defaults.
export const rules = ignore({ ignorecase: false });

// 2. Describe calls name the values of `...args`.
class Mailer {
  @describe.arglistitem(0, "body", "Text to send.", String)
  @describe.arglistitem(1, "retries", 3, "Most attempts.", Number)
  send(topic: string, ...args: unknown[]): unknown[] {
    return [topic, ...args];
  }
}

new Mailer().send("news", "Hello", 5);
