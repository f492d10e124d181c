import { Command } from "commander";

export function modularityCommand(): Command {
  return new Command("modularity");
}
