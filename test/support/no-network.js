// Preloaded into a command's processes, so that any attempt to connect ends it. tsx talks to itself through a pipe.
import { Socket } from "node:net";
import process from "node:process";

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  if (args.flat()[0]?.path) return connect.apply(this, args);
  process.stderr.write(`${new Error("The command tried to use the network.").stack}\n`);
  process.exit(70);
};
