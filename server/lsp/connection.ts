// The connection, with the rules of LSP that its library leaves to the server.
import {
  type Connection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
  createConnection,
} from "vscode-languageserver/node";
import { escapeTerminal } from "../../runtime/layout/escape";

type Phase = "new" | "running" | "shut down";

export function connect(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Connection {
  const [reader, writer] = [new StreamMessageReader(input), new StreamMessageWriter(output)];
  let phase: Phase = "new";
  const refuse = (id: ResponseMessage["id"], error: ResponseMessage["error"]): void =>
    void writer.write({ jsonrpc: "2.0", id, error } as ResponseMessage);

  const handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isRequest(message)) {
      const error = refusalOf(message.method, phase);
      if (error) return refuse(message.id, error);
      if (message.method === "initialize") phase = "running";
      if (message.method === "shutdown") phase = "shut down";
    }
    const isDropped = Message.isNotification(message) && phase !== "running" && message.method !== "exit";
    return isDropped ? undefined : next(message);
  };
  reader.onError((error) => {
    if (error instanceof SyntaxError) return refuse(null, { code: ErrorCodes.ParseError, message: error.message });
    // After a broken header, nothing tells where the next message starts.
    const cause = escapeTerminal(error.message.replace("\n", " ").slice(0, 300));
    process.stderr.write(`describe-docs: The input is not LSP, so the server ends: ${cause}\n`, () => process.exit(2));
  });
  input.on("end", () => process.exit(phase === "shut down" ? 0 : 1));
  return createConnection(reader, writer, { messageStrategy: { handleMessage } });
}

function refusalOf(method: string, phase: Phase): ResponseMessage["error"] {
  const { InvalidRequest, ServerNotInitialized } = ErrorCodes;
  if (phase === "shut down") return { code: InvalidRequest, message: "The server has been shut down." };
  if (method === "initialize")
    return phase === "new" ? undefined : { code: InvalidRequest, message: "The server is initialized already." };
  return phase === "new" ? { code: ServerNotInitialized, message: "The first request must be initialize." } : undefined;
}
