#!/usr/bin/env node
import { runCommand } from "../node/command.js";

runCommand("lambdascript");
