// The built server and command on Windows' own Node.
import "./command.mjs";
import "./server.mjs";
