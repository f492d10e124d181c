import type { Command } from "commander";
import type { Interruption } from "../interruption.js";
import { alignCommand } from "./align.js";
import { generateCommand } from "./generate.js";
import { motifsCommand } from "./motifs.js";
import { pathsCommand } from "./paths.js";
import { rankingsCommand } from "./rankings.js";
import { subspacesCommand } from "./subspaces.js";

export const applicationCommands: ((interruption: Interruption) => Command)[] = [
  alignCommand,
  pathsCommand,
  motifsCommand,
  rankingsCommand,
  subspacesCommand,
  generateCommand,
];
