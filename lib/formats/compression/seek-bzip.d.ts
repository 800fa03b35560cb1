declare module "seek-bzip" {
  const seekBzip: { decode(input: object, output: { writeByte(byte: number): void }, isMultistream: boolean): void };
  export default seekBzip;
}
