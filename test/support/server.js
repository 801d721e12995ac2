// Runs the real server on loopback for a test.

import { spawn } from "node:child_process";
import { once } from "node:events";

/**
 * Starts `turnwise serve` on a free port, and resolves once it listens.
 * The binary is $TURNWISE, or else ./turnwise.
 * @param {string[]} args maps and flags
 * @returns {Promise<{url: string, signal: (name: NodeJS.Signals) => void, stop: () => Promise<void>}>}
 */
export async function serve(args = []) {
  const binary = process.env.TURNWISE ?? "./turnwise";
  const child = spawn(binary, ["serve", "--listen", "127.0.0.1:0", ...args], { stdio: ["ignore", "pipe", "pipe"] });
  process.once("exit", () => child.kill());
  const url = await new Promise((resolve, reject) => {
    let output = "";
    const read = (/** @type {Buffer} */ chunk) => {
      output = output.slice(-4096) + chunk;
      const address = /(http:\/\/127\.0\.0\.1:\d+)\D/.exec(output);
      if (address) resolve(address[1]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    child.once("error", reject);
    child.once("close", () => reject(new Error(`${binary} ended before it listened:\n${output}`)));
  });
  return {
    url,
    signal: (name) => void child.kill(name),
    async stop() {
      if (child.kill()) await once(child, "exit");
    },
  };
}
