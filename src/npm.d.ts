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
declare module "npm:d3" {
  export * from "d3";
}
declare module "npm:htl" {
  export * from "htl";
}
declare module "npm:topojson-client" {
  export * from "topojson-client";
}
declare module "npm:temml" {
  export { default } from "temml";
}
// This package has no types.
declare module "npm:@observablehq/inputs";
