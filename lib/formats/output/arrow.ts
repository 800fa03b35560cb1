import { Buffer } from "buffer";
import { AsyncByteQueue, Message, RecordBatchFileWriter, type Schema, type Table } from "apache-arrow";
import { newSeal, sealedEnding } from "./arrow-seal.js";
import { arrowTable, type ArrowColumn } from "./arrow-table.js";
import { OUTPUT_COLUMNS, type StationPw } from "./columns.js";

const METADATA = { producer: "gnss-vapor", table: "pw", version: "1" };

/** Takes what Arrow's writer gives at once, so that it can be passed on after each station. */
class Chunks extends AsyncByteQueue {
  readonly written: Uint8Array[] = [];

  override write(chunk: Uint8Array): void {
    this.written.push(chunk);
  }
}

/** Arrow's own writer puts the schema in the footer alone, where it cannot tell a file by its start. */
class SchemaFirstWriter extends RecordBatchFileWriter {
  protected override _writeSchema(schema: Schema): this {
    return super._writeSchema(schema)._writeMessage(Message.from(schema));
  }
}

function tableOf(station?: StationPw): Table {
  const rows = { length: station?.pw.timeMs.length ?? 0 };
  const valuesOf = <Value>(read?: (row: number) => Value): Value[] =>
    read ? Array.from(rows, (_, row) => read(row)) : [];
  const columns = OUTPUT_COLUMNS.map((column): ArrowColumn => {
    const { name } = column;
    if (column.type === "text") return { name, type: "plain-text", values: valuesOf(station && column.of(station)) };
    const values = valuesOf(station && column.of(station));
    return column.type === "time"
      ? { name, type: "time", values }
      : { name, type: "float64", unit: column.unit, values };
  });
  return arrowTable(columns, METADATA);
}

/** An Arrow IPC file with a record batch for each station. */
export async function* writeArrow(
  stations: AsyncIterable<StationPw> | Iterable<StationPw>,
): AsyncGenerator<Uint8Array> {
  const chunks = new Chunks();
  const writer = new SchemaFirstWriter().reset(chunks, tableOf().schema);
  const seal = newSeal();
  for await (const station of stations) {
    writer.write(tableOf(station).batches[0]);
    for (const chunk of chunks.written.splice(0)) {
      seal.update(chunk);
      yield chunk;
    }
  }
  writer.finish();
  yield sealedEnding(seal, Buffer.concat(chunks.written));
}
