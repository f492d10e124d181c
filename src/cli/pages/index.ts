import type { Command } from "commander";
import type { Interruption } from "../interruption.js";

export const pageCommands: ((interruption: Interruption) => Command)[] = [];
