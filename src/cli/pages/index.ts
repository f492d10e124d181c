import type { Command } from "commander";
import type { Interruption } from "../interruption.js";
import { reportCommand } from "./report.js";
import { uiCommand } from "./ui.js";

export const pageCommands: ((interruption: Interruption) => Command)[] = [reportCommand, uiCommand];
