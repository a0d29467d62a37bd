/** A grammar is imported as its recipe: the build has Ohm compile it, which saves 90 ms at each start. */
declare module "*.ohm" {
  const recipe: string;
  export default recipe;
}
