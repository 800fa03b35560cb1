// Framework names a package "npm:…". These are the installed ones, which lib/site/framework serves with no network.
declare module "npm:@observablehq/plot" {
  export * from "@observablehq/plot";
}
declare module "npm:apache-arrow" {
  export * from "apache-arrow";
}
declare module "npm:arquero" {
  export * from "arquero";
}
declare module "npm:comlink" {
  export * from "comlink";
}
declare module "npm:d3" {
  export * from "d3";
}
declare module "npm:htl" {
  // The package's own types give any node or null. Our markup has one root element.
  export function html<Root = HTMLElement>(markup: TemplateStringsArray, ...values: unknown[]): Root;
  export function svg<Root = SVGElement>(markup: TemplateStringsArray, ...values: unknown[]): Root;
}
declare module "npm:topojson-client" {
  export * from "topojson-client";
}
declare module "npm:temml" {
  export { default } from "temml";
}
// This package has no types. These are the parts that components use.
declare module "npm:@observablehq/inputs" {
  type Form<Value> = HTMLFormElement & { value: Value };
  interface Options<Value> {
    label?: string;
    value?: Value;
    format?: (value: Value) => string;
  }
  export function select<Value>(values: readonly Value[] | Map<string, Value>, options?: Options<Value>): Form<Value>;
  export function range(extent: [number, number], options?: Options<number> & { step?: number }): Form<number>;
  export function date(options: { label: string; min: number; max: number; required?: boolean }): Form<Date | null>;
}
