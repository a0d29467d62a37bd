/** A grammar is imported as its text. */
declare module "*.ohm" {
  const source: string;
  export default source;
}
