import { describe } from "describe-docs";

export class Mailer {
  private readonly queue: { topic: string; args: unknown[] }[] = [];

  /** Sends one message. */
  @describe.argument("topic", "Where the message goes.", String)
  @describe.arglist("The message and its options.")
  @describe.arglistitem(0, "body", "Text to send.", String, null)
  @describe.arglistitem(1, "retries", 3, "Attempts before giving up.", Number)
  @describe.arglistitem(-1, "tags", "Labels to attach.", String)
  send(topic: string, ...args: unknown[]): number {
    return this.queue.push({ topic, args });
  }

  // Put the cursor on `retry`, open the code actions and choose "Describe arguments".
  retry(...args: [attempts?: number, pauseMs?: number]): number {
    const [attempts = 2, pauseMs = 250] = args;
    return this.queue.length * attempts * pauseMs;
  }

  /** Opens the connection. */
  @describe.argument("host", "The server's name.", String)
  @describe.argument("options", "How to connect.")
  @describe.keyword("port", 587, "The server's port.", Number)
  @describe.keyword("tls.verify", true, "Whether to check its certificate.", Boolean)
  connect(host: string, options: Record<string, unknown> = {}): string {
    return `${host}:${options.port ?? 587}`;
  }
}
