// A request, progress and a cancellation, as an editor's extension makes them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import rpc from "vscode-jsonrpc/node";

const daemon = spawn(process.env.EDSD || "edsd", ["serve"], { stdio: ["pipe", "pipe", "inherit"] });
await once(daemon, "spawn");
const connection = rpc.createMessageConnection(daemon.stdout, daemon.stdin);
connection.onClose(() => connection.dispose()); // rejects the requests of a daemon that dies
connection.listen();

const { height } = await connection.sendRequest("height", {
  field: "a^2+2",
  curve: "[0,-1,1,0,0]",
  point: "[2+a,1+2*a]",
  digits: 20,
});
console.log(`height ${height}`);

// Search for up to an hour, but cancel at the third report of progress.
const cancellation = new rpc.CancellationTokenSource();
let reports = 0;
connection.onProgress(new rpc.ProgressType(), "search-1", (progress) => {
  if (progress.kind !== "report") return;
  console.log(`progress ${progress.message}`);
  if (++reports === 3) cancellation.cancel();
});
const search = await connection.sendRequest(
  "lehmer.search",
  { field: "a^2-7", family: "tate", time: "1h", top: 1, workDoneToken: "search-1" },
  cancellation.token,
);
// A search that is cancelled returns what it has found.
console.log(`search ${search.stopped}, best score ${search.points[0]?.score}`);

connection.end(); // the daemon exits at the end of its input
