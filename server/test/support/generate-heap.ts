import { generateProgram } from "./generate";

export const generateHeapProgram = (language, seed) => generateProgram(language, seed, "heap");
