#!/usr/bin/env node
import { runCommandLine } from './hosts/cli/program';

void runCommandLine(process.argv).then((status) => {
  process.exitCode = status;
});
