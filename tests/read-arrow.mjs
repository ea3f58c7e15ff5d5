// Sums one column of the Arrow IPC file or stream on standard input. With "print" after its name, prints it as JSON.
import { buffer } from "node:stream/consumers";
import { RecordBatchReader, Table } from "apache-arrow";

const reader = RecordBatchReader.from(await buffer(process.stdin)).open();
const form = reader.isFile() ? "file" : "stream";
const values = [...new Table(reader.readAll()).getChild(process.argv[2])];
if (process.argv[3] === "print") console.log(JSON.stringify(values));
else console.log(`${form} ${values.reduce((sum, value) => sum + BigInt(value), 0n)}`);
