export type { Finding } from "./chips/findings.js";
export { simulate, type Simulation, type SimulationOptions } from "./simulation.js";
