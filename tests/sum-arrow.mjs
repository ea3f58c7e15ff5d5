// Sums one column of the Arrow IPC file or stream on standard input.
import { buffer } from "node:stream/consumers";
import { RecordBatchReader, Table } from "apache-arrow";

const reader = RecordBatchReader.from(await buffer(process.stdin)).open();
const form = reader.isFile() ? "file" : "stream";
let sum = 0n;
for (const value of new Table(reader.readAll()).getChild(process.argv[2])) sum += BigInt(value);
console.log(`${form} ${sum}`);
