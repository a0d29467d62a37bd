export { generateHeapProgram } from "./generate/themes/heap";
